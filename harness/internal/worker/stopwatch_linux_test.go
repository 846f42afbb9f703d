package worker

import (
	"os/exec"
	"runtime"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/internal/results"
)

func TestOnlyTimeLostWhileRunningCounts(t *testing.T) {
	var clock stopwatch
	var o results.Outcome
	clock.start()
	clock.stop()
	time.Sleep(300 * time.Millisecond)
	began := time.Now()
	clock.start()
	time.Sleep(50 * time.Millisecond)
	clock.stop()
	span := time.Since(began).Seconds()
	if clock.measure(&o); o.LostSeconds < 0.04 || o.LostSeconds > o.Seconds || o.Seconds > span+0.1 {
		t.Errorf("%g s of %g s were lost, in a sleep of %g s", o.LostSeconds, o.Seconds, span)
	}
}

func TestWaitingForTheCoreIsSeen(t *testing.T) {
	// The thread is never unlocked, so its affinity ends with the test.
	runtime.LockOSThread()
	var mask, one unix.CPUSet
	must(t, unix.SchedGetaffinity(0, &mask))
	for cpu := 0; one.Count() == 0; cpu++ {
		if mask.IsSet(cpu) {
			one.Set(cpu)
		}
	}
	must(t, unix.SchedSetaffinity(0, &one))
	rival := exec.Command("sh", "-c", "while :; do :; done")
	rival.SysProcAttr = childAttributes()
	must(t, rival.Start())
	defer func() { _, _ = rival.Process.Kill(), rival.Wait() }()

	var clock stopwatch
	var o results.Outcome
	for clock.total < 200*time.Millisecond {
		clock.start()
		for began := time.Now(); time.Since(began) < 20*time.Microsecond; {
		}
		clock.stop()
	}
	if clock.measure(&o); o.LostSeconds < o.Seconds/5 || o.WaitedSeconds == 0 {
		t.Errorf("of %g s beside a rival, %g s were lost and %g s waited", o.Seconds, o.LostSeconds, o.WaitedSeconds)
	}
}
