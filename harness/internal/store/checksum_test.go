package store

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
)

func TestEveryChangedDigitIsNoticed(t *testing.T) {
	r := results.Record{Version: Version, RunID: results.RunID{Chain: "c4", K: 10}, Ended: 77}
	r.Outcome = results.Outcome{Status: results.OK, Paths: 10, Cost: 1234, Seconds: 0.25}
	line, err := encode(r)
	if err != nil {
		t.Fatal(err)
	}
	read := func(line []byte) *block {
		b := &block{decoded: make(chan struct{})}
		b.decode(line)
		return b
	}
	var fields map[string]any
	if err := json.Unmarshal(line, &fields); err != nil {
		t.Fatal(err)
	}
	sorted, _ := json.Marshal(fields)
	unsealed, _ := json.Marshal(r)
	for _, whole := range [][]byte{line, bytes.ReplaceAll(sorted, []byte(`":`), []byte(`": `)), unsealed} {
		if b := read(whole); len(b.records) != 1 || b.records[0].Cost != 1234 {
			t.Errorf("%s gives %+v", whole, b)
		}
	}
	for i, c := range line {
		if c < '0' || c > '9' {
			continue
		}
		damaged := bytes.Clone(line)
		damaged[i] = '0' + (c-'0'+1)%10
		if b := read(damaged); len(b.records) != 0 || b.damaged != 1 || b.err != nil {
			t.Errorf("%s gives %+v", damaged, b)
		}
	}
}

func TestAFileSystemWithoutLocks(t *testing.T) {
	for errno, goesOn := range map[syscall.Errno]bool{syscall.ENOLCK: true, 524: true, syscall.ENOSYS: true, syscall.ENOTSUP: true, syscall.EIO: false} {
		dir := t.TempDir()
		unlock, err := lock(dir, func(*os.File) error { return errno })
		if goesOn != (err == nil) || err != nil && !errors.Is(err, errno) {
			t.Errorf("errno %d: %v", errno, err)
		}
		if holder, _ := os.ReadFile(filepath.Join(dir, "lock")); goesOn && len(holder) == 0 {
			t.Errorf("errno %d: the holder is not named", errno)
		}
		if err == nil {
			unlock()
		}
	}
}
