package store

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"

	"github.com/kspbench/kspbench/internal/decimal"
	"github.com/kspbench/kspbench/internal/results"
)

const (
	// blockSize is how much of a file is decoded in one piece. No record comes
	// near it, so a line that fills a block is damage.
	blockSize = 1 << 20
	// namedLines is how many damaged lines are reported one by one.
	namedLines = 10
)

// block is a stretch of whole lines. Decoding JSON is nearly all the work of
// reading, so blocks are decoded in parallel, and then merged in order.
type block struct {
	path      string
	firstLine int
	// last marks the end of a file, where a line may be unfinished.
	last bool

	decoded chan struct{}
	records []results.Record
	// notices has an entry for each of the first damaged lines.
	notices []string
	damaged int
	err     error
}

func (c *Contents) readRecords(paths []string) (err error) {
	// The channel's capacity bounds the goroutines and the memory in use.
	blocks := make(chan *block, 2*runtime.GOMAXPROCS(0))
	var readErr error
	go func() {
		defer close(blocks)
		for _, path := range paths {
			if readErr = split(path, blocks); readErr != nil {
				return
			}
		}
	}()

	names := interner{}
	var notices []string
	damaged := 0
	for b := range blocks {
		<-b.decoded
		if err == nil {
			err = b.err
		}
		for _, r := range b.records {
			if old, ok := c.Records[r.RunID]; !ok || r.Ended >= old.Ended {
				names.share(&r.Chain, &r.Experiment, &r.Instance, &r.Algorithm, (*string)(&r.Status), &r.Machine, &r.Build, &r.Host, &r.Command)
				c.Records[r.RunID] = r
			}
		}
		notices = append(notices, b.notices[:min(len(b.notices), namedLines-len(notices))]...)
		damaged += b.damaged
	}
	if damaged > len(notices) {
		notices = append(notices, fmt.Sprintf("%s: %d more damaged lines are left out", recordsDir, damaged-len(notices)))
	}
	c.Notices = append(c.Notices, notices...)
	return errors.Join(err, readErr)
}

// split sends the blocks of one file, each of them already being decoded.
func split(path string, blocks chan<- *block) error {
	f, err := os.Open(path)
	if errors.Is(err, os.ErrNotExist) {
		// Its writer has ended with nothing to record.
		return nil
	}
	if err != nil {
		return err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return err
	}
	// What a live writer adds after this moment is left for the next reading.
	text, size := io.LimitReader(f, info.Size()), min(blockSize, info.Size()+1)
	if strings.HasSuffix(path, packedExt) {
		size = blockSize
		text, err = gzip.NewReader(text)
	}
	var carried []byte
	for line := 1; err == nil; {
		data := append(make([]byte, 0, size), carried...)
		for len(data) < cap(data) && err == nil {
			var n int
			n, err = text.Read(data[len(data):cap(data)])
			data = data[:len(data)+n]
		}
		b := &block{path: path, firstLine: line, last: err != nil, decoded: make(chan struct{})}
		carried = nil
		if end := bytes.LastIndexByte(data, '\n'); end >= 0 && !b.last {
			data, carried = data[:end+1], data[end+1:]
		}
		blocks <- b
		go b.decode(data)
		line += bytes.Count(data, []byte("\n"))
	}
	if _, unreadable := errors.AsType[*os.PathError](err); unreadable {
		return err
	}
	if !errors.Is(err, io.EOF) {
		b := &block{decoded: make(chan struct{}), damaged: 1}
		b.notices = []string{fmt.Sprintf("%s: damaged (%v), so the records after that point are left out; unpack the archive again", brief(path), err)}
		close(b.decoded)
		blocks <- b
	}
	return nil
}

func (b *block) decode(data []byte) {
	defer close(b.decoded)
	b.records = make([]results.Record, 0, len(data)/256)
	number, command := b.firstLine-1, commandOf(b.path)
	for line := range bytes.Lines(data) {
		number++
		// An editor may have added a byte-order mark or carriage returns.
		text := bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff")))
		if len(text) == 0 {
			continue
		}
		var stored storedRecord
		err := json.Unmarshal(text, &stored)
		r := stored.Record
		if damage := stored.verify(text); damage != nil {
			err = damage
		} else if r.Version > Version {
			b.err = refuseNewer(fmt.Sprintf("%s:%d", b.path, number), r.Version)
			return
		}
		if err == nil {
			err = validate(&r)
		}
		if err == nil {
			r.Command = cmp.Or(r.Command, command)
			b.records = append(b.records, r)
			continue
		}
		if b.damaged++; b.damaged > namedLines {
			continue
		}
		what := fmt.Sprintf("damaged record (%v)", err)
		if b.last && !bytes.HasSuffix(line, []byte("\n")) {
			what = "torn last record"
		}
		b.notices = append(b.notices, fmt.Sprintf("%s:%d: %s dropped, the rest is kept; delete the line to end this notice", brief(b.path), number, what))
	}
}

func validate(r *results.Record) error {
	switch {
	case r.Version < 1:
		return errors.New("no format version")
	case r.Chain == "" || r.K < 1 || r.Repetition < 0:
		return errors.New("it names no run")
	case r.Paths < 0 || r.Cost < 0 || max(r.CostPlaces, -r.CostPlaces) > 2*decimal.MaxExponent || r.Seconds < 0 || r.MemoryBytes < 0:
		return errors.New("a negative measure")
	case !slices.Contains(results.Statuses(), r.Status):
		return fmt.Errorf("unknown status %.20q", r.Status)
	}
	return nil
}

// interner keeps one copy of the strings that many records repeat.
type interner map[string]string

func (in interner) share(fields ...*string) {
	for _, f := range fields {
		if s, ok := in[*f]; ok {
			*f = s
		} else {
			in[*f] = *f
		}
	}
}
