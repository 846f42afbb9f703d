// Package choice reads a setting that takes one of a few values.
package choice

import (
	"fmt"
	"strings"
)

// Pick returns the choice that word spells in any letter case, or the first,
// which is the default, if word is empty. The error calls the setting kind.
func Pick(kind, word string, choices []string) (string, error) {
	for _, c := range choices {
		if word == "" || strings.EqualFold(word, c) {
			return c, nil
		}
	}
	return "", fmt.Errorf("unknown %s %q; choose %s", kind, word, strings.Join(choices, " or "))
}
