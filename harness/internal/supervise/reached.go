package supervise

import (
	"os"
	"os/exec"

	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/results"
)

// What a killed worker held is more than the measure of its search would have
// counted. The bound leaves out the unused part of huge pages and the checker's
// table of walks, and then half of the rest, which the collector may let be garbage.
const (
	hugePageSlack = 16 << 20
	checkerBytes  = 128
)

// signals is the pipe on which a worker tells how far its search has come. It is
// read only at a stop and after a kill, and has no ends for an external solver.
type signals struct {
	r, w *os.File
	// last is the latest signal that has been read, if heard.
	last  worker.Signal
	heard bool
}

func listen(cmd *exec.Cmd, job worker.Job) (s *signals, err error) {
	s = &signals{}
	if job.Beacon {
		s.r, s.w, err = os.Pipe()
		cmd.ExtraFiles = []*os.File{s.w}
	}
	return s, err
}

func (s *signals) close() {
	// Closing a nil file is a harmless error.
	_, _ = s.r.Close(), s.w.Close()
}

// drain reads the signals so far, without waiting for any. The pipe does not block.
func (s *signals) drain() {
	raw, err := s.r.SyscallConn()
	if err != nil {
		return
	}
	_ = raw.Control(func(fd uintptr) {
		var data [worker.SignalSize]byte
		for {
			if n, _ := unix.Read(int(fd), data[:]); n < len(data) {
				return
			}
			s.last, s.heard = worker.DecodeSignal(data), true
		}
	})
}

// reached bounds the measures of a run that has just hit a limit from below.
func (w *watchdog) reached(job worker.Job, f *family, s *signals) results.Reached {
	if f.external {
		return results.Reached{Seconds: f.seen().cpu.Seconds(), Bytes: f.peak}
	}
	s.drain()
	signal := s.last
	if !s.heard {
		return results.Reached{}
	}
	searched := signal.Searched
	if signal.Since > 0 {
		// A tenth is left for the check of the walk in hand, of which no signal has told.
		searched += max(w.killed-signal.Since, 0) * 9 / 10
	}
	grown := w.mostMemory - signal.Base - hugePageSlack - checkerBytes*int64(job.K)
	return results.Reached{Seconds: max(searched-w.paused-w.suspended, 0).Seconds(), Bytes: max(grown/2, 0)}
}
