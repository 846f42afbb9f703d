package store

import (
	"bytes"
	"io"
	"os"
)

// Tally follows the growth of the records under some labels, without decoding them.
type Tally struct {
	dir    string
	labels map[string]bool
	// counted is how many bytes of each file have been seen.
	counted map[string]int64
}

// NewTally returns a tally that has seen no record yet.
func NewTally(dir string, labels []string) *Tally {
	t := &Tally{dir, map[string]bool{}, map[string]int64{}}
	for _, label := range labels {
		t.labels[label] = true
	}
	return t
}

// Added returns the number of records since the last call. What cannot be read
// now is left for the next.
func (t *Tally) Added() (n int) {
	paths, _ := listLabelled(t.dir, t.labels)
	for _, path := range paths {
		f, err := os.Open(path)
		if err != nil {
			continue
		}
		data, _ := io.ReadAll(io.NewSectionReader(f, t.counted[path], 1<<62))
		f.Close()
		t.counted[path] += int64(len(data))
		n += bytes.Count(data, []byte("\n"))
	}
	return n
}
