package plan

import (
	"context"
	"fmt"
	"io"
	"sync/atomic"
	"time"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/progress"
)

// Open opens a space, and shows on w how far the reading has come if it takes long,
// under the name doing. It returns as soon as ctx ends.
func Open(ctx context.Context, d domains.Domain, settings domains.Settings, w io.Writer, doing string) (domains.Space, error) {
	var read, size atomic.Int64
	settings.Progress = func(r, s int64) {
		read.Store(r)
		size.Store(s)
	}
	state := func() string {
		if read.Load() == 0 {
			return ""
		}
		return progress.Bytes(read.Load(), size.Load())
	}
	return await(ctx, w, doing, state, func() (domains.Space, error) { return d.Open(settings) })
}

// await calls work, which may take minutes on a large graph and cannot be stopped.
// If that takes long it says what is going on, with whatever state returns. It leaves
// work behind when ctx ends, since the command is then about to exit.
func await[T any](ctx context.Context, w io.Writer, doing string, state func() string, work func() (T, error)) (T, error) {
	const patience, period = 2 * time.Second, 200 * time.Millisecond
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	told := false
	for tick := time.After(patience); ; {
		select {
		case err := <-done:
			return result, err
		case <-ctx.Done():
			var none T
			return none, ctx.Err()
		case <-tick:
		}
		if now := state(); now != "" {
			fmt.Fprintf(w, "%s: %s\n", doing, now)
			meter := progress.Start(w, doing, 0, func(int64) string { return state() })
			defer meter.Stop()
			tick = nil // The meter goes on by itself.
			continue
		}
		if !told {
			fmt.Fprintln(w, doing)
		}
		told, tick = true, time.After(period)
	}
}
