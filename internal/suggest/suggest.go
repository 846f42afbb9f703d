// Package suggest words the error for a name that is not among the known ones.
// Whatever looks up a name returns [Unknown] when it fails, which gives:
//
//	unknown algorithm "BELLA*"; did you mean "BELA*"?
package suggest

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Unknown returns an error that offers the known name nearest to word, or lists
// them all if none is near. kind says what is named, such as "algorithm".
func Unknown(kind, word string, known []string) error {
	const longest = 100 // no name is longer, and a distance costs the product of the lengths
	if letters := []rune(word); len(letters) > longest {
		word = string(letters[:longest]) + "…"
	}
	nearest, least := "", len(word)/3+2
	for _, name := range known {
		d := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(name))
		if d < least && d < len(name) {
			nearest, least = name, d
		}
	}
	switch {
	case nearest != "":
		return fmt.Errorf("unknown %s %q; did you mean %q?", kind, word, nearest)
	case len(known) == 0:
		return fmt.Errorf("unknown %s %q; there are none", kind, word)
	}
	return fmt.Errorf("unknown %s %q; use one of: %s", kind, word, strings.Join(known, ", "))
}
