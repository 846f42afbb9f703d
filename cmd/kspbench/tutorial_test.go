package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestTutorial follows docs/tutorial.md in a copy of the checkout, with no data
// and no network, and checks the output that the page shows.
func TestTutorial(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../docs/tutorial.md")
	if err != nil {
		t.Fatal(err)
	}
	steps, err := parseTutorial(string(page))
	if err != nil {
		t.Fatal(err)
	}
	c := &campaign{T: t, dir: t.TempDir()}
	c.copyCheckout("kspbench")
	c.write("session", "cd kspbench\n")

	for _, step := range steps {
		if _, err := exec.LookPath("pdflatex"); err != nil && strings.HasPrefix(step.script, "pdflatex ") {
			t.Run("pdflatex", func(t *testing.T) { t.Skip(err) })
			continue
		}
		out, err := c.inSession(step.script)
		if err != nil {
			t.Fatalf("docs/tutorial.md:%d: %v:\n%s", step.line, err, out)
		}
		if step.output != "" && !shows(step.output, out) {
			t.Errorf("docs/tutorial.md:%d: the page shows\n%s\nbut the output is\n%s", step.line, step.output, out)
		}
		if strings.Contains(out, "Overfull") {
			t.Errorf("docs/tutorial.md:%d: something is too wide for its column:\n%s", step.line, out)
		}
	}
}

// tutorialStep is one thing that the reader does, as a shell script. Its output
// is empty if the page shows none.
type tutorialStep struct {
	line           int
	script, output string
}

// parseTutorial makes a step of each block of sh, and of each block that follows
// "Save this as `NAME`:". A block of text is the output of the step before it.
// Any other block is an error, so that none goes untested.
func parseTutorial(page string) ([]tutorialStep, error) {
	block := regexp.MustCompile("(?ms)(?:Save this as `([^`]+)`:\n\n)?^```(\\w*)\n(.*?)^```$")
	var steps []tutorialStep
	for _, at := range block.FindAllStringSubmatchIndex(page, -1) {
		parts := block.FindStringSubmatch(page[at[0]:at[1]])
		file, language, body := parts[1], parts[2], parts[3]
		line := 1 + strings.Count(page[:at[4]], "\n")
		switch {
		case file != "":
			steps = append(steps, tutorialStep{line: line, script: fmt.Sprintf("cat >%s <<'EOF'\n%sEOF\n", file, body)})
		case language == "sh":
			steps = append(steps, tutorialStep{line: line, script: body})
		case language == "text" && len(steps) > 0 && steps[len(steps)-1].output == "":
			steps[len(steps)-1].output = body
		default:
			return nil, fmt.Errorf("docs/tutorial.md:%d: this block is no command, file or output", line)
		}
	}
	if !slices.ContainsFunc(steps, func(s tutorialStep) bool { return s.output != "" }) {
		return nil, errors.New("docs/tutorial.md shows no output to check")
	}
	return steps, nil
}

// copyCheckout copies what a fresh clone needs to build into the folder name.
func (c *campaign) copyCheckout(name string) {
	entries, err := os.ReadDir("../..")
	c.must(err)
	c.must(os.Mkdir(c.path(name), 0o777))
	for _, entry := range entries {
		from, to := filepath.Join("../..", entry.Name()), filepath.Join(name, entry.Name())
		switch {
		case strings.HasPrefix(entry.Name(), "."), slices.Contains([]string{"bin", "data", "dist", "results"}, entry.Name()):
		case entry.IsDir():
			c.must(os.CopyFS(c.path(to), os.DirFS(from)))
		case entry.Type().IsRegular():
			text, err := os.ReadFile(from)
			c.must(err)
			c.write(to, string(text))
		}
	}
}

// inSession runs a script in the folder and with the exported variables that the
// one before left, which the file "session" holds. It returns both output streams.
func (c *campaign) inSession(script string) (string, error) {
	const save = `{ export -p; echo 'cd "$SESSION_DIR"'; } >"$0"`
	cmd := exec.CommandContext(c.Context(), "sh", "-ec", `. "$0"`+"\n"+script+`export SESSION_DIR="$PWD"; `+save, c.path("session"))
	cmd.Dir = c.dir
	cmd.Env = append(cmd.Environ(), "GOPROXY=off", "GOWORK=off", "KSPBENCH_DATA=")
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// shows reports whether shown is the output, apart from what differs between
// runs. A line of "..." stands for any number of lines.
func shows(shown, output string) bool {
	pattern := strings.ReplaceAll(regexp.QuoteMeta(stable(shown)), regexp.QuoteMeta("...\n"), `(?:.*\n)*`)
	return regexp.MustCompile(`\A` + pattern + `\z`).MatchString(stable(output))
}

// stable removes times and sizes from a text, and the layout that follows from their widths.
func stable(text string) string {
	measure := regexp.MustCompile(`\d[\d.,]* ?(ns|µs|ms|s|B|KiB|MiB|bytes)\b`)
	var lines strings.Builder
	for line := range strings.Lines(measure.ReplaceAllString(text, "#")) {
		lines.WriteString(strings.Join(strings.Fields(strings.ReplaceAll(line, "─", "")), " ") + "\n")
	}
	return lines.String()
}
