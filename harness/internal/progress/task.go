package progress

import (
	"fmt"
	"io"
	"path"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"

	"github.com/kspbench/kspbench/internal/termtable"
)

// linePeriod is the time between two lines about a task in a log.
const linePeriod = 10 * time.Second

// Task shows how far one piece of work has come, such as a transfer: as a bar on
// a terminal, and as a line now and then elsewhere.
type Task struct {
	w     io.Writer
	name  string
	spell func(done int64) string
	shown time.Time
	bars  *mpb.Progress
	bar   *mpb.Bar
}

// StartTask shows a task on w until [Task.Stop]. total is 0 if it is not known,
// and spell puts an amount that is done into words. If name is a path, the bar
// has its last element.
func StartTask(w io.Writer, name string, total int64, spell func(done int64) string) *Task {
	t := &Task{w: w, name: name, spell: spell, shown: time.Now()}
	if takesBar(w) {
		t.bars = mpb.New(mpb.WithOutput(termtable.Unfit(w)), mpb.WithWidth(40))
		t.bar = t.bars.AddBar(total, mpb.BarRemoveOnComplete(),
			mpb.PrependDecorators(decor.Name(path.Base(name))),
			mpb.AppendDecorators(decor.Any(func(s decor.Statistics) string { return spell(s.Current) })))
	}
	return t
}

// Reach says how much is done in all.
func (t *Task) Reach(done int64) {
	if t.bar != nil {
		t.bar.SetCurrent(done)
	} else if time.Since(t.shown) >= linePeriod {
		t.shown = time.Now()
		fmt.Fprintf(t.w, "%s: %s\n", t.name, t.spell(done))
	}
}

// Stop removes the bar.
func (t *Task) Stop() {
	if t.bar != nil {
		t.bar.Abort(true)
		t.bars.Wait()
	}
}
