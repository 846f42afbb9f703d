package worker

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/harness/internal/worker/proc"
	"github.com/kspbench/kspbench/internal/results"
)

const mib = 1 << 20

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// withAndWithoutHugePages calls f twice. The setting passes to child processes.
func withAndWithoutHugePages(t *testing.T, f func(huge bool)) {
	f(true)
	must(t, unix.Prctl(unix.PR_SET_THP_DISABLE, 1, 0, 0, 0))
	defer func() { must(t, unix.Prctl(unix.PR_SET_THP_DISABLE, 0, 0, 0, 0)) }()
	f(false)
}

// workersMeter returns a meter, and gives Go code one thread as a worker has.
func workersMeter(t *testing.T) *memoryMeter {
	threads := runtime.GOMAXPROCS(1)
	t.Cleanup(func() { runtime.GOMAXPROCS(threads) })
	meter, err := newMemoryMeter()
	must(t, err)
	return meter
}

func near(got, want int64) bool {
	return math.Abs(float64(got-want)) <= max(0.05*float64(want), 128<<10)
}

func mapped(t *testing.T, fd, size, flags int) []byte {
	memory, err := unix.Mmap(fd, 0, size, unix.PROT_READ|unix.PROT_WRITE, flags)
	must(t, err)
	t.Cleanup(func() { must(t, unix.Munmap(memory)) })
	return memory
}

// alone runs the test again in a process of its own, and reports whether this is that
// process. A worker's first reading has no leftovers of other tests in it either.
func alone(t *testing.T) bool {
	if os.Getenv("KSPBENCH_ALONE") != "" {
		return true
	}
	cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), "KSPBENCH_ALONE=1", "GOMAXPROCS=1")
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
	return false
}

func TestOnlyPagesWithDataCount(t *testing.T) {
	if !alone(t) {
		return
	}
	const size = 32 * mib
	page := os.Getpagesize()
	for name, allocate := range map[string]func() []byte{
		"the Go heap":       func() []byte { return make([]byte, size) },
		"a private mapping": func() []byte { return mapped(t, -1, size, unix.MAP_PRIVATE|unix.MAP_ANON) },
		"a shared mapping":  func() []byte { return mapped(t, -1, size, unix.MAP_SHARED|unix.MAP_ANON) },
	} {
		withAndWithoutHugePages(t, func(huge bool) {
			meter := workersMeter(t)
			memory := allocate()
			_ = unix.Madvise(memory, unix.MADV_HUGEPAGE) // as where the system gives them unasked
			// Of every eight pages, one gets a byte at its end, one gets a zero, and one is read.
			var sum byte
			for at := 0; at < size; at += 8 * page {
				memory[at+page-1], memory[at+page] = 1, 0
				sum += memory[at+2*page]
			}
			var o, without results.Outcome
			must(t, meter.measure(&o))
			must(t, meter.measure(&without, memory[:size/2]))
			if !near(o.MemoryBytes, size/8) || !near(without.MemoryBytes, size/16) || o.MemoryPages != results.DataPages || sum != 0 {
				t.Errorf("%s, huge pages %t: %d bytes of %s, and %d without the first half; want %d", name, huge, o.MemoryBytes, o.MemoryMeasuredAs(), without.MemoryBytes, size/8)
			}
			t.Cleanup(func() { runtime.KeepAlive(memory) })
		})
	}
}

func TestOfAMappedFileOnlyCopiesCount(t *testing.T) {
	path := filepath.Join(t.TempDir(), "table")
	must(t, os.WriteFile(path, []byte(strings.Repeat("x", 16*mib)), 0o666))
	f, err := os.Open(path)
	must(t, err)
	defer f.Close()
	meter := workersMeter(t)
	memory := mapped(t, int(f.Fd()), 16*mib, unix.MAP_PRIVATE)
	copy(memory[:6*mib], memory[10*mib:])
	var o results.Outcome
	if must(t, meter.measure(&o)); !near(o.MemoryBytes, 6*mib) {
		t.Errorf("%d bytes, want %d", o.MemoryBytes, 6*mib)
	}
}

func TestMeasuringLeavesPagesAsTheyAre(t *testing.T) {
	meter := workersMeter(t)
	memory := mapped(t, -1, 256*mib, unix.MAP_PRIVATE|unix.MAP_ANON)
	_ = unix.Madvise(memory, unix.MADV_HUGEPAGE)
	for at := 0; at < 16*mib; at += mib {
		memory[at] = 1
	}
	before := proc.Read(os.Getpid()).Private
	var first, last results.Outcome
	must(t, meter.measure(&first))
	for range 36 {
		must(t, meter.measure(&last))
	}
	// A huge page that is split and trimmed would lower the resident size by nearly 2 MiB.
	if after := proc.Read(os.Getpid()).Private; max(after-before, before-after) > mib || !near(last.MemoryBytes, first.MemoryBytes) {
		t.Errorf("the resident size went from %d to %d, and the measure from %d to %d", before, after, first.MemoryBytes, last.MemoryBytes)
	}
}

func TestGarbageLeavesNoTraceByChance(t *testing.T) {
	meter := workersMeter(t)
	var figures []int64
	var garbage []byte
	for round := range 12 {
		// This is enough for the collector to run, and for freed pages to be used again.
		for range 5000 + 397*round {
			garbage = bytes.Repeat([]byte{1}, 2000)
		}
		var o results.Outcome
		must(t, meter.measure(&o))
		figures = append(figures, o.MemoryBytes)
	}
	// The runtime's own tables grow in the first rounds.
	if !near(slices.Max(figures[4:]), slices.Min(figures[4:])) {
		t.Errorf("with %d bytes kept, the figures are %v", len(garbage), figures)
	}
}
