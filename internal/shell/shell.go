// Package shell spells commands for a POSIX shell. Job scripts, and messages that
// give a command to copy, build it with [Join].
package shell

import (
	"slices"
	"strings"
)

// Join returns a line that a shell splits into just these words. It quotes only
// those that need it.
func Join(words ...string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%+,-./:=@_"
	quoted := slices.Clone(words)
	for i, word := range words {
		if word == "" || strings.Trim(word, plain) != "" {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
