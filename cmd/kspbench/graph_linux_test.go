package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/kspbench/kspbench/internal/testbin"
)

// The input is a pipe that stays open, so the reading never ends by itself.
func TestSolveShowsALongReadAndCanBeInterrupted(t *testing.T) {
	t.Parallel()
	cmd := exec.CommandContext(t.Context(), testbin.Path(t), "solve", "graph", "--edges", "/dev/stdin", "--from", "a", "--to", "b")
	stdin, _ := cmd.StdinPipe()
	stderr, _ := cmd.StderrPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	defer time.AfterFunc(time.Minute, func() { stdin.Close() }).Stop()
	fmt.Fprint(stdin, strings.Repeat("a b 1\n", 1000))
	if line, _ := bufio.NewReader(stderr).ReadString('\n'); line != "reading the input: 6.0 kB\n" {
		t.Errorf("got %q", line)
	}
	start := time.Now()
	if err := cmd.Process.Signal(syscall.SIGINT); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 130 || time.Since(start) > 30*time.Second {
		t.Errorf("after %v: %v", time.Since(start), err)
	}
}

// BenchmarkEdgeList reads ten million rows, and a tenth of them to compare. They join
// 2.5 million vertices at random, so no part of the reading finds its data in a cache.
func BenchmarkEdgeList(b *testing.B) {
	for _, kind := range []struct{ name, vertex, cost, direction string }{
		{"numbers", "%d", "%.2f", "directed"},
		{"names", "Crossing number %d", "%.13f", "undirected"},
	} {
		b.Run(kind.name, func(b *testing.B) {
			write := func(rows int) string {
				path := filepath.Join(b.TempDir(), "edges.csv")
				file, err := os.Create(path)
				if err != nil {
					b.Fatal(err)
				}
				defer file.Close()
				w, random, row := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 1)), kind.vertex+","+kind.vertex+","+kind.cost+"\n"
				fmt.Fprintln(w, "source,target,length")
				for i := range rows {
					fmt.Fprintf(w, row, random.IntN(rows/4)*min(i, 1), random.IntN(rows/4), 1000*random.Float64())
				}
				if err := w.Flush(); err != nil {
					b.Fatal(err)
				}
				return path
			}
			read := func(path string) (seconds, mib float64) {
				first := fmt.Sprintf(kind.vertex, 0)
				cmd, start := exec.Command(testbin.Path(b), "solve", "graph", "--edges", path, "--direction", kind.direction, "--from", first, "--to", first), time.Now()
				if out, err := cmd.CombinedOutput(); err != nil {
					b.Fatalf("%v: %s", err, out)
				}
				return time.Since(start).Seconds(), float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
			}
			small, large := write(1_000_000), write(10_000_000)
			for b.Loop() {
				tenthSeconds, tenthMiB := read(small)
				seconds, mib := read(large)
				b.ReportMetric(seconds*1e9, "ns/op")
				b.ReportMetric(mib, "peak-MiB")
				b.ReportMetric(seconds/tenthSeconds, "×time-of-a-tenth")
				b.ReportMetric(mib/tenthMiB, "×memory-of-a-tenth")
			}
		})
	}
}
