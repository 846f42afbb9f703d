package worker

import (
	"encoding/binary"
	"os"
	"time"

	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/harness/internal/worker/proc"
)

// beaconFile is the descriptor of the pipe that a job with Beacon has.
const beaconFile = 3

// Signal tells how far a search has come, in case its worker is killed at a limit.
// Limits cover the whole process, so they are themselves no bounds on the search.
type Signal struct {
	// Searched is the time on the search's clock. From Since on, by [Monotonic], it
	// grows as time does. Since is 0 while the clock is stopped for long.
	Searched, Since time.Duration
	// Base is the memory that the worker held before the search.
	Base int64
}

// Monotonic reads a clock that all processes share.
func Monotonic() time.Duration {
	var t unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_MONOTONIC, &t) // fails only on an unknown clock
	return time.Duration(t.Nano())
}

// SignalSize is the length of a signal in its pipe.
const SignalSize = 24

// DecodeSignal reads what a worker sent.
func DecodeSignal(data [SignalSize]byte) Signal {
	field := func(i int) int64 { return int64(binary.NativeEndian.Uint64(data[8*i:])) }
	return Signal{time.Duration(field(0)), time.Duration(field(1)), field(2)}
}

// beacon sends the signals of one search, only ever while its clock is stopped.
// A signal allows for some time off the clock that is yet to come, so that a search
// which stops for each of a million walks sends a few hundred. A nil beacon sends none.
type beacon struct {
	base int64
	// allowed is the time off the clock, in all, up to which the last signal holds.
	allowed time.Duration
}

func (j Job) newBeacon() *beacon {
	if !j.Beacon {
		return nil
	}
	unix.CloseOnExec(beaconFile)
	return &beacon{base: proc.Read(os.Getpid()).Private}
}

// running is called as the clock starts, with the time so far on it and off it.
// It reports whether it sent a signal, which takes time.
func (b *beacon) running(on, off time.Duration) bool {
	due := b != nil && off >= b.allowed
	if due {
		b.renew(on, off)
	}
	return due
}

func (b *beacon) renew(on, off time.Duration) {
	allowance := off/20 + 2*time.Millisecond
	b.allowed = off + allowance
	b.send(on, Monotonic()+allowance)
}

// halted is called before work that may keep the clock stopped for long.
func (b *beacon) halted(on time.Duration) {
	if b != nil {
		b.allowed = 0
		b.send(on, 0)
	}
}

// send allocates nothing, which would count as the search's memory.
func (b *beacon) send(searched, since time.Duration) {
	var data [SignalSize]byte
	for i, field := range [...]int64{int64(searched), int64(since), b.base} {
		binary.NativeEndian.PutUint64(data[8*i:], uint64(field))
	}
	_, _ = unix.Write(beaconFile, data[:]) // a harness that is gone needs none
}
