package datasets

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/suggest"
	"github.com/kspbench/kspbench/internal/usage"
)

// publishedWord selects the authors' results of every download, without the inputs.
const publishedWord = "published"

// Names returns the words that [Select] takes.
func Names() []string {
	var names, domains []string
	for _, download := range Downloads() {
		names, domains = append(names, download.Name), append(domains, download.Domain)
	}
	return slices.Concat(names, slices.Compact(domains), []string{publishedWord})
}

// Select returns the downloads that the words name, or all if there is no word. A
// word is a download, a domain or "published", in any letter case. A road graph also
// answers to the name of its experiment, such as USA-road-d.NY.
func Select(words []string) ([]Download, error) {
	if len(words) == 0 {
		return Downloads(), nil
	}
	known, named := Names(), map[string]bool{}
	for _, word := range words {
		short := strings.TrimPrefix(strings.ToLower(word), "usa-road-d.")
		i := slices.IndexFunc(known, func(name string) bool { return strings.EqualFold(name, short) })
		if i < 0 {
			return nil, usage.Mark(suggest.Unknown("download", word, known))
		}
		named[known[i]] = true
	}
	var downloads []Download
	for _, download := range Downloads() {
		download.Files = slices.DeleteFunc(download.Files, func(f File) bool {
			wanted := named[download.Name] || named[download.Domain] || named[publishedWord] && f.Published()
			return !wanted
		})
		if len(download.Files) > 0 {
			downloads = append(downloads, download)
		}
	}
	return downloads, nil
}

// FetchCommand returns the command that fetches the missing files, which are
// spelled as in a manifest. It returns "" if none of them can be fetched.
func FetchCommand(missing []string) string {
	wanted := func(f File) bool {
		return slices.ContainsFunc(missing, func(name string) bool {
			return strings.TrimSuffix(path.Clean(filepath.ToSlash(name)), ".gz") == f.Path
		})
	}
	// Results alone must not bring gigabytes of roads with them.
	var names, results []string
	for _, download := range Downloads() {
		if slices.ContainsFunc(download.Files, func(f File) bool { return !f.Published() && wanted(f) }) {
			names = append(names, download.Name)
		} else if slices.ContainsFunc(download.Files, wanted) {
			results = []string{publishedWord}
		}
	}
	names = append(names, results...)
	if len(names) == 0 {
		return ""
	}
	return "kspbench data fetch " + strings.Join(names, " ")
}
