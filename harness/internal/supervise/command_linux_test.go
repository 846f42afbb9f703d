package supervise

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/harness/internal/worker/proc"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/testbin"
)

// campaign is the real command at one run of an external solver, in a folder of its own.
type campaign struct {
	*exec.Cmd
	output bytes.Buffer
}

// startCampaign runs a script with an interpreter. It has the right answer in the file "answer".
func startCampaign(t *testing.T, limits, interpreter, script string) *campaign {
	t.Helper()
	if _, err := exec.LookPath(interpreter); err != nil {
		t.Skip(err)
	}
	c := &campaign{Cmd: exec.Command(testbin.Path(t), "run", "m.yaml", "--out", "out")}
	c.Dir, c.Stdout, c.Stderr = t.TempDir(), &c.output, &c.output
	for name, text := range map[string]string{
		"g.gr": "p sp 2 1\na 1 2 3\n", "g.test": "0 1 2\n", "script": script,
		"answer": `{"cost":3,"path":[1,2],"step_costs":[3]}` + "\n",
		"m.yaml": fmt.Sprintf("version: 1\nlimits: {%s}\nexperiments:\n"+
			"  - {name: e, domain: roadmap, graph: g.gr, instances: g.test, k: 1, algorithms: [{name: mine, command: [%s, script]}]}\n", limits, interpreter),
	} {
		check(os.WriteFile(filepath.Join(c.Dir, name), []byte(text), 0o666))
	}
	check(c.Start())
	t.Cleanup(func() { _ = c.Process.Kill() })
	return c
}

// record waits for the campaign to end.
func (c *campaign) record(t *testing.T) (r results.Record) {
	t.Helper()
	err := c.Wait()
	files, _ := filepath.Glob(filepath.Join(c.Dir, "out", "records", "*.jsonl"))
	if len(files) != 1 {
		t.Fatalf("the command ended with %v and %d files of records:\n%s", err, len(files), &c.output)
	}
	text, _ := os.ReadFile(files[0])
	for line := range bytes.Lines(text) {
		check(json.Unmarshal(line, &r))
	}
	return r
}

func TestASolverIsMeasuredWithItsDescendants(t *testing.T) {
	const prelude = `
import mmap, os, signal, time
def table(mib): return bytearray(b"x") * (mib << 20)
def burn():
    while time.process_time() < 0.4: pass
def children(count, work):
    # They stay until the run ends, and nobody waits for them.
    ready, done = os.pipe()
    for _ in range(count):
        if os.fork() == 0:
            os.close(1); held = work(); os.write(done, b"."); time.sleep(600)
    for _ in range(count): os.read(ready, 1)
    time.sleep(0.5)
def shared(mib):
    m = mmap.mmap(-1, mib << 20)
    for i in range(0, len(m), 4096): m[i] = 1
    return m
`
	for name, c := range map[string]struct {
		script           string
		status           results.Status
		seconds          float64
		minMiB, belowMiB int64
	}{
		"in a session of its own": {`children(1, lambda: (os.setsid(), table(60), burn()))`, results.OK, 0.4, 60, 100},
		"reaped by the kernel": {`
signal.signal(signal.SIGCHLD, signal.SIG_IGN)
if os.fork() == 0: burn(); time.sleep(0.3); os._exit(0)
try: os.wait()
except ChildProcessError: pass`, results.OK, 0.39, 1, 50},
		"each with a table":       {`children(3, lambda: table(30))`, results.OK, 0, 90, 130},
		"forked pages":            {`t = table(80); children(4, lambda: None)`, results.OK, 0, 80, 120},
		"shared pages":            {`m = shared(60); children(3, lambda: (m.find(b"?"), table(10)))`, results.OK, 0, 90, 130},
		"too much shared memory":  {`m = shared(200); time.sleep(600)`, results.Memout, 0, 0, 1},
		"too much in its orphans": {`children(1, lambda: (os.setsid(), children(4, lambda: table(50)), os._exit(0)))`, results.Memout, 0, 0, 1},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := startCampaign(t, "time: 60s, memory: 160MiB", "python3", prelude+c.script+"\nprint(open('answer').read())\n").record(t)
			if r.Status != c.status || r.Seconds < c.seconds || r.CPUSeconds < c.seconds || r.MemoryBytes < c.minMiB*mib || r.MemoryBytes >= c.belowMiB*mib {
				t.Errorf("got %+v, want %+v", r, c)
			}
		})
	}
}

// escape leaves the traces of a solver and of two daemons, which no parent waits for.
const escape = `
(setsid sleep 600 >/dev/null 2>&1 & echo $! > a); (setsid sleep 600 >/dev/null 2>&1 & echo $! > b)
echo $PPID > worker; echo $$ $(cat a b) > pids
`

func (c *campaign) worker() int {
	awaitTraces(filepath.Join(c.Dir, "pids"))
	text, _ := os.ReadFile(filepath.Join(c.Dir, "worker"))
	pid, err := strconv.Atoi(strings.TrimSpace(string(text)))
	check(err)
	return pid
}

func TestNoDescendantOutlivesItsRun(t *testing.T) {
	for then, want := range map[string]results.Status{
		"cat answer":                 results.OK,
		"sleep 600 & cat answer":     results.OK, // it keeps the output open
		"cat answer answer; sleep 9": results.Wrong,
		"exit 3":                     results.Error,
		"sleep 600":                  results.Timeout,
	} {
		t.Run(then, func(t *testing.T) {
			t.Parallel()
			c := startCampaign(t, "time: 4s", "sh", escape+then)
			if r := c.record(t); r.Status != want {
				t.Errorf("got %+v, want %s", r, want)
			}
			wantNoSurvivors(t, filepath.Join(c.Dir, "pids"))
		})
	}
}

func TestNoDescendantOutlivesAKill(t *testing.T) {
	for _, victim := range []string{"harness", "harness with a paused worker", "worker", "harness and worker"} {
		t.Run(victim, func(t *testing.T) {
			t.Parallel()
			c := startCampaign(t, "time: 60s", "sh", escape+"exec sleep 600")
			worker := c.worker()
			switch victim {
			case "harness with a paused worker":
				check(unix.Kill(worker, unix.SIGSTOP))
			case "worker", "harness and worker":
				time.Sleep(40 * watchPeriod) // only the harness's tethers can serve here
				check(unix.Kill(worker, unix.SIGKILL))
			}
			if victim != "worker" {
				check(c.Process.Kill())
			}
			_ = c.Wait()
			wantNoSurvivors(t, filepath.Join(c.Dir, "pids"))
			if !await(func() bool { return proc.Read(worker).Private == 0 }) {
				t.Error("the worker survives")
			}
		})
	}
}

func TestAPausedCampaignGoesOn(t *testing.T) {
	for _, paused := range []string{"harness", "worker", "solver", "harness, worker and solver"} {
		t.Run(paused, func(t *testing.T) {
			t.Parallel()
			c := startCampaign(t, "time: 2s", "sh", escape+"until test -e go; do sleep 0.02; done; sleep 0.1; cat answer")
			pids := map[string]int{"harness": c.Process.Pid, "worker": c.worker()}
			pids["solver"], _ = strconv.Atoi(awaitTraces(filepath.Join(c.Dir, "pids"))[0])
			signal := func(s unix.Signal) {
				for name, pid := range pids {
					if strings.Contains(paused, name) {
						check(unix.Kill(pid, s))
					}
				}
			}
			signal(unix.SIGSTOP)
			time.Sleep(2500 * time.Millisecond)
			signal(unix.SIGCONT)
			check(os.WriteFile(filepath.Join(c.Dir, "go"), nil, 0o666))
			if r := c.record(t); r.Status != results.OK {
				t.Errorf("got %+v", r)
			}
		})
	}
}
