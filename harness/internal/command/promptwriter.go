package command

import (
	"bufio"
	"io"
	"sync"
	"time"
)

// outputDelay is the longest that a walk waits to be printed.
const outputDelay = 20 * time.Millisecond

// promptWriter gathers writes, since a system call takes longer than finding the
// next cost. A timer sends them on, so that none waits for a slow search.
type promptWriter struct {
	mu     sync.Mutex
	buffer *bufio.Writer
	timer  *time.Timer // nil unless a flush is due
}

func newPromptWriter(w io.Writer) *promptWriter {
	return &promptWriter{buffer: bufio.NewWriterSize(w, 64<<10)}
}

// Write fails if an earlier flush has.
func (w *promptWriter) Write(text []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.timer == nil {
		w.timer = time.AfterFunc(outputDelay, func() { _ = w.flush() }) // the buffer keeps the error
	}
	return w.buffer.Write(text)
}

func (w *promptWriter) flush() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.timer != nil {
		w.timer.Stop()
		w.timer = nil
	}
	return w.buffer.Flush()
}
