package termtable

import (
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestWrite(t *testing.T) {
	header := []string{"set_name", "algorithm", "κ"}
	rows := [][]string{{"20pancake", "BELA*", "10,000"}, {"8|x", "a\nb", "1"}}
	for _, c := range []struct {
		markdown bool
		want     string
	}{
		{false, `
 set_name   algorithm       κ
──────────────────────────────
 20pancake  BELA*      10,000
 8|x        a\nb            1
`},
		{true, `
| set\_name | algorithm |      κ |
|:----------|:----------|-------:|
| 20pancake | BELA\*    | 10,000 |
| 8\|x      | a\\nb     |      1 |
`},
	} {
		var out strings.Builder
		if err := Write(&out, header, rows, c.markdown); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(c.want[1:], out.String()); diff != "" {
			t.Errorf("markdown=%v (-want +got):\n%s", c.markdown, diff)
		}
	}
}

func TestWriteReportsAFailedWrite(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	if err := Write(w, []string{"a"}, [][]string{{"b"}}, false); err == nil {
		t.Error("writing to a closed pipe gave no error")
	}
}

func TestSafe(t *testing.T) {
	for text, want := range map[string]string{
		"São Paulo κ 東京": "São Paulo κ 東京",
		"\x1b[31mred":    `\x1b[31mred`,
		"a\r\n\tb":       `a\r\n\tb`,
		"\u009b2J":       `\u009b2J`,
		"a\u202eb":       `a\u202eb`,
		"caf\xe9":        `caf\xe9`,
	} {
		if got := Safe(text); got != want {
			t.Errorf("Safe(%q) = %q, want %q", text, got, want)
		}
	}
}
