//go:build slurm

package slurm

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"testing"
)

func TestRequeuedTask(t *testing.T) {
	b := newBench(t)
	waiting := b.submit()
	b.slurm("scontrol", "requeue", b.atGate(2)[0].task)
	b.atGate(3)
	b.openGate()
	if out := waiting.ends(0); strings.Count(out, "Submitted") != 1 {
		t.Errorf("a requeued task was submitted again:\n%s", out)
	}
	b.complete(1)
}

func TestTaskOutOfTime(t *testing.T) {
	b := newBench(t)
	waiting := b.submit()
	b.slurm("scontrol", "update", "JobId="+b.atGate(2)[0].task, "EndTime=now+2")
	waiting.says("(TIMEOUT)")
	b.openGate()
	waiting.ends(0, "2 runs in 1 task")
	b.complete(1)
}

// cutOffNode2 kills the node's slurmd, and returns the run that it has in hand.
func (b *bench) cutOffNode2() start {
	held := b.atGate(2)
	b.signalDaemon("node2", syscall.SIGKILL)
	// The new daemon detaches, and ends with the cluster.
	b.Cleanup(func() { b.must(exec.Command("slurmd", "-N", "node2").Run()) })
	return held[slices.IndexFunc(held, func(s start) bool { return s.node == "node2" })]
}

func TestNodeDies(t *testing.T) {
	b := newBench(t)
	waiting := b.submit("--sbatch-option=--no-requeue")
	lost := b.cutOffNode2()
	// The task's parent is its slurmstepd, which would report its death.
	status, err := os.ReadFile("/proc/" + lost.pid + "/status")
	b.must(err)
	_, parent, _ := strings.Cut(string(status), "PPid:")
	b.signal(strings.Fields(parent)[0], syscall.SIGKILL)
	b.signal(lost.pid, syscall.SIGKILL)
	b.openGate()
	waiting.ends(0, "(NODE_FAIL)", "2 runs in 1 task")
	b.complete(1)
}

func TestLostNodeStillWrites(t *testing.T) {
	b := newBench(t)
	waiting := b.submit()
	lost := b.cutOffNode2()
	// The task sleeps through the opening of the gate and its own requeuing, and
	// wakes up with a finished run in its hand.
	b.signal(lost.pid, syscall.SIGSTOP)
	b.openGate()
	waiting.ends(0)
	b.signal(lost.pid, syscall.SIGCONT)
	_, index, _ := strings.Cut(lost.task, "_")
	b.until("the lost task gives up", func() bool {
		log, _ := os.ReadFile(b.path(b.out, b.glob("slurm/*/" + index + ".log")[0]))
		return strings.Contains(string(log), "records nothing more")
	})
	b.complete(1)
}

func TestControllerDoesNotAnswer(t *testing.T) {
	b := newBench(t)
	waiting := b.submit()
	b.atGate(2)
	b.signalDaemon("controller", syscall.SIGSTOP)
	func() {
		defer b.signalDaemon("controller", syscall.SIGCONT)
		waiting.says("squeue failed")
	}()
	b.openGate()
	if out := waiting.ends(0); strings.Count(out, "Submitted") != 1 {
		t.Errorf("live tasks were submitted again:\n%s", out)
	}
	b.complete(0)
}

func TestTasksThatAlwaysFail(t *testing.T) {
	b := newBench(t)
	// No Go program starts with this setting.
	out := b.submit("--sbatch-option=--export=ALL,GOMEMLIMIT=none").ends(1, "3 submissions in a row", "(FAILED)", "GOMEMLIMIT")
	if n := strings.Count(out, "Submitted"); n != fruitlessRounds {
		t.Errorf("%d submissions:\n%s", n, out)
	}
}

func TestATaskThatIsHeldSaysSo(t *testing.T) {
	b := newBench(t)
	waiting := b.submit()
	held := b.atGate(2)[0].task
	b.slurm("scontrol", "requeuehold", "State=SpecialExit", held)
	waiting.says("SPECIAL_EXIT")
	b.openGate()
	b.slurm("scontrol", "release", held)
	waiting.ends(0, "scontrol release")
	b.complete(1)
}

// wrap puts a script in front of one of Slurm's commands, which it can call as $real.
func (b *bench) wrap(program, script string) {
	real, err := exec.LookPath(program)
	b.must(err)
	b.write(program, "#!/bin/sh\nreal="+real+"\n"+script+"\n")
	b.Setenv("PATH", b.dir+":"+os.Getenv("PATH"))
}

func TestASubmissionThatTimedOutWasAccepted(t *testing.T) {
	b := newBench(t)
	b.wrap("sbatch", `$real "$@" >/dev/null; echo 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation' >&2; exit 1`)
	b.openGate()
	if out := b.submit().ends(0); strings.Count(out, "Submitted") != 1 {
		t.Errorf("want one submission:\n%s", out)
	}
	b.complete(0)
}

func TestTheControllerTimesOutOnASecondSubmission(t *testing.T) {
	b := newBench(t)
	b.wrap("sinfo", `if rm deaf 2>/dev/null; then echo 'slurm_load_partitions: Socket timed out on send/recv operation' >&2; exit 1; fi; exec $real "$@"`)
	waiting := b.submit()
	task := b.atGate(2)[0].task
	b.write("deaf", "")
	b.slurm("scontrol", "update", "JobId="+task, "EndTime=now+2")
	waiting.says("(TIMEOUT)")
	b.openGate()
	waiting.ends(0, "Slurm did not answer", "2 runs in 1 task")
	b.complete(1)
}

// The test cluster has no accounting database, so any command that is sent elsewhere fails.
func TestAJobIsLookedForOnItsOwnCluster(t *testing.T) {
	b := newBench(t)
	b.submit("--detach").ends(0)
	b.atGate(2)
	b.must(os.Setenv(clustersVariable, "elsewhere")) //nolint:usetesting // It must be gone before the test ends.
	waiting := b.submit()
	b.must(os.Unsetenv(clustersVariable))
	waiting.says("Attached to 2 Slurm tasks")
	b.openGate()
	waiting.ends(0)
	b.complete(0)
}
