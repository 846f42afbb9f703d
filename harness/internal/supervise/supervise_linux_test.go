package supervise

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/results"
)

const mib = 1 << 20

var roomy = results.Limits{Seconds: 60, Bytes: 100 * mib}

// TestMain lets the test binary play a worker, a harness or a solver.
func TestMain(m *testing.M) {
	switch os.Args[min(1, len(os.Args)-1)] {
	case worker.Command:
		var job worker.Job
		check(json.NewDecoder(os.Stdin).Decode(&job))
		misbehave(job.Algorithm, job.Settings.Cache)
	case "harness":
		_, err := Run(context.Background(), jobOf("group and hang", os.Args[2]), roomy, nil)
		check(err)
	case "solver":
		misbehave("hoard", "")
	default:
		os.Exit(m.Run())
	}
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// jobOf tells the worker what to do, and in which file to leave its traces.
func jobOf(act, file string) worker.Job {
	job := worker.Job{Algorithm: act}
	job.Settings.Cache = file
	if strings.HasPrefix(act, "descendant") {
		job.External = &worker.External{}
	}
	return job
}

func misbehave(act, file string) {
	const ok = `{"status":"ok","paths":1,"seconds":0.5,"memory_bytes":1000}`
	switch act {
	case "succeed":
		fmt.Fprintln(os.Stderr, "chatter")
		fmt.Println(ok)
	case "describe":
		var mask unix.CPUSet
		check(unix.SchedGetaffinity(0, &mask))
		fmt.Printf(`{"status":"ok","detail":"%d %d %t %s"}`, mask.Count(), runtime.GOMAXPROCS(0), unix.Getpgrp() == os.Getpid(), os.Getenv("GOGC"))
	case "hang":
		fmt.Fprintln(os.Stderr, "last words")
		time.Sleep(time.Hour)
	case "panic":
		panic("out of order")
	case "die":
		check(unix.Kill(os.Getpid(), unix.SIGKILL))
	case "babble":
		fmt.Println("\xff\x00 hello")
	case "invent a status":
		fmt.Println(`{"status":"fine"}`)
	case "succeed and fail":
		fmt.Println(ok)
		os.Exit(3)
	case "flood":
		for {
			fmt.Println(strings.Repeat("y", 4096))
		}
	case "flood stderr":
		fmt.Fprint(os.Stderr, strings.Repeat("noise\n", 1_000_000), "the cause")
		os.Exit(1)
	case "hoard":
		held := bytes.Repeat([]byte{1}, 150*mib)
		time.Sleep(time.Hour)
		runtime.KeepAlive(held)
	case "descendant hoards":
		check(exec.Command(os.Args[0], "solver").Run())
	case "map a file":
		f, err := os.Create(file)
		check(err)
		check(f.Truncate(150 * mib))
		data, err := unix.Mmap(int(f.Fd()), 0, 150*mib, unix.PROT_READ, unix.MAP_SHARED)
		check(err)
		zeros := bytes.Count(data, []byte{0})
		time.Sleep(4 * watchPeriod)
		fmt.Printf(`{"status":"ok","paths":%d}`, zeros)
	case "descendants and succeed", "descendants and hang", "group and hang":
		// Both hold the worker's outputs. One leaves its process group, if it plays an external solver's.
		pids := fmt.Sprint(os.Getpid())
		for _, ownGroup := range []bool{false, strings.HasPrefix(act, "descendants")} {
			cmd := exec.Command("sleep", "600")
			cmd.Stdout, cmd.Stderr, cmd.SysProcAttr = os.Stdout, os.Stderr, &unix.SysProcAttr{Setpgid: ownGroup}
			check(cmd.Start())
			pids += fmt.Sprint(" ", cmd.Process.Pid)
		}
		time.Sleep(20 * watchPeriod)
		check(os.WriteFile(file, []byte(pids), 0o666))
		_, then, _ := strings.Cut(act, " and ")
		misbehave(then, file)
	case "hoard shared memory":
		held, err := unix.Mmap(-1, 0, 150*mib, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED|unix.MAP_ANON)
		check(err)
		clear(held)
		time.Sleep(time.Hour)
	case "pause and succeed", "pause and hang":
		began := time.Now()
		check(exec.Command("sh", "-c", `kill -STOP $PPID; sleep 2.5; kill -CONT $PPID`).Run())
		if act == "pause and hang" {
			time.Sleep(time.Hour)
		}
		fmt.Printf(`{"status":"ok","seconds":%g,"lost_seconds":%[1]g}`, time.Since(began).Seconds())
	}
}

func TestEachFaultCostsOneRun(t *testing.T) {
	for _, c := range []struct {
		act    string
		limits results.Limits
		status results.Status
		detail string
	}{
		{"succeed", roomy, results.OK, ""},
		{"map a file", roomy, results.OK, ""},
		{"succeed", results.Limits{Seconds: 0.4, Bytes: roomy.Bytes}, results.Timeout, "took more than 0.4 s"},
		{"succeed", results.Limits{Seconds: 60, Bytes: 999}, results.Memout, "held more than 999 B"},
		{"hang", results.Limits{Seconds: 1, Bytes: roomy.Bytes}, results.Timeout, "last words"},
		{"hoard", roomy, results.Memout, "held more than 100 MiB"},
		{"hoard shared memory", roomy, results.Memout, "held more than 100 MiB"},
		{"descendant hoards", roomy, results.Memout, "held more than 100 MiB"},
		{"panic", roomy, results.Error, "panic: out of order"},
		{"say nothing", roomy, results.Error, `printed "" instead of an outcome`},
		{"babble", roomy, results.Error, `\xff\x00 hello`},
		{"invent a status", roomy, results.Error, "instead of an outcome"},
		{"succeed and fail", roomy, results.Error, "exit status 3"},
		{"flood", roomy, results.Error, "flooded its output"},
		{"flood stderr", roomy, results.Error, "noise\nthe cause"},
	} {
		t.Run(c.act, func(t *testing.T) {
			t.Parallel()
			r, err := Run(t.Context(), jobOf(c.act, filepath.Join(t.TempDir(), "file")), c.limits, nil)
			if err != nil || r.Status != c.status || !strings.Contains(r.Detail, c.detail) || (r.Detail == "") != (c.detail == "") || len(r.Detail) > 2*stderrLimit {
				t.Errorf("got %s (%.300q) and error %v, want %s (%q)", r.Status, r.Detail, err, c.status, c.detail)
			}
		})
	}
}

func TestAPauseIsNoTimeout(t *testing.T) {
	for act, want := range map[string]results.Status{"pause and succeed": results.OK, "pause and hang": results.Timeout} {
		t.Run(act, func(t *testing.T) {
			t.Parallel()
			began := time.Now()
			r, err := Run(t.Context(), jobOf(act, ""), results.Limits{Seconds: 2, Bytes: roomy.Bytes}, nil)
			if err != nil || r.Status != want || slices.Contains(r.Disturbed, Paused) != (want == results.OK) || time.Since(began)-r.Wall < 2*time.Second {
				t.Errorf("got %+v and error %v after %s, want %s", r, err, time.Since(began), want)
			}
		})
	}
}

func TestAWorkerHasOneCoreAndItsOwnGroup(t *testing.T) {
	t.Setenv("GOGC", "off")
	t.Setenv("GOMAXPROCS", "8")
	var mask unix.CPUSet
	check(unix.SchedGetaffinity(0, &mask))
	cpu := 0
	for !mask.IsSet(cpu) {
		cpu++
	}
	r, err := Run(t.Context(), jobOf("describe", ""), roomy, []int{cpu})
	if want := "1 1 true "; err != nil || r.Detail != want {
		t.Errorf("processors, threads, own group and GOGC are %q, want %q; error %v", r.Detail, want, err)
	}
}

func await(condition func() bool) bool {
	for range 2000 {
		if condition() {
			return true
		}
		time.Sleep(10 * time.Millisecond)
	}
	return false
}

func awaitTraces(file string) (pids []string) {
	await(func() bool {
		text, _ := os.ReadFile(file)
		pids = strings.Fields(string(text))
		return len(pids) == 3
	})
	return pids
}

func wantNoSurvivors(t *testing.T, file string) {
	t.Helper()
	pids := awaitTraces(file)
	if len(pids) != 3 {
		t.Fatalf("the worker left the traces %q", pids)
	}
	for i, pid := range pids {
		// A zombie has no command line.
		if !await(func() bool { text, _ := os.ReadFile("/proc/" + pid + "/cmdline"); return len(text) == 0 }) {
			t.Errorf("process %d of the family survives", i)
			n, _ := strconv.Atoi(pid)
			check(unix.Kill(n, unix.SIGKILL))
		}
	}
}

func TestDescendantsEndWithTheRun(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "pids")
	if r, err := Run(t.Context(), jobOf("descendants and succeed", file), roomy, nil); err != nil || r.Status != results.OK {
		t.Errorf("got %+v and error %v", r, err)
	}
	wantNoSurvivors(t, file)
}

func TestAnInterruptedRunIsNoResult(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "pids")
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		awaitTraces(file)
		cancel()
	}()
	if r, err := Run(ctx, jobOf("descendants and hang", file), roomy, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %+v and error %v", r, err)
	}
	wantNoSurvivors(t, file)
}

func TestDescendantsDieWithTheHarness(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "pids")
	harness := exec.Command(os.Args[0], "harness", file)
	check(harness.Start())
	awaitTraces(file)
	check(harness.Process.Kill())
	if err := harness.Wait(); err == nil {
		t.Error("the harness ended of itself")
	}
	wantNoSurvivors(t, file)
}

// Run makes a job that has no stops.
func Run(ctx context.Context, job worker.Job, limits results.Limits, cpus []int) (last Result, err error) {
	err = Pass(ctx, job, limits, cpus, func(r Result) error { last = r; return nil })
	return last, err
}

func TestAWorkerThatIsKilledFromOutsideHasNoResult(t *testing.T) {
	if r, err := Run(t.Context(), jobOf("die", ""), roomy, nil); !errors.Is(err, ErrFault) || !strings.Contains(err.Error(), "signal: killed") {
		t.Errorf("got %+v and the error %v", r, err)
	}
}
