package supervise

import (
	"strings"
	"sync/atomic"
)

// tail is a writer that keeps only the last bytes written to it.
type tail struct {
	limit int
	data  []byte
	// overflowed alone may be read while the worker writes.
	overflowed atomic.Bool
}

func (t *tail) Write(p []byte) (int, error) {
	t.data = append(t.data, p...)
	if excess := len(t.data) - t.limit; excess > 0 {
		t.data = append(t.data[:0], t.data[excess:]...)
		t.overflowed.Store(true)
	}
	return len(p), nil
}

// text returns what was kept, with a mark if its start was cut off.
func (t *tail) text() string {
	text := strings.TrimSpace(strings.ToValidUTF8(string(t.data), "\ufffd"))
	if t.overflowed.Load() {
		return "…" + text
	}
	return text
}
