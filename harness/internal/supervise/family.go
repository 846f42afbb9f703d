package supervise

import (
	"os/exec"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/harness/internal/worker/proc"
	"github.com/kspbench/kspbench/internal/results"
)

// family is a worker and its descendants.
//
// A worker leads a process group, which dies with the harness. One that runs an
// external solver leads a session instead, and adopts the solver's orphans, so all
// stay in its tree. That worker outlives the harness for as long as it takes to
// kill them.
type family struct {
	leader   int
	external bool
	began    time.Time
	// groups has the tethers of the process groups that were seen and still exist.
	groups map[int]proc.Tether

	// members has the last sight of each descendant, and departed the sum of the
	// last sights of those that have ended.
	members  map[int]member
	departed member
	// peak is the most memory that the descendants were seen to hold together.
	peak int64
	// nextShares is the earliest time at which shares of pages are read again.
	nextShares time.Time
}

type member struct{ cpu, waited time.Duration }

// usage is what a family has used so far, and what it holds.
type usage struct {
	cpu, waited     time.Duration
	memory, swapped int64
	// workerStopped and solverStopped say that the worker, or any descendant, has had a SIGSTOP.
	workerStopped, solverStopped bool
}

func start(cmd *exec.Cmd, cpus []int, external bool) (*family, error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: external, Setpgid: !external}
	if err := launch(cmd, cpus, external); err != nil {
		return nil, err
	}
	f := &family{leader: cmd.Process.Pid, external: external, began: time.Now(), groups: map[int]proc.Tether{}}
	if !external {
		f.groups[f.leader] = proc.Tie(f.leader)
	}
	return f, nil
}

// look reads the family's usage. Its memory is exact only where that could decide
// whether it is over limit; otherwise it may be lower.
func (f *family) look(limit int64) usage {
	own := proc.Read(f.leader)
	u := usage{cpu: own.CPU + own.Reaped, memory: own.Private, swapped: own.Swapped, workerStopped: own.Stopped}
	if !f.external {
		// It has not waited much if it had its core for most of the time.
		if age := time.Since(f.began); age-u.cpu > max(processFloor, age/25) {
			u.waited = proc.Waited(f.leader)
		}
		if own.Private <= limit && own.Private+own.Shared > limit && f.sharesAreDue() {
			defer f.rest(time.Now())
			u.memory += proc.SharedAnonymous(f.leader)
		}
		return u
	}

	pids := f.descendants()
	f.tether(pids)
	statuses, members := make([]proc.Status, len(pids)), make(map[int]member, len(pids))
	for i, pid := range pids {
		s, last := proc.Read(pid), f.members[pid]
		statuses[i], members[pid] = s, member{max(s.CPU, last.cpu), max(proc.Waited(pid), last.waited)}
		u.cpu, u.swapped, u.solverStopped = u.cpu+s.CPU+s.Reaped, u.swapped+s.Swapped, u.solverStopped || s.Stopped
	}
	for pid, last := range f.members {
		if _, present := members[pid]; !present && unix.Kill(pid, 0) == nil {
			members[pid] = last // it was passing to its new parent
		} else if !present {
			f.departed = f.departed.plus(last)
		}
	}
	f.members = members
	seen := f.seen()
	u.cpu, u.waited = max(u.cpu, own.CPU+seen.cpu), seen.waited
	f.raisePeak(pids, statuses)
	u.memory += f.peak
	return u
}

func (m member) plus(n member) member { return member{m.cpu + n.cpu, m.waited + n.waited} }

// seen returns the times of all descendants, each as it was last seen.
func (f *family) seen() member {
	sum := f.departed
	for _, m := range f.members {
		sum = sum.plus(m)
	}
	return sum
}

// raisePeak counts each page once, however many of the processes map it.
func (f *family) raisePeak(pids []int, statuses []proc.Status) {
	var most int64
	for _, s := range statuses {
		f.peak, most = max(f.peak, s.Private+s.Shared), most+s.Private+s.Shared
	}
	if most <= f.peak+f.peak/100 || !f.sharesAreDue() {
		return
	}
	defer f.rest(time.Now())
	shares := make([]int64, len(pids))
	for i, pid := range pids {
		shares[i] = proc.Share(pid)
	}
	// The share of a process that has ended or started another program meanwhile
	// may have passed to those that were read after it.
	var sum int64
	for i, pid := range pids {
		if after := proc.Read(pid); after.Private+after.Shared >= (statuses[i].Private+statuses[i].Shared)/8*7 {
			sum += shares[i]
		}
	}
	f.peak = max(f.peak, sum)
}

// sharesAreDue and rest keep the walking of page tables, which holds up the
// process that is read, to a twentieth of the time.
func (f *family) sharesAreDue() bool { return !time.Now().Before(f.nextShares) }

func (f *family) rest(began time.Time) {
	f.nextShares = began.Add(min(20*time.Since(began), 5*time.Second))
}

// complete adds what a worker cannot learn from the ends of a solver's processes:
// the memory that they held together, and the time of those that no parent waited
// for because it ignored SIGCHLD.
func (f *family) complete(o *results.Outcome) {
	if !f.external || o.Status != results.OK {
		return
	}
	o.PeakRSSBytes = max(o.PeakRSSBytes, f.peak)
	if o.MemoryMethod == worker.FamilyPeak {
		o.MemoryBytes = o.PeakRSSBytes
	}
	if o.TimeMethod == worker.FamilyTime {
		o.Seconds = max(o.Seconds, f.seen().cpu.Seconds())
	}
}

func (f *family) descendants() []int { return proc.Descendants(f.leader) }

// tether ties the groups of the processes to the harness, in case the worker is
// killed before it can end them.
func (f *family) tether(pids []int) {
	for group, t := range f.groups {
		if unix.Kill(-group, 0) == unix.ESRCH {
			t.Cut()
			delete(f.groups, group)
		}
	}
	for _, pid := range pids {
		// Group 0 would mean the harness's own.
		if group, err := unix.Getpgid(pid); err == nil && group > 0 && group != f.leader {
			if _, tied := f.groups[group]; !tied {
				f.groups[group] = proc.Tie(group)
			}
		}
	}
}

// kill ends a worker that is still running, and its descendants.
func (f *family) kill() {
	if f.external {
		// The worker keeps the tree together until the last, and must not take
		// the solver's death for its outcome.
		_ = unix.Kill(f.leader, unix.SIGSTOP)
		proc.Kill(f.descendants)
	}
	_ = unix.Kill(-f.leader, unix.SIGKILL) // it may be gone already
}

// end kills what a worker that has ended has left behind.
func (f *family) end() {
	_ = unix.Kill(-f.leader, unix.SIGKILL)
	if f.external {
		proc.Kill(func() []int { return proc.Session(f.leader) })
	}
	for _, t := range f.groups {
		t.Cut()
	}
}
