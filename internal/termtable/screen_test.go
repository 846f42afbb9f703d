package termtable

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
)

func TestScreenBreaksBetweenWords(t *testing.T) {
	for text, want := range map[string]string{
		"short\n": "short\n",
		"one two three four five six seven eight\n":      "one two three four five six\nseven eight\n",
		"Note: one two three four five six seven\n":      "Note: one two three four five\n      six seven\n",
		"  holds  one two three four five six\n":         "  holds  one two three four\n         five six\n",
		"see /a/path/that/is/longer/than/the/line now\n": "see\n/a/path/that/is/longer/than/the/line\nnow\n",
		"To fetch: kspbench data fetch NY BAY COL FLA\n": "To fetch:\n  kspbench data fetch NY BAY COL FLA\n",
		"    repeat: own solve pancake --from \"1 0\"\n": "    repeat: own solve pancake --from \"1 0\"\n",
		"one two three four five| six seven eight\n":     "one two three four five six\nseven eight\n",
	} {
		var out strings.Builder
		screen := &Screen{Out: &out, Width: 30}
		for part := range strings.SplitSeq(text, "|") {
			fmt.Fprint(screen, part)
		}
		if out.String() != want {
			t.Errorf("%q became %q, want %q", text, out.String(), want)
		}
	}
}

func TestTablesFitTheScreen(t *testing.T) {
	header := []string{"experiment", "algorithm", "runs", "largest κ", "time"}
	rows := [][]string{
		{"generated-roads dimacs", "BELA0", "40 ok", "10,000", "1.20 ms"},
		{"", "K* with eager heaps", "38 ok, 2 timeout", "100", "15.0 ms"},
		{"8puzzle unit", "mA*", "9 ok", "10", "3.00 s"},
	}
	fitted := func(width int) string {
		var out strings.Builder
		if err := Write(&Screen{Out: &out, Width: width}, header, rows, false); err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	for width := narrowest; width < 100; width++ {
		text := fitted(width)
		for line := range strings.SplitSeq(text, "\n") {
			if utf8.RuneCountInString(line) > width {
				t.Fatalf("too wide for %d columns:\n%s", width, text)
			}
		}
		for _, word := range strings.Fields(strings.Join(rows[0], " ") + " " + strings.Join(rows[1], " ") + " 8puzzle") {
			if !strings.Contains(text, word) {
				t.Fatalf("%q is lost in %d columns:\n%s", word, width, text)
			}
		}
	}
	const want = `
 algorithm                        runs  largest κ     time
───────────────────────────────────────────────────────────
generated-roads dimacs
 BELA0                           40 ok     10,000  1.20 ms
 K* with eager heaps  38 ok, 2 timeout        100  15.0 ms
8puzzle unit
 mA*                              9 ok         10   3.00 s
`
	if diff := cmp.Diff(want[1:], fitted(60)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	var whole strings.Builder
	if err := Write(&whole, header, rows, false); err != nil || fitted(100) != whole.String() {
		t.Errorf("a table that fits was changed: %v\n%s", err, fitted(100))
	}
}
