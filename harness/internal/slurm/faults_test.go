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
