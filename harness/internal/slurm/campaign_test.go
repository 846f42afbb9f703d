//go:build slurm

package slurm

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/testbin"
)

func TestSmokeMatchesALocalRun(t *testing.T) {
	b := newBench(t)
	smoke, err := filepath.Abs("../../../experiments/smoke/smoke.yaml")
	b.must(err)
	b.start("run", smoke, "--out", b.out).ends(0)
	local := b.records()

	b.out = `it's a "100%a" $(cluster) %j`
	args := []string{"run", smoke, "--out", b.out, "--backend", "slurm", "--tasks", "100"}
	b.start(append(args, "--detach", "--sbatch-option=--hold")...).ends(0, "in 4 tasks")
	cached := map[string]os.FileInfo{}
	for _, file := range b.glob("cache/*") {
		cached[file], err = os.Stat(b.path(b.out, file))
		b.must(err)
	}
	waiting := b.start(args...)
	waiting.says("is waiting: JobHeldUser")
	b.slurm("scontrol", "release", strings.Join(b.queued(), ","))
	waiting.ends(0, "Attached to 4 Slurm tasks", "report.html")

	records, nodes := b.records(), map[string]int{}
	for id, want := range local {
		got := records[id]
		nodes[got.Host]++
		if got.Paths != want.Paths || got.Cost != want.Cost || got.Digest != want.Digest || got.Expansions != want.Expansions || got.Build != want.Build {
			t.Errorf("on the cluster: %+v\nlocally: %+v", got, want)
		}
	}
	t.Logf("%d runs, by node: %v", len(records), nodes)
	if len(records) != len(local) || nodes["node1"] == 0 || nodes["node2"] == 0 {
		t.Errorf("want %d runs, on both nodes", len(local))
	}
	if files, logs := b.glob("records/*"), b.glob("slurm/*/*.log"); len(files) != 4 || len(logs) != 4 {
		t.Errorf("want a record file and a log for each of 4 tasks: %q, %q", files, logs)
	}
	for _, file := range b.glob("cache/*") {
		if now, _ := os.Stat(b.path(b.out, file)); !os.SameFile(now, cached[file]) {
			t.Errorf("%s was built after the submission", file)
		}
	}
	if out := b.start(args...).ends(0, "0 runs to make"); len(cached) == 0 || strings.Contains(out, "Submitted") {
		t.Errorf("%d cache files, and a finished campaign said:\n%s", len(cached), out)
	}
}

func TestCancelAndResume(t *testing.T) {
	b := newBench(t)
	b.out = `back\slash %a`
	b.submit("--detach").ends(0, "Submitted job", "Leaving 2 Slurm tasks")
	b.atGate(2)
	b.start("run", "gated.yaml", "--out", b.out).ends(2, "in use by 2 Slurm tasks", "--backend slurm", "kspbench cancel")

	waiting := b.submit()
	waiting.says("Attached")
	b.start("cancel", b.out).ends(0, "Cancelled 2 Slurm tasks")
	waiting.ends(1, "cancelled with 4 runs left")
	b.drained()
	b.start("cancel", b.out).ends(0, "has no Slurm task")

	// Slurm's own command stops a campaign too, whether a task has started or not.
	waiting = b.submit("--jobs", "1")
	task := b.atGate(3)[2].task
	b.slurm("scancel", task[:strings.Index(task, "_")])
	waiting.ends(1, "cancelled with 4 runs left")

	b.openGate()
	b.submit().ends(0, "4 runs to make, 4 already recorded", "report.html")
	b.complete(3)
}

func TestLaterCallsSubmitOnlyWhatIsMissing(t *testing.T) {
	b := newBench(t)
	first := b.submit("--instances", "1")
	b.atGate(1)
	b.must(first.Process.Signal(syscall.SIGINT))
	first.ends(130, "Leaving 1 Slurm task", "kspbench cancel results")

	second := b.submit()
	second.says("Submitted")
	b.must(second.Process.Kill())
	second.ends(-1, "Attached to 1 Slurm task", "4 runs in 1 task")

	b.atGate(2)
	t.Run("with a filter for squeue", func(t *testing.T) {
		t.Setenv("SQUEUE_PARTITION", "brief")
		if out := b.submit("--detach").ends(0, "Attached to 2 Slurm tasks"); strings.Contains(out, "Submitted") {
			t.Errorf("submitted twice:\n%s", out)
		}
	})

	// A copy of the folder has no hold on the tasks of the original.
	b.must(os.CopyFS(b.path("copy"), os.DirFS(b.path(b.out))))
	b.start("cancel", "copy").ends(0, "has no Slurm task")
	b.openGate()
	b.complete(0)
	b.submit("--detach").ends(0, "0 runs to make", "report.html")
}

func TestOrdersThatWereNeverSubmitted(t *testing.T) {
	b := newBench(t)
	b.openGate()
	// This is what a command leaves that is killed just before sbatch. Should
	// sbatch get through after all, as the release stands for, nothing is doubled.
	b.submit("--detach", "--sbatch-option=--hold").ends(0)
	late := strings.Join(b.queued(), ",")
	b.slurm("scontrol", "update", "JobId="+late[:strings.Index(late, "_")], "JobName=unknown")
	b.submit().ends(0, "2 Slurm tasks ended with runs left", "Submitted")
	b.slurm("scontrol", "release", late)
	b.complete(0)
}

func TestBegunLocallyAndRebuiltWhileQueued(t *testing.T) {
	b := newBench(t)
	b.openGate()
	b.start("run", "gated.yaml", "--out", b.out, "--k", "1").ends(0)
	// The nodes are this machine, so the local records are moved to another.
	file := b.path(b.out, b.glob("records/*")[0])
	data, err := os.ReadFile(file)
	b.must(err)
	data = regexp.MustCompile(`,"checksum":"\w+"`).ReplaceAll(data, nil)
	b.must(os.WriteFile(file, bytes.ReplaceAll(data, []byte(`"machine":"`), []byte(`"machine":"laptop`)), 0o666))

	built := b.program
	content, err := os.ReadFile(built)
	b.must(err)
	b.write("kspbench", string(content))
	b.program = b.path("kspbench")
	b.submit("--detach", "--sbatch-option=--hold").ends(0, "6 runs in 2 tasks")
	b.write("kspbench", "#!/bin/sh\nexit 1\n")
	b.slurm("scontrol", "release", strings.Join(b.queued(), ","))
	b.complete(0)

	b.program = built
	b.submit().ends(0)
	report, err := os.ReadFile(b.path(b.out, "report.html"))
	if err != nil || !bytes.Contains(report, []byte("2 machines")) {
		t.Errorf("the report does not tell of 2 machines (%v)", err)
	}
}

func TestRetryRunsOnce(t *testing.T) {
	b := newBench(t)
	b.openGate()
	b.submit("--constraint", "second", "--k", "1").ends(0)
	b.submit("--constraint", "second", "--k", "1", "--retry", "ok").ends(0, "2 runs to make")
	starts := b.starts()
	if len(starts) != 4 || slices.ContainsFunc(starts, func(s start) bool { return s.node != "node2" }) {
		t.Errorf("want 4 starts on node2: %v", starts)
	}
}

func TestNothingIsSubmitted(t *testing.T) {
	b := newBench(t)
	b.submit("--dry-run", "--account", "my lab").ends(0, "'--account=my lab'", "--time=21", "--mem=538M", "--array=0-1", "#!/bin/sh")
	if files := b.glob("*/*"); len(files) > 0 {
		t.Errorf("a dry run wrote %q", files)
	}
	b.submit("--partition", "nowhere").ends(2, "invalid partition specified: nowhere")
	b.submit("--partition", "closed").ends(2, "Required partition not available")
	b.submit("--partition", "brief").ends(2, "needs 6 minutes, but partition brief allows 3")
	b.submit("--constraint", "third").ends(2, "Invalid feature specification")
	b.submit("--sbatch-option=--no-such-option").ends(2, "unrecognized option")
	if queued, orders := b.queued(), b.glob("slurm/*/*"); len(queued)+len(orders) > 0 {
		t.Errorf("left behind: %q, %q", queued, orders)
	}
}

func TestAProgramOfOnesOwnInOnePass(t *testing.T) {
	b := newBench(t)
	testbin.CopyOwn(t, b.dir)
	b.program = testbin.BuildOwn(t, b.dir)
	manifest, err := os.ReadFile(b.path("manifest.yaml"))
	b.must(err)
	b.write("manifest.yaml", string(manifest)+"limits: {memory: 256MiB}\n")
	b.start("run", "manifest.yaml", "--out", b.out, "--backend", "slurm", "--tasks", "4", "--one-pass", "--k", "1,10").ends(0, "Submitted job")
	records, nodes := b.records(), map[string]string{}
	for _, r := range records {
		heat := r.Experiment + " " + r.Instance
		if node, seen := nodes[heat]; r.Status != results.OK || seen && node != r.Host {
			t.Errorf("its rivals ran on %q: %+v", node, r)
		}
		nodes[heat] = r.Host
	}
	if len(records) != 48 {
		t.Errorf("%d records, want 48", len(records))
	}
}
