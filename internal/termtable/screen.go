package termtable

import (
	"io"
	"os"
	"regexp"
	"strings"
	"sync"

	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"golang.org/x/term"
)

// narrowest is the least width that text is fitted to. A terminal that gives less,
// as one of unknown size does, gets the text whole.
const narrowest = 20

// Screen is a writer that breaks lines between words, so that they fit a width.
// [Write] fits its tables to one. It is safe for concurrent use.
type Screen struct {
	// Out receives the text.
	Out   io.Writer
	Width int

	mu sync.Mutex
	// column is where the last write ended.
	column int
}

// Fit returns a [Screen] if w is a terminal, and otherwise w, so that what goes to
// a pipe or a file stays whole.
func Fit(w io.Writer) io.Writer {
	if f, ok := w.(*os.File); ok {
		if width, _, err := term.GetSize(int(f.Fd())); err == nil && width >= narrowest {
			return &Screen{Out: w, Width: width}
		}
	}
	return w
}

// Unfit returns the writer that [Fit] was given.
func Unfit(w io.Writer) io.Writer {
	if s, ok := w.(*Screen); ok {
		return s.Out
	}
	return w
}

func (s *Screen) Write(text []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	var out strings.Builder
	for line := range strings.Lines(string(text)) {
		line, ended := strings.CutSuffix(line, "\n")
		lines := s.fold(line)
		out.WriteString(strings.Join(lines, "\n"))
		if len(lines) > 1 {
			s.column = 0
		}
		if s.column += twwidth.Width(lines[len(lines)-1]); ended {
			out.WriteString("\n")
			s.column = 0
		}
	}
	if _, err := io.WriteString(s.Out, out.String()); err != nil {
		return 0, err
	}
	return len(text), nil
}

var (
	// command matches a line that ends in a command to copy, which a break would spoil.
	command = regexp.MustCompile(`^(?:\s+|(.*?:) )(kspbench [a-z].*)$|^\s+repeat: `)
	// hanging matches up to the text that later lines are set under: that after a
	// label such as "Note:", or after the last gap between columns.
	hanging = regexp.MustCompile(`^(?:.*  |Note: |Warning: )`)
)

// fold breaks one line. A command gets a line of its own, and is never broken.
func (s *Screen) fold(line string) []string {
	if s.column+twwidth.Width(line) <= s.Width {
		return []string{line}
	}
	if m := command.FindStringSubmatch(line); m != nil {
		if m[1] == "" {
			return []string{line}
		}
		return append(s.fold(m[1]), "  "+m[2])
	}
	lead := hanging.FindString(line)
	indent := twwidth.Width(lead)
	if indent > s.Width/2 {
		lead = line[:len(line)-len(strings.TrimLeft(line, " "))]
		indent = min(len(lead)+4, s.Width/2)
	}
	lines := wrap(line[len(lead):], s.Width-s.column-twwidth.Width(lead), s.Width-indent)
	lines[0] = lead + lines[0]
	for i := 1; i < len(lines); i++ {
		lines[i] = strings.Repeat(" ", indent) + lines[i]
	}
	return lines
}

// wrap breaks text at spaces into a line of at most first columns and others of at
// most rest. A longer word, such as a path, stays whole.
func wrap(text string, first, rest int) []string {
	words := strings.Split(text, " ")
	lines, room := []string{words[0]}, first
	for _, word := range words[1:] {
		if last := &lines[len(lines)-1]; twwidth.Width(*last+" "+word) <= room {
			*last += " " + word
		} else if word != "" {
			*last = strings.TrimRight(*last, " ")
			lines, room = append(lines, word), rest
		}
	}
	return lines
}
