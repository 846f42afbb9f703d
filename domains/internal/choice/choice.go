// Package choice reads a setting that takes one of a few values. A domain calls
// [Pick] on its variant and on each such key when it opens a space.
package choice

import (
	"strings"

	"github.com/kspbench/kspbench/internal/suggest"
)

// Pick returns the choice that word spells in any letter case, or the first,
// which is the default, if word is empty. The error calls the setting kind.
func Pick(kind, word string, choices []string) (string, error) {
	for _, c := range choices {
		if word == "" || strings.EqualFold(word, c) {
			return c, nil
		}
	}
	return "", suggest.Unknown(kind, word, choices)
}
