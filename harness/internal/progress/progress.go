// Package progress shows how far a campaign has come: as a bar on a terminal,
// and elsewhere as a few plain lines. It uses no colour.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
)

// Lines come ever more rarely, so that a night's log stays short.
const (
	firstLine   = 10 * time.Second
	longestWait = 5 * time.Minute
)

// Meter counts finished runs. It is safe for concurrent use.
type Meter struct {
	total int64
	began time.Time
	done  atomic.Int64
	// bar is nil unless the output is a terminal.
	bar  *mpb.Bar
	stop func()

	mu  sync.Mutex
	out io.Writer
}

// Start shows the progress of total runs on w, until [Meter.Stop].
func Start(w io.Writer, total int) *Meter {
	m := &Meter{total: int64(total), began: time.Now(), out: w}
	if takesBar(w) {
		m.startBar()
	} else {
		m.startLines()
	}
	return m
}

// takesBar reports whether w is a terminal on which a bar can be redrawn.
func takesBar(w io.Writer) bool {
	f, ok := termtable.Unfit(w).(*os.File)
	return ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
}

func (m *Meter) startBar() {
	// Drawing takes time from a core that is measuring, so it is done sparingly.
	container := mpb.New(mpb.WithOutput(termtable.Unfit(m.out)), mpb.WithRefreshRate(500*time.Millisecond))
	// With no total of its own the bar stays until Stop, and so takes notices.
	m.bar = container.AddBar(0, mpb.AppendDecorators(decor.Any(func(decor.Statistics) string { return m.status() })))
	m.bar.SetTotal(m.total, false)
	if screen, ok := m.out.(*termtable.Screen); ok {
		m.out = &termtable.Screen{Out: container, Width: screen.Width}
	} else {
		m.out = container
	}
	m.stop = func() {
		m.bar.Abort(true)
		container.Wait()
	}
}

func (m *Meter) startLines() {
	quit := make(chan struct{})
	var printer sync.WaitGroup
	printer.Go(func() {
		for wait := firstLine; ; wait = min(wait*3/2, longestWait) {
			select {
			case <-quit:
				return
			case <-time.After(wait):
				m.Notice(m.status())
			}
		}
	})
	m.stop = func() {
		close(quit)
		printer.Wait()
	}
}

// Add counts n more runs as finished.
func (m *Meter) Add(n int) {
	m.done.Add(int64(n))
	if m.bar != nil {
		m.bar.IncrBy(n)
	}
}

// Notice prints a line, above the bar if there is one.
func (m *Meter) Notice(line string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	fmt.Fprintln(m.out, line)
}

// Stop removes the bar, and returns how many runs were finished.
func (m *Meter) Stop() int {
	m.stop()
	return int(m.done.Load())
}

func (m *Meter) status() string { return describe(m.done.Load(), m.total, time.Since(m.began)) }

// describe extrapolates from the runs so far. They are a fair sample of the
// rest, because chains are shuffled.
func describe(done, total int64, elapsed time.Duration) string {
	text := fmt.Sprintf("%s of %s runs in %s", results.Whole(done), results.Whole(total), rough(elapsed))
	if done == 0 || done >= total {
		return text
	}
	left := min(float64(elapsed)/float64(done)*float64(total-done), 1<<62)
	return fmt.Sprintf("%s, about %s left", text, rough(time.Duration(left)))
}

// rough spells a duration in two units at most.
func rough(d time.Duration) string {
	if d < time.Hour {
		return d.Round(time.Second).String()
	}
	minutes := int64(d.Round(time.Minute).Minutes())
	return fmt.Sprintf("%dh%02dm", minutes/60, minutes%60)
}
