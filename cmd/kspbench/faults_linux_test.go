package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/internal/results"
)

// wantNoProcesses waits until nothing runs in the campaign's folder, as the
// command, its workers and their solvers all do.
func (c *campaign) wantNoProcesses() {
	c.Helper()
	dir, err := filepath.EvalSymlinks(c.dir)
	c.must(err)
	c.await("all processes to end", func() bool {
		links, _ := filepath.Glob("/proc/[0-9]*/cwd")
		return !slices.ContainsFunc(links, func(link string) bool {
			cwd, _ := os.Readlink(link)
			return cwd == dir
		})
	})
}

// startStuck starts a campaign of three runs, and returns when the first is
// recorded and the second hangs in a grandchild. Later calls do not hang.
func (c *campaign) startStuck() *exec.Cmd {
	c.plan("k: [1, 2, 3], algorithms: [" + c.solver("slow", `if [ $k = 2 ] && [ ! -e stuck ]; then sleep 600 & touch stuck; wait; fi; walks`) + "]")
	cmd := c.runCommand()
	c.must(cmd.Start())
	c.await("the solver to hang", func() bool { return len(c.glob("stuck")) > 0 })
	return cmd
}

func TestRunInterrupted(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		t.Run(signal.String(), func(t *testing.T) {
			c := newCampaign(t)
			cmd := c.startStuck()
			c.must(cmd.Process.Signal(signal))
			c.finish(cmd, 130, "Interrupted after 1 of 3 runs", "Repeat the command")
			c.wantNoProcesses()
			c.wantRecords(1)
			c.run(0, "2 runs to make")
		})
	}
}

func TestRunHoldsItsFolderUntilKilled(t *testing.T) {
	c := newCampaign(t)
	first := c.startStuck()
	c.run(2, fmt.Sprint("in use by kspbench process ", first.Process.Pid))
	c.must(first.Process.Kill())
	c.finish(first, -1)
	c.wantNoProcesses()
	c.run(0, "2 runs to make")
	c.wantColumn("cost", "4 5 6")
}

// KSPBENCH_KILLS=1000 gives the full form. Each kind of sweep gets half of them.
func TestRunKilledAtRandomMoments(t *testing.T) {
	t.Parallel()
	for _, sweep := range []string{"separate", "one-pass"} {
		t.Run(sweep, func(t *testing.T) { killAtRandom(t, sweep) })
	}
}

func killAtRandom(t *testing.T, sweep string) {
	c := newCampaign(t)
	kills, err := strconv.Atoi(os.Getenv("KSPBENCH_KILLS"))
	if err != nil {
		kills = 10
	}
	kills /= 2
	random := rand.New(rand.NewPCG(1, 1))
	solver := c.solver("forks", "sleep 600 >/dev/null 2>&1 & walks")
	recorded, repetitions, midway := 0, 0, 0
	for range kills {
		// There is always more to do than one round gets done.
		repetitions = recorded/9 + 10
		c.plan(fmt.Sprintf("sweep: %s, k: [1, 2, 3], repetitions: %d, algorithms: [BELA0, K0, %s]", sweep, repetitions, solver))
		cmd := c.runCommand("--jobs", "2")
		size := func() (bytes int64) {
			for _, name := range c.glob("out/records/*") {
				if info, err := os.Stat(c.path(name)); err == nil {
					bytes += info.Size()
				}
			}
			return bytes
		}
		before := size()
		c.must(cmd.Start())
		// However slow the machine, most kills fall among the runs.
		if random.IntN(3) > 0 {
			c.await("a new record", func() bool { return size() > before })
		}
		time.Sleep(time.Duration(random.IntN(60_000)) * time.Microsecond)
		c.must(cmd.Process.Kill())
		c.finish(cmd, -1)
		c.wantNoProcesses()
		now := len(c.records())
		if now < recorded {
			t.Fatalf("%d records became %d", recorded, now)
		} else if now > recorded {
			midway++
		}
		recorded = now
	}
	c.run(0, fmt.Sprint(9*repetitions-recorded, " run"))
	// With every planned run in the table, this count leaves room for no double.
	c.wantRecords(9 * repetitions)
	chain := strings.Repeat("4 ", repetitions) + strings.Repeat("5 ", repetitions) + strings.Repeat("6 ", repetitions)
	c.wantColumn("cost", strings.TrimSpace(strings.Repeat(chain, 3)))
	t.Logf("%d kills, %d of them after new records; %d runs, each recorded once", kills, midway, 9*repetitions)
}

func TestRunSurvivesBadSolvers(t *testing.T) {
	c := newCampaign(t)
	faults := []struct {
		name, script string
		status       results.Status
		detail       string
	}{
		{"hangs", "echo waiting >&2; timeout 600 sleep 600", results.Timeout, "waiting"},
		{"crashes", "echo 'index out of range' >&2; exit 3", results.Error, "index out of range"},
		{"killed", "kill -9 $$", results.Error, "killed"},
		{"kills", "kill -9 $PPID; sleep 600", results.Error, "the worker ended with signal: killed"},
		{"babbles", "echo hello", results.Error, "hello"},
		{"floods", "yes", results.Error, "line 1"},
		{"shouts", "yes | head -n 2000000 >&2; echo 'the cause' >&2; exit 1", results.Error, "y\nthe cause"},
		{"hoards", "head -c 200000000 /dev/zero | { sort; sleep 600; }", results.Memout, "64 MiB"},
		{"litters", "sleep 600 & walks", results.OK, ""},
	}
	algorithms := "BELA0"
	for _, f := range faults {
		algorithms += ", " + c.solver(f.name, "if [ -e mended ]; then walks; exit; fi; "+f.script)
	}
	c.plan("k: [1], limits: {time: 5s, memory: 64MiB}, algorithms: [" + algorithms + "]")
	c.finish(c.runCommand("--jobs", "3"), 1, "crashes, κ=1: error")
	c.wantNoProcesses()
	records := c.records()
	for _, f := range faults {
		r := records[slices.IndexFunc(records, func(r results.Record) bool { return r.Algorithm == f.name })]
		if r.Status != f.status || !strings.Contains(r.Detail, f.detail) || len(r.Detail) > 8<<10 {
			t.Errorf("%s: got %s (%.300q), want %s (%q)", f.name, r.Status, r.Detail, f.status, f.detail)
		}
	}
	c.write("mended", "")
	c.run(1, "0 runs to make")
	c.finish(c.runCommand("--retry", "error,TIMEOUT,memout"), 0, "8 runs to make")
	c.wantColumn("status", "ok"+strings.Repeat(" ok", len(faults)))
}

func TestRunAgainUnderARaisedLimit(t *testing.T) {
	for status, raised := range map[string]string{"timeout": "time: 2m, memory: 1GiB", "memout": "time: 1m, memory: 2GiB"} {
		t.Run(status, func(t *testing.T) {
			c := newCampaign(t)
			report := map[string]string{"timeout": `{"seconds":90}`, "memout": `{"memory_bytes":1500000000}`}[status]
			keys := "k: [1, 2, 3], algorithms: [" + c.solver("greedy", "walks; [ $k = 1 ] || echo '"+report+"'") + "]"
			c.plan(keys + ", limits: {time: 1m, memory: 1GiB}")
			c.run(0)
			c.run(0, "0 runs to make")
			c.wantColumn("status", "ok "+status+" skipped")
			c.plan(keys + ", limits: {" + raised + "}")
			c.run(0, "2 runs to make")
			c.wantColumn("status", "ok ok ok")
		})
	}
}

func TestRunOnAFullDisk(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0], k: [{from: 1, to: 40}]")
	// A limit on the size of files cuts a write short, as a full disk does.
	cmd := c.runCommand()
	cmd.Path, cmd.Args = "/bin/sh", append([]string{"sh", "-c", `ulimit -f 16 && exec "$@"`, "sh"}, cmd.Args...)
	c.finish(cmd, 1, ".jsonl: cannot write", "make room")
	kept := len(c.records())
	if kept == 0 {
		t.Fatal("no record was kept")
	}
	c.run(0, fmt.Sprint(kept, " already recorded"))
	c.wantRecords(40)
}

func TestRunInAReadOnlyFolder(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0], k: [1]")
	c.run(0)
	c.plan("algorithms: [BELA0], k: [1, 2]")
	var user *syscall.Credential
	if os.Geteuid() == 0 {
		// Root may write anywhere, so the command runs as nobody.
		user = &syscall.Credential{Uid: 65534, Gid: 65534}
		c.must(exec.Command("cp", c.binary, c.dir).Run())
		c.must(exec.Command("chmod", "-R", "a+rX", filepath.Dir(c.dir)).Run())
		c.binary = c.path("kspbench")
	}
	c.must(exec.Command("chmod", "-R", "a-w", c.path("out")).Run())
	defer func() { c.must(exec.Command("chmod", "-R", "u+w", c.path("out")).Run()) }()
	cmd := c.runCommand()
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: user}
	c.finish(cmd, 2, "out", "permission denied")
	c.wantRecords(1)
}

func TestRunOutlivesItsBinary(t *testing.T) {
	c := newCampaign(t)
	c.must(exec.Command("cp", c.binary, c.dir).Run())
	c.binary = c.path("kspbench")
	c.plan("k: [1, 2], algorithms: [" + c.solver("builds", "rm kspbench; echo junk > kspbench; walks") + "]")
	c.run(0)
	c.wantColumn("cost", "4 5")
}

func TestRunDrawsABarOnATerminal(t *testing.T) {
	c := newCampaign(t)
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no pseudo-terminals:", err)
	}
	defer screen.Close()
	fd := int(screen.Fd())
	c.must(unix.IoctlSetPointerInt(fd, unix.TIOCSPTLCK, 0))
	c.must(unix.IoctlSetWinsize(fd, unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: 100}))
	number, err := unix.IoctlGetInt(fd, unix.TIOCGPTN)
	c.must(err)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	c.must(err)

	c.plan("k: [1, 2], algorithms: [" + c.solver("late", "[ $k = 1 ] || { sleep 2; exit 1; }; walks") + "]")
	cmd := c.runCommand()
	cmd.Stderr, cmd.Env = terminal, append(os.Environ(), "TERM=xterm")
	c.must(cmd.Start())
	terminal.Close()
	// Reading ends with an error once the command has gone.
	shown, _ := io.ReadAll(screen)
	c.finish(cmd, 1)
	// The notice of the last run must not be lost with the bar.
	for _, want := range []string{"=>-", "1 of 2 runs", "s left", "late, κ=2: error"} {
		if !strings.Contains(string(shown), want) {
			t.Errorf("the terminal lacks %q:\n%q", want, shown)
		}
	}
}

func TestRunMendsACacheThatIsDeletedUnderIt(t *testing.T) {
	c := newCampaign(t)
	c.plan("k: [1, 2, 3], algorithms: [BELA0, K0, " + c.solver("tidy", "if mkdir once; then rm -r out/cache; fi; walks") + "]")
	c.run(0, "Preparing the inputs again")
	c.wantColumn("status", strings.TrimSpace(strings.Repeat("ok ", 9)))
	c.wantRecords(9)
}

func TestAnInputThatIsGoneIsNoResultOfTheSolver(t *testing.T) {
	c := newCampaign(t)
	c.solver("reader", `cat "$2" >/dev/null || exit 1; test -e kept || mv g.gr kept; walks`)
	c.plan(`k: [1, 2, 3], algorithms: [{name: reader, command: [sh, reader.sh, "{k}", "{graph}"]}]`)
	c.run(1, "no result of the algorithm", "g.gr")
	for _, r := range c.records() {
		if r.Status != results.OK {
			t.Errorf("%+v", r)
		}
	}
	c.write("g.gr", campaignGraph)
	c.run(0)
	c.wantColumn("cost", "4 5 6")
}

func TestAChangedDigitIsRunAgain(t *testing.T) {
	c := newCampaign(t)
	c.plan("k: [1, 2], algorithms: [BELA0, K0]")
	c.run(0)
	name := c.glob("out/records/*.jsonl")[0]
	c.write(name, strings.Replace(c.read(name), `"cost":4`, `"cost":3`, 1))
	c.run(0, ":1: damaged record (it does not match its checksum)", "1 run to make")
	c.wantColumn("cost", "4 5 4 5")
}

func TestRunSaysWhenItNeedsRetry(t *testing.T) {
	c := newCampaign(t)
	c.plan("k: [1], algorithms: [" + c.solver("broken", "test -e mended && walks") + "]")
	c.run(1, "--retry error")
	c.write("mended", "")
	c.run(1, "0 runs to make", "add --retry error")
	c.finish(c.runCommand("--retry", "error"), 0)
}
