// Package progress shows how far long work has come: as a bar on a terminal, and
// elsewhere as a plain line now and then. It uses no colour.
//
// [StartRuns] starts a [Meter] for the runs of a campaign, and [Start] one for any
// other work, such as fetching a file or reading a graph. The caller moves it on with
// [Meter.Add] or [Meter.Reach], and must call [Meter.Stop].
package progress

import (
	"fmt"
	"io"
	"os"
	"path"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"github.com/kspbench/kspbench/internal/termtable"
)

const (
	// linePeriod is the time between two lines in a log. The lines of a campaign
	// grow rarer, up to campaignPeriod, so that a night's log stays short.
	linePeriod     = 10 * time.Second
	campaignPeriod = 5 * time.Minute
	// redrawPeriod is long, since drawing takes time from a core that is measuring.
	redrawPeriod = 500 * time.Millisecond
	// namedBarWidth leaves room for a name before the bar.
	namedBarWidth = 40
)

// Meter shows one piece of work. It is safe for concurrent use.
type Meter struct {
	name  string
	spell func(done int64) string
	done  atomic.Int64
	// bar is nil unless the output is a terminal.
	bar  *mpb.Bar
	stop func()

	mu  sync.Mutex
	out io.Writer
}

// Start shows the work of this name on w. total is 0 if it is not known. spell puts
// the amount that is done into words, and is called from another goroutine. If name
// is a path, the bar has only its last element.
func Start(w io.Writer, name string, total int64, spell func(done int64) string) *Meter {
	m := &Meter{name: name, spell: spell, out: w}
	m.start(total, linePeriod)
	return m
}

// StartRuns shows on w how many of total runs are done, and how long the rest will take.
func StartRuns(w io.Writer, total int) *Meter {
	began := time.Now()
	m := &Meter{spell: func(done int64) string { return describeRuns(done, int64(total), time.Since(began)) }, out: w}
	m.start(int64(total), campaignPeriod)
	return m
}

func (m *Meter) start(total int64, longestPeriod time.Duration) {
	if f, ok := termtable.Unfit(m.out).(*os.File); ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" {
		m.startBar(total)
	} else {
		m.startLines(longestPeriod)
	}
}

func (m *Meter) startBar(total int64) {
	container := mpb.New(mpb.WithOutput(termtable.Unfit(m.out)), mpb.WithRefreshRate(redrawPeriod))
	options := []mpb.BarOption{mpb.AppendDecorators(decor.Any(func(decor.Statistics) string { return m.spell(m.done.Load()) }))}
	if m.name != "" {
		options = append(options, mpb.BarWidth(namedBarWidth), mpb.PrependDecorators(decor.Name(path.Base(m.name))))
	}
	// A bar that gets its total only afterwards does not end on reaching it, and so
	// takes notices until Stop.
	m.bar = container.AddBar(0, options...)
	m.bar.SetTotal(total, false)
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

func (m *Meter) startLines(longestPeriod time.Duration) {
	prefix := ""
	if m.name != "" {
		prefix = m.name + ": "
	}
	quit := make(chan struct{})
	var printer sync.WaitGroup
	printer.Go(func() {
		for wait := linePeriod; ; wait = min(wait*3/2, longestPeriod) {
			select {
			case <-quit:
				return
			case <-time.After(wait):
				m.Notice(prefix + m.spell(m.done.Load()))
			}
		}
	})
	m.stop = func() {
		close(quit)
		printer.Wait()
	}
}

// Add counts n more as done.
func (m *Meter) Add(n int) {
	m.done.Add(int64(n))
	if m.bar != nil {
		m.bar.IncrBy(n)
	}
}

// Reach says how much is done in all.
func (m *Meter) Reach(done int64) {
	m.done.Store(done)
	if m.bar != nil {
		m.bar.SetCurrent(done)
	}
}

// Notice prints a line, above the bar if there is one.
func (m *Meter) Notice(line string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	fmt.Fprintln(m.out, line)
}

// Stop removes the bar, and returns how much was done.
func (m *Meter) Stop() int {
	m.stop()
	return int(m.done.Load())
}
