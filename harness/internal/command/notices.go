package command

import (
	"fmt"
	"io"

	"github.com/kspbench/kspbench/internal/termtable"
)

// printNotices prints each notice on a line of its own, after prefix.
func printNotices(w io.Writer, prefix string, notices []string) {
	for _, notice := range notices {
		fmt.Fprintln(w, termtable.Safe(prefix+notice))
	}
}
