package store

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/kspbench/kspbench/internal/results"
)

// syncDelay bounds what a power cut can lose. Waiting for the disk after each
// record would cost more than many runs do.
const syncDelay = 2 * time.Second

// Writer appends records to a file of its own. It is safe for concurrent use.
type Writer struct {
	mu      sync.Mutex
	file    *os.File
	size    int64
	pending *time.Timer
	// err is the first failure, after which nothing more is written.
	err error
}

// NewWriter starts a record file in dir. It needs no lock: the file's name is
// new, whichever node or process asks.
func NewWriter(dir string) (*Writer, error) { return newWriter(dir, "") }

func newWriter(dir, prefix string) (*Writer, error) {
	dir = filepath.Join(dir, recordsDir)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, cannotWrite(dir, err)
	}
	name := fmt.Sprintf("%s%s-%.8s.jsonl", prefix, time.Now().UTC().Format("20060102-150405"), rand.Text())
	f, err := os.OpenFile(filepath.Join(dir, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL|os.O_APPEND, 0o666)
	if err != nil {
		return nil, cannotWrite(dir, err)
	}
	return &Writer{file: f}, nil
}

// commandOf names the command that wrote a record file: each writes one of its own.
func commandOf(path string) string { return strings.TrimSuffix(filepath.Base(path), ".jsonl") }

// Append adds r in the current format, as this command's unless it names another.
// Once it returns nil, the record survives the death of the process.
func (w *Writer) Append(r results.Record) error {
	r.Version, r.Command = Version, cmp.Or(r.Command, commandOf(w.file.Name()))
	line, err := encode(r)
	if err != nil {
		return err
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.err != nil {
		return w.err
	}
	n, err := w.file.Write(append(line, '\n'))
	if err != nil {
		// Should this fail too, readers drop the torn line.
		_ = w.file.Truncate(w.size)
		return w.note(err)
	}
	w.size += int64(n)
	if w.pending == nil {
		w.pending = time.AfterFunc(syncDelay, func() { _ = w.Sync() })
	}
	return nil
}

// Sync waits for the disk without holding up Append. A failure is also kept for
// the next call of Append or Close.
func (w *Writer) Sync() error {
	w.mu.Lock()
	if w.pending != nil {
		w.pending.Stop()
		w.pending = nil
	}
	w.mu.Unlock()
	err := w.file.Sync()
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.note(err)
}

// note returns the writer's first failure, which err may be.
func (w *Writer) note(err error) error {
	if w.err == nil && err != nil {
		w.err = cannotWrite(w.file.Name(), err)
	}
	return w.err
}

// Close puts the records on disk, and removes the file if it has none.
func (w *Writer) Close() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.pending != nil {
		w.pending.Stop()
	}
	if w.size == 0 {
		defer os.Remove(w.file.Name())
	}
	return w.note(cmp.Or(w.file.Sync(), w.file.Close()))
}
