package graph

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/zeebo/xxh3"
	"golang.org/x/text/unicode/norm"

	"github.com/kspbench/kspbench/domains/internal/snapshot"
	"github.com/kspbench/kspbench/domains/internal/stored"
	"github.com/kspbench/kspbench/internal/textfile"
)

// names holds those of all vertices in one array: that of v is text[starts[v]:starts[v+1]].
// In a space they are in the order of [compareNames], so that a graph has the same
// bytes in whatever order its file lists the edges, and a name is found by bisection.
type names struct {
	starts []uint32
	text   []byte
}

func newNames() names { return names{starts: []uint32{0}} }

func (n *names) count() int         { return len(n.starts) - 1 }
func (n *names) at(v uint32) []byte { return n.text[n.starts[v]:n.starts[v+1]] }

// prefetch starts to load some names. It overwrites their indices.
func (n *names) prefetch(indices []uint32) {
	stored.Prefetch(n.starts, indices)
	for i, v := range indices {
		indices[i] = n.starts[v]
	}
	stored.Prefetch(n.text, indices)
}

func (n *names) add(name []byte) {
	// Doubling copies a large array far less often than append would.
	if len(n.text)+len(name) > cap(n.text) {
		n.text = slices.Grow(n.text, len(n.text)+len(name))
	}
	n.text = append(n.text, name...)
	n.starts = append(n.starts, uint32(len(n.text)))
}

// section and namesOf convert to and from a section of a snapshot.
func (n *names) section() []byte { return bytes.Join([][]byte{snapshot.Bytes(n.starts), n.text}, nil) }

func namesOf(section []byte, vertices int) names {
	size := 4 * (vertices + 1)
	return names{snapshot.View[uint32](section[:size]), section[size:]}
}

// firstWord is the least rank of a name that is not a whole number.
const firstWord = 1 << 63

// rank is the value of a whole number, which may be spelled 7 or 7.0 but not 007.
// Other names follow in the order of their hashes, which sorts as quickly however
// long a beginning they share.
func rank(name []byte) uint64 {
	if len(name) > 0 && (name[0] != '0' || len(name) == 1 || name[1] == '.') {
		value, i := uint64(0), 0
		for ; i < min(len(name), 18) && name[i]-'0' <= 9; i++ {
			value = 10*value + uint64(name[i]-'0')
		}
		if i == len(name) {
			return value
		}
		if n, ok := textfile.WithZeroFraction(name); ok {
			return uint64(n)
		}
	}
	return firstWord | xxh3.Hash(name)
}

// compareNames takes two spellings of one number for equal.
func compareNames(a, b []byte) int {
	r := rank(a)
	if order := cmp.Compare(r, rank(b)); order != 0 || r < firstWord {
		return order
	}
	return bytes.Compare(a, b)
}

// find returns the vertex of a name. The error calls the name what.
func (n *names) find(what, text string) (uint32, error) {
	name := textfile.ToUTF8([]byte(strings.TrimSpace(text)))
	v, found := n.search(name)
	// Systems differ in whether an accent is a character of its own.
	for _, form := range []norm.Form{norm.NFC, norm.NFD} {
		if !found && !form.IsNormal(name) {
			v, found = n.search(form.Bytes(name))
		}
	}
	if !found {
		return 0, &unknownVertex{n, what, string(name)}
	}
	return uint32(v), nil
}

func (n *names) search(name []byte) (int, bool) {
	return sort.Find(n.count(), func(v int) int { return compareNames(name, n.at(uint32(v))) })
}

// oddOneOut returns a name that is no number, if there are few such among many numbers.
// It is then likely a slip, such as NaN, and nil otherwise.
func (n *names) oddOneOut() []byte {
	numbers := sort.Search(n.count(), func(v int) bool { return rank(n.at(uint32(v))) >= firstWord })
	if words := n.count() - numbers; words == 0 || numbers < 4*words {
		return nil
	}
	return n.at(uint32(numbers))
}

// unknownVertex looks for a near name only when its message is wanted, since an
// instance file is tried in ways that are bound to fail.
type unknownVertex struct {
	names      *names
	what, name string
}

func (e *unknownVertex) Error() string {
	n, text := e.names, fmt.Sprintf("the %s %s is no vertex of the graph", e.what, textfile.Quote(e.name))
	bare := bytes.TrimLeft([]byte(e.name), "0")
	for v := range uint32(n.count()) {
		if bytes.EqualFold(bytes.TrimLeft(n.at(v), "0"), bare) {
			return fmt.Sprintf("%s; did you mean %s?", text, textfile.Quote(string(n.at(v))))
		}
	}
	return fmt.Sprintf("%s, whose %d vertices have names such as %s and %s", text, n.count(),
		textfile.Quote(string(n.at(0))), textfile.Quote(string(n.at(uint32(n.count()-1)))))
}
