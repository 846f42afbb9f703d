package datasets

import (
	"fmt"
	"io"
	"path"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"

	"github.com/kspbench/kspbench/harness/internal/progress"
)

// linePeriod is the time between two lines of progress in a log.
const linePeriod = 10 * time.Second

// meter shows how far one transfer has come: as a bar on a terminal, and as a
// line now and then elsewhere.
type meter struct {
	w    io.Writer
	name string
	// total is 0 if the server does not tell it.
	done, total int64
	shown       time.Time
	bars        *mpb.Progress
	bar         *mpb.Bar
}

// newMeter begins at offset, with coming bytes to go; coming is -1 if unknown.
func newMeter(w io.Writer, name string, offset, coming int64) *meter {
	m := &meter{w: w, name: name, done: offset, shown: time.Now()}
	if coming >= 0 {
		m.total = offset + coming
	}
	if progress.TakesBar(w) {
		m.bars = mpb.New(mpb.WithOutput(w), mpb.WithWidth(40))
		m.bar = m.bars.AddBar(m.total, mpb.BarRemoveOnComplete(),
			mpb.PrependDecorators(decor.Name(path.Base(name))),
			mpb.AppendDecorators(decor.Any(func(s decor.Statistics) string { return amount(s.Current, m.total) })))
		m.bar.SetCurrent(offset)
	}
	return m
}

func (m *meter) add(n int) {
	m.done += int64(n)
	if m.bar != nil {
		m.bar.SetCurrent(m.done)
	} else if time.Since(m.shown) >= linePeriod {
		m.shown = time.Now()
		fmt.Fprintf(m.w, "%s: %s\n", m.name, amount(m.done, m.total))
	}
}

func (m *meter) close() {
	if m.bar != nil {
		m.bar.Abort(true)
		m.bars.Wait()
	}
}

func amount(done, total int64) string {
	if total == 0 {
		return Size(done)
	}
	return Size(done) + " of " + Size(total)
}

// Size spells a number of bytes for people.
func Size(bytes int64) string { return humanize.Bytes(uint64(bytes)) }
