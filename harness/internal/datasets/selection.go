package datasets

import (
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/suggest"
	"github.com/kspbench/kspbench/internal/usage"
)

// publishedWord selects the authors' results of every set, without the inputs.
const publishedWord = "published"

// Names returns the words that [Select] takes.
func Names() []string {
	var names, domains []string
	for _, set := range Sets() {
		names, domains = append(names, set.Name), append(domains, set.Domain)
	}
	return slices.Concat(names, slices.Compact(domains), []string{publishedWord})
}

// Select returns the sets that the words name, or all if there is no word. A
// word is a set, a domain or "published", in any letter case. A road graph also
// answers to the name of its experiment, such as USA-road-d.NY.
func Select(words []string) ([]Set, error) {
	if len(words) == 0 {
		return Sets(), nil
	}
	known, named := Names(), map[string]bool{}
	for _, word := range words {
		short := strings.TrimPrefix(strings.ToLower(word), "usa-road-d.")
		i := slices.IndexFunc(known, func(name string) bool { return strings.EqualFold(name, short) })
		if i < 0 {
			return nil, usage.Mark(suggest.Unknown("set", word, known))
		}
		named[known[i]] = true
	}
	var sets []Set
	for _, set := range Sets() {
		set.Files = slices.DeleteFunc(set.Files, func(f File) bool {
			wanted := named[set.Name] || named[set.Domain] || named[publishedWord] && f.Published()
			return !wanted
		})
		if len(set.Files) > 0 {
			sets = append(sets, set)
		}
	}
	return sets, nil
}
