package graph

import (
	"bytes"
	"iter"
	"slices"

	"github.com/kspbench/kspbench/domains/internal/table"
)

// entries yields the keys and values of a Python dictionary, as NetworkX writes the
// attributes of an edge: {'weight': 3, 'name': 'a, b'}. Quotes are taken off both.
func entries(dictionary []byte) iter.Seq2[[]byte, []byte] {
	return func(yield func(key, value []byte) bool) {
		if !table.IsDictionary(dictionary) {
			return
		}
		bare := func(text []byte) []byte { return bytes.Trim(text, ` '"`) }
		start, colon, depth, quote := 1, 0, 0, byte(0)
		for i := 1; i < len(dictionary); i++ {
			switch b := dictionary[i]; {
			case quote != 0 && b == '\\':
				i++
			case quote != 0:
				if b == quote {
					quote = 0
				}
			case b == '\'' || b == '"':
				quote = b
			case depth == 0 && b == ':' && colon < start:
				colon = i
			case depth == 0 && (b == ',' || b == '}'):
				if colon >= start && !yield(bare(dictionary[start:colon]), bare(dictionary[colon+1:i])) {
					return
				}
				start = i + 1
			case b == '(' || b == '[' || b == '{':
				depth++
			case b == ')' || b == ']' || b == '}':
				depth--
			}
		}
	}
}

// attribute returns the value of a key, without the np.float64( ) around a NumPy number.
func attribute(dictionary []byte, name string) ([]byte, bool) {
	for key, value := range entries(dictionary) {
		if string(key) != name {
			continue
		}
		if _, inner, found := bytes.Cut(value, []byte("(")); found && bytes.HasPrefix(value, []byte("np.")) {
			value = bytes.TrimSuffix(inner, []byte(")"))
		}
		return value, true
	}
	return nil, false
}

// attributes lists the first hundred keys that the sampled rows have.
func (s *sample) attributes() (keys []string) {
	for _, r := range s.rows {
		for key := range entries([]byte(r.fields[len(r.fields)-1])) {
			if len(key) > 0 && len(keys) < 100 && !slices.Contains(keys, string(key)) {
				keys = append(keys, string(key))
			}
		}
	}
	return keys
}
