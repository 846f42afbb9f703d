package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/testbin"
)

// campaignGraph is the paper's first example. From 1 to 5, walks cost 4, 5, 6, ….
const campaignGraph = "p sp 5 8\na 1 2 3\na 1 3 2\na 2 3 1\na 2 5 1\na 2 2 2\na 3 4 1\na 3 5 3\na 4 3 2\n"

// campaign is a folder with inputs, a manifest m.yaml and the results folder
// out, in which the real binary runs.
type campaign struct {
	*testing.T
	dir, binary string
}

func newCampaign(t *testing.T) *campaign {
	t.Parallel()
	c := &campaign{t, t.TempDir(), testbin.Path(t)}
	c.write("g.gr", campaignGraph)
	c.write("g.test", "0 1 5\n")
	return c
}

func (c *campaign) must(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

func (c *campaign) path(name string) string { return filepath.Join(c.dir, name) }

func (c *campaign) write(name, text string) {
	c.Helper()
	c.must(os.WriteFile(c.path(name), []byte(text), 0o666))
}

func (c *campaign) read(name string) string {
	c.Helper()
	text, err := os.ReadFile(c.path(name))
	c.must(err)
	return string(text)
}

func (c *campaign) glob(pattern string) []string {
	c.Helper()
	paths, err := filepath.Glob(c.path(pattern))
	c.must(err)
	for i := range paths {
		paths[i] = strings.TrimPrefix(paths[i], c.dir+"/")
	}
	return paths
}

// plan writes a manifest of one experiment on the graph, with these further keys.
func (c *campaign) plan(keys string) {
	c.write("m.yaml", "version: 1\nexperiments:\n  - {name: tiny, domain: roadmap, graph: g.gr, instances: g.test, "+keys+"}\n")
}

// solver writes a shell script, which gets κ as $1 and can call walks to print
// the right answer up to κ=3. It returns the entry for a manifest.
func (c *campaign) solver(name, script string) string {
	c.write(name+".sh", `k=$1
walks() {
	printf '%s\n' '{"cost":4,"path":[1,2,5],"step_costs":[3,1]}' '{"cost":5,"path":[1,3,5],"step_costs":[2,3]}' \
		'{"cost":6,"path":[1,2,2,5],"step_costs":[3,2,1]}' | head -n "$k"
}
`+script+"\n")
	return fmt.Sprintf(`{name: %s, command: [sh, %[1]s.sh, "{k}"]}`, name)
}

func (c *campaign) command(args ...string) *exec.Cmd {
	cmd := exec.CommandContext(c.Context(), c.binary, args...)
	cmd.Dir, cmd.Stderr = c.dir, new(strings.Builder)
	return cmd
}

func (c *campaign) runCommand(flags ...string) *exec.Cmd {
	return c.command(append([]string{"run", "m.yaml", "--out", "out"}, flags...)...)
}

// finish waits for cmd, starting it if need be, and checks its exit status and
// that its error output has each of the phrases.
func (c *campaign) finish(cmd *exec.Cmd, status int, phrases ...string) {
	c.Helper()
	if cmd.Process == nil {
		c.must(cmd.Start())
	}
	err := cmd.Wait()
	stderr := fmt.Sprint(cmd.Stderr)
	if cmd.ProcessState.ExitCode() != status || slices.ContainsFunc(phrases, func(p string) bool { return !strings.Contains(stderr, p) }) {
		c.Fatalf("%s: got %v, want status %d and %q in:\n%s", cmd, err, status, phrases, stderr)
	}
}

func (c *campaign) run(status int, phrases ...string) {
	c.Helper()
	c.finish(c.runCommand(), status, phrases...)
}

// records returns every line of the record files, in order of time.
func (c *campaign) records() []results.Record {
	c.Helper()
	var records []results.Record
	for _, name := range c.glob("out/records/*.jsonl") {
		for line := range strings.Lines(c.read(name)) {
			// A kill can cut a write short. That run is not recorded, and is made again.
			if !strings.HasSuffix(line, "\n") && !json.Valid([]byte(line)) {
				continue
			}
			var r results.Record
			c.must(json.Unmarshal([]byte(line), &r))
			records = append(records, r)
		}
	}
	slices.SortStableFunc(records, func(a, b results.Record) int { return int(a.Ended - b.Ended) })
	return records
}

func (c *campaign) wantRecords(n int) {
	c.Helper()
	if got := len(c.records()); got != n {
		c.Fatalf("%d records, want %d", got, n)
	}
}

// table returns the rows of runs.csv, which are by instance, algorithm and κ, each
// as its cells in the named columns.
func (c *campaign) table(columns ...string) (table []string) {
	c.Helper()
	rows, err := csv.NewReader(strings.NewReader(c.read("out/runs.csv"))).ReadAll()
	c.must(err)
	for _, row := range rows[1:] {
		var cells []string
		for _, name := range columns {
			cells = append(cells, row[slices.Index(rows[0], name)])
		}
		table = append(table, strings.Join(cells, " "))
	}
	return table
}

func (c *campaign) wantColumn(name, want string) {
	c.Helper()
	if got := strings.Join(c.table(name), " "); got != want {
		c.Fatalf("column %s is %q, want %q", name, got, want)
	}
}

// checksums are to be dropped from records that a test edits.
var checksums = regexp.MustCompile(`,"checksum":"\w+"`)

// editRecords replaces the first match in the one record file, and drops the checksums.
func (c *campaign) editRecords(old, replacement string) {
	c.Helper()
	name := c.glob("out/records/*.jsonl")[0]
	c.write(name, strings.Replace(checksums.ReplaceAllString(c.read(name), ""), old, replacement, 1))
}

func (c *campaign) await(what string, condition func() bool) {
	c.Helper()
	for range 6000 {
		if condition() {
			return
		}
		time.Sleep(5 * time.Millisecond)
	}
	c.Fatalf("gave up waiting for %s", what)
}
