package manifest

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/internal/suggest"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/textfile"
)

const (
	// maxShown is how many of a file's errors are printed.
	maxShown = 25
	// maxFailures ends the reading of a file that fails at every turn.
	maxFailures   = 10_000
	maxMergeDepth = 20
)

// reader walks a manifest's nodes and gathers their errors. Its methods return
// a zero value for what is absent or wrong, so that reading can go on.
type reader struct {
	file    string
	catalog *catalog.Catalog
	force   spec.Spec
	grammar *grammar
	// placeholders are those of the for_each entry in hand, or nil outside one.
	placeholders map[string]value
	// overrides are those of them that also set a key of the experiment.
	overrides map[string]bool

	problems map[problem]bool
	// failures counts problems with their repeats.
	failures int
	// spent counts values up to maxValues, after which nothing more is read.
	spent int
	// idle holds the errors about keys that several experiments share. Each is reported
	// at the end, unless used says that one of the experiments took the key.
	idle map[*yaml.Node]problem
	used map[*yaml.Node]bool
}

type problem struct {
	line int
	text string
}

// value is a node under the key that names it in errors. The zero value is a
// key that is absent.
type value struct {
	key string
	// line is that of the key or, in a list, of the item.
	line int
	node *yaml.Node
}

func (v value) present() bool { return v.node != nil }

func (v value) is(kind yaml.Kind) bool { return v.node != nil && v.node.Kind == kind }

// fields are the entries of a mapping, by their keys in lower case.
type fields map[string]value

func (r *reader) at(v value) Position { return Position{r.file, v.line} }

func (r *reader) failf(v value, format string, args ...any) {
	if !r.stopped() {
		r.problems[problem{v.line, fmt.Sprintf(format, args...)}] = true
	}
	r.failures++
}

func (r *reader) failUnlessUsed(v value, format string, args ...any) {
	r.idle[v.node] = problem{v.line, fmt.Sprintf(format, args...)}
}

func (r *reader) stopped() bool { return r.spent > maxValues || r.failures > maxFailures }

// spend accounts for n values, and reports whether they may be read.
func (r *reader) spend(v value, n int) bool {
	if r.spent+n > maxValues {
		r.failf(v, "aliases, for_each and ranges expand the manifest to more than %s values; split it", results.Whole(maxValues))
	}
	r.spent += n
	return !r.stopped()
}

// err returns all problems in the order of their lines.
func (r *reader) err() error {
	for node, p := range r.idle {
		if !r.used[node] && !r.stopped() {
			r.problems[p] = true
		}
	}
	var errs []error
	for _, p := range slices.SortedFunc(maps.Keys(r.problems), func(a, b problem) int {
		return cmp.Or(a.line-b.line, strings.Compare(a.text, b.text))
	}) {
		if len(errs) == maxShown {
			errs = append(errs, Position{r.file, p.line}.Errorf("and %d more errors from here on", len(r.problems)-maxShown))
			break
		}
		errs = append(errs, Position{r.file, p.line}.Errorf("%s", termtable.Safe(p.text)))
	}
	return errors.Join(errs...)
}

// expect reports whether v is present and of the given kind.
func (r *reader) expect(v value, kind yaml.Kind, want string) bool {
	switch {
	case !v.present() || !r.spend(v, 1+len(v.node.Content)):
	case isNull(v.node):
		r.failf(v, "%s has no value; want %s", v.key, want)
	case v.node.Style&yaml.TaggedStyle != 0 && !strings.HasPrefix(v.node.Tag, "!!"):
		r.failf(v, "%s: the tag %q means nothing here; put text that begins with ! in quotes", v.key, v.node.Tag)
	case v.node.Kind == kind:
		return true
	case v.is(yaml.MappingNode) && len(v.node.Content) == 2 && isNull(v.node.Content[1]):
		r.failf(v, "%s: want %s; put text that begins with a {placeholder} in quotes", v.key, want)
	default:
		r.failf(v, "%s: want %s", v.key, want)
	}
	return false
}

// entries returns a mapping's entries in order, with those that << merges in.
func (r *reader) entries(v value) []value { return r.mergedEntries(v, 0) }

func (r *reader) mergedEntries(v value, depth int) []value {
	if depth > maxMergeDepth {
		r.failf(v, "<< is nested more than %d deep, or merges a mapping into itself", maxMergeDepth)
		r.spent = maxValues + 1
	}
	if !r.expect(v, yaml.MappingNode, "a mapping of keys to values") {
		return nil
	}
	var own, merged []value
	lines := map[string]int{}
	for pair := range slices.Chunk(v.node.Content, 2) {
		key := resolve(pair[0])
		entry := value{strings.TrimSpace(key.Value), pair[0].Line, resolve(pair[1])}
		first, repeated := lines[fold(entry.key)]
		switch {
		case key.Kind != yaml.ScalarNode || !isPlainText(entry.key):
			r.failf(entry, "%s: a key must be a short word", v.key)
		case repeated:
			r.failf(entry, "the key %q is repeated; it is first on line %d", entry.key, first)
		case textfile.IsDigits(entry.key) && isNull(entry.node):
			r.failf(entry, "%s: a comma splits off %q; write numbers without separators", v.key, entry.key)
		case key.ShortTag() == "!!merge":
			for _, source := range r.oneOrMore(entry) {
				merged = append(merged, r.mergedEntries(source, depth+1)...)
			}
		default:
			lines[fold(entry.key)] = entry.line
			own = append(own, entry)
		}
	}
	for _, entry := range merged {
		if _, taken := lines[fold(entry.key)]; !taken {
			lines[fold(entry.key)] = entry.line
			own = append(own, entry)
		}
	}
	return own
}

// mapping returns the entries of v, which must have the keys of shape.
func (r *reader) mapping(v value, shape *schema) fields {
	found := fields{}
	before := r.failures
	for _, entry := range r.entries(v) {
		if shape.Properties[fold(entry.key)] == nil {
			r.failf(entry, "%v", suggest.Unknown("key", entry.key, shape.keys()))
			continue
		}
		found[fold(entry.key)] = entry
	}
	// A required key that seems absent may be the one that is misspelt.
	if v.present() && r.failures == before {
		for _, key := range shape.Required {
			if !found[key].present() {
				r.failf(v, "%s lacks the key %q", v.key, key)
			}
		}
	}
	return found
}

// list returns the items of a list, which must have some.
func (r *reader) list(v value) []value {
	if !r.expect(v, yaml.SequenceNode, "a list") {
		return nil
	}
	if len(v.node.Content) == 0 {
		r.failf(v, "%s: the list is empty", v.key)
	}
	var items []value
	for _, node := range v.node.Content {
		item := value{v.key, node.Line, resolve(node)}
		if isNull(item.node) {
			r.failf(item, "%s: an empty list item; fill it in or remove it", v.key)
			continue
		}
		items = append(items, item)
	}
	return items
}

// oneOrMore is list, but takes a single item without brackets too.
func (r *reader) oneOrMore(v value) []value {
	if v.present() && !v.is(yaml.SequenceNode) {
		return []value{v}
	}
	return r.list(v)
}

func resolve(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}
