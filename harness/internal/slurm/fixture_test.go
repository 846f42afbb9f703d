//go:build slurm

package slurm

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/shell"
	"github.com/kspbench/kspbench/internal/testbin"
)

// The tests kill nodes and cancel jobs, so they refuse any cluster but their own.
func TestMain(m *testing.M) {
	if conf, _ := os.ReadFile(os.Getenv("SLURM_CONF")); !bytes.HasPrefix(conf, []byte("ClusterName=kspbench\n")) {
		fmt.Fprintln(os.Stderr, "these tests need the cluster of scripts/slurm-cluster.sh; use make test-slurm")
		os.Exit(2)
	}
	m.Run()
}

// The gated manifest has two chains of four runs. Its solver notes each start,
// and at κ = 3 waits for as long as the file "gate" exists.
const (
	gatedManifest = `version: 1
limits: {time: 5m, memory: 256MiB}
experiments:
  - name: gated
    domain: pancake
    size: 5
    instances: {generate: 2}
    algorithms: [{name: gated, command: [sh, solver.sh, "{from}", "{k}"]}]
    k: [1, 2, 3, 4]
`
	gatedSolver = `echo "$2 $SLURMD_NODENAME $SLURM_TASK_PID ${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID $1" >> starts
while [ "$2" = 3 ] && [ -e gate ]; do sleep 0.1; done
exec %s solve pancake --from "$1" -k "$2" --format jsonl
`
	gatedRuns = 8
)

// bench is a working directory with the gated manifest, and a results folder.
type bench struct {
	*testing.T
	program, dir, out string
}

func newBench(t *testing.T) *bench {
	b := &bench{T: t, program: testbin.Path(t), dir: t.TempDir(), out: "results"}
	b.write("gated.yaml", gatedManifest)
	b.write("solver.sh", fmt.Sprintf(gatedSolver, shell.Join(b.program)))
	b.write("gate", "")
	b.until("both nodes are idle", func() bool {
		return b.slurm("sinfo", "--noheader", "--partition=main", "--states=idle", "--responding", "--format=%D") == "2"
	})
	t.Cleanup(func() {
		b.slurm("scancel", "--me")
		b.drained()
	})
	return b
}

func (b *bench) path(name ...string) string { return filepath.Join(b.dir, filepath.Join(name...)) }

func (b *bench) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *bench) write(name, content string) {
	b.must(os.WriteFile(b.path(name), []byte(content), 0o777))
}

func (b *bench) openGate() { b.must(os.Remove(b.path("gate"))) }

func (b *bench) slurm(program string, args ...string) string {
	b.Helper()
	out, err := exec.Command(program, args...).CombinedOutput()
	if err != nil {
		b.Fatalf("%s %q: %v\n%s", program, args, err, out)
	}
	return strings.TrimSpace(string(out))
}

func (b *bench) queued() []string {
	return strings.Fields(b.slurm("squeue", "--array", "--noheader", "--format=%i"))
}

func (b *bench) drained() { b.until("the queue is empty", func() bool { return len(b.queued()) == 0 }) }

func (b *bench) until(what string, holds func() bool) {
	b.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(100 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.Fatalf("gave up waiting until %s\n%s\n%s", what, b.slurm("sinfo"), b.slurm("squeue", "--states=all"))
		}
	}
}

// signalDaemon signals a daemon of the test cluster: controller, node1 or node2.
func (b *bench) signalDaemon(name string, signal syscall.Signal) {
	text, err := os.ReadFile(filepath.Join(filepath.Dir(os.Getenv("SLURM_CONF")), name+".pid"))
	b.must(err)
	b.signal(strings.TrimSpace(string(text)), signal)
}

func (b *bench) signal(pid string, signal syscall.Signal) {
	n, err := strconv.Atoi(pid)
	if err != nil || n <= 1 {
		b.Fatalf("%q is no process of the test", pid)
	}
	b.must(syscall.Kill(n, signal))
}

// command is a process of kspbench.
type command struct {
	*exec.Cmd
	b   *bench
	log string
}

func (b *bench) start(args ...string) *command {
	log, err := os.CreateTemp(b.dir, "output")
	b.must(err)
	defer log.Close()
	c := &command{exec.CommandContext(b.Context(), b.program, args...), b, log.Name()}
	c.Dir, c.Stdout, c.Stderr = b.dir, log, log
	b.must(c.Start())
	return c
}

// submit starts the gated manifest on the cluster, as two tasks.
func (b *bench) submit(flags ...string) *command {
	return b.start(slices.Concat([]string{"run", "gated.yaml", "--out", b.out, "--backend", "slurm", "--tasks", "2"}, flags)...)
}

func (c *command) output() string {
	text, err := os.ReadFile(c.log)
	c.b.must(err)
	return string(text)
}

func (c *command) says(text string) {
	c.b.Helper()
	c.b.until("the command says "+text, func() bool { return strings.Contains(c.output(), text) })
}

// ends waits for the command, checks its status and phrases, and returns its output.
func (c *command) ends(status int, phrases ...string) string {
	c.b.Helper()
	defer time.AfterFunc(3*time.Minute, func() { _ = c.Process.Kill() }).Stop()
	_ = c.Wait()
	out := c.output()
	if c.ProcessState.ExitCode() != status || slices.ContainsFunc(phrases, func(p string) bool { return !strings.Contains(out, p) }) {
		c.b.Fatalf("%q: %s; want status %d and %q\n%s", c.Args[1:], c.ProcessState, status, phrases, out)
	}
	return out
}

// start is the gated solver's note of one of its runs.
type start struct{ k, node, pid, task string }

func (b *bench) starts() []start {
	text, _ := os.ReadFile(b.path("starts"))
	var starts []start
	seen := map[string]bool{}
	for line := range strings.Lines(string(text)) {
		// One attempt at a task may repeat a run that was disturbed.
		if seen[line] {
			continue
		}
		seen[line] = true
		f := strings.Split(strings.TrimSpace(line), " ")
		starts = append(starts, start{f[0], f[1], f[2], f[3]})
	}
	return starts
}

// atGate waits until n runs in all have come to the gate, and returns them.
func (b *bench) atGate(n int) (held []start) {
	b.Helper()
	b.until(fmt.Sprint(n, " runs have come to the gate"), func() bool {
		held = slices.DeleteFunc(b.starts(), func(s start) bool { return s.k != "3" })
		return len(held) >= n
	})
	return held
}

func (b *bench) glob(pattern string) []string {
	paths, err := fs.Glob(os.DirFS(b.path(b.out)), pattern)
	b.must(err)
	return paths
}

// records reads every line, and not only those that count, so that it can fail
// on a run that was recorded twice.
func (b *bench) records() map[results.RunID]results.Record {
	b.Helper()
	records := map[results.RunID]results.Record{}
	for _, file := range b.glob("records/*.jsonl") {
		data, err := os.ReadFile(b.path(b.out, file))
		b.must(err)
		for line := range bytes.Lines(data) {
			var r results.Record
			b.must(json.Unmarshal(line, &r))
			if _, twice := records[r.RunID]; twice || r.Status != results.OK {
				b.Errorf("recorded twice, or not ok: %s", line)
			}
			records[r.RunID] = r
		}
	}
	return records
}

// complete checks that each gated run is on record once, and that only so many
// were started in vain.
func (b *bench) complete(lost int) {
	b.Helper()
	b.drained()
	if recorded, started := len(b.records()), len(b.starts()); recorded != gatedRuns || started != gatedRuns+lost {
		b.Errorf("%d runs recorded and %d started, want %d and %d", recorded, started, gatedRuns, gatedRuns+lost)
	}
}
