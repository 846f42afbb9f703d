// Package snapshot keeps the parsed form of an input file, a few flat arrays,
// in a cache folder. The file is parsed once, and every worker maps the result,
// so that all share one copy in memory and none pays for parsing.
//
// A domain describes its parser as a [Format] and calls [Format.Open]. It reads the
// arrays of the resulting [Snapshot] with [Section].
package snapshot

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"

	"github.com/zeebo/xxh3"

	"github.com/kspbench/kspbench/internal/textfile"
)

// Format is one way to parse a file into arrays.
type Format struct {
	// Extension ends the names of the cached files.
	Extension string
	// Version must change whenever Parse would give other bytes for some file.
	Version uint32
	// Context is whatever the result depends on besides the file.
	Context string
	// Parse returns at most eight sections; see [Bytes]. The first is for a few
	// facts about the rest, and is always verified.
	Parse func(lines *textfile.Scanner) ([][]byte, error)
	// Progress, if set, is told how many bytes of the file have been parsed, and its
	// size, which is 0 for a pipe.
	Progress func(read, size int64)
}

// Snapshot is a parsed file. Its sections are read-only, and valid until Close.
type Snapshot struct {
	// Name is that of the cached file. It is empty if there is no cache.
	Name string
	// Notice is set if a cached file was unfit and has been replaced.
	Notice string

	sections [][]byte
	mapping  []byte // nil if the sections are on the heap
}

// Open returns the parsed form of the file at path: from the cache if a sound
// one is there, and else by parsing it. An empty cache keeps it in memory.
//
// Given the Name of a snapshot that it has returned before, in any process, Open
// maps that one at once: it neither reads path nor verifies the arrays again.
func (f Format) Open(cache, name, path string) (*Snapshot, error) {
	if name == "" {
		return f.lookUp(cache, path)
	}
	s, err := f.load(cache, name, false)
	if err != nil {
		return nil, fmt.Errorf("%w; run the command again, which rebuilds it", err)
	}
	return s, nil
}

func (f Format) lookUp(cache, path string) (*Snapshot, error) {
	file, err := textfile.OpenRaw(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if cache == "" {
		sections, err := f.Parse(textfile.NewScanner(path, f.follow(file)))
		if err != nil {
			return nil, err
		}
		return &Snapshot{sections: sections}, nil
	}

	var notice string
	// A pipe can be read only once, so it is always parsed.
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		hash := f.newHash()
		if _, err := io.CopyBuffer(hash, io.NewSectionReader(file, 0, info.Size()), make([]byte, 256<<10)); err != nil {
			return nil, err
		}
		s, err := f.load(cache, f.name(hash), true)
		if err == nil {
			return s, nil
		}
		if !errors.Is(err, fs.ErrNotExist) {
			notice = fmt.Sprintf("%v; it has been rebuilt from %s", err, path)
		}
	}
	s, err := f.build(cache, file)
	if err != nil {
		return nil, err
	}
	s.Notice = notice
	return s, nil
}

// follow returns a reader of the file that reports to Progress.
func (f Format) follow(file *os.File) io.Reader {
	info, err := file.Stat()
	if f.Progress == nil || err != nil {
		return file
	}
	return io.TeeReader(file, &byteCounter{size: info.Size(), report: f.Progress})
}

// byteCounter reports how many bytes it has been given. The harness shows the number.
type byteCounter struct {
	read, size int64
	report     func(read, size int64)
}

func (c *byteCounter) Write(p []byte) (int, error) {
	c.read += int64(len(p))
	c.report(c.read, c.size)
	return len(p), nil
}

// large is the size of a snapshot from which its builder hands its garbage back
// to the system at once, since workers are about to need the room.
const large = 64 << 20

// build names its result by the very bytes that it parsed, so a file that
// changes meanwhile cannot leave one content under the name of another.
func (f Format) build(cache string, file *os.File) (*Snapshot, error) {
	hash := f.newHash()
	sections, err := f.Parse(textfile.NewScanner(file.Name(), io.TeeReader(f.follow(file), hash)))
	if err != nil {
		return nil, err
	}
	return f.store(cache, f.name(hash), sections)
}

// store writes sections to the cache, and maps them from there.
func (f Format) store(cache, name string, sections [][]byte) (*Snapshot, error) {
	if err := f.save(cache, name, sections); err != nil {
		return nil, err
	}
	s, err := f.load(cache, name, false)
	if err == nil && len(s.mapping) > large {
		debug.FreeOSMemory()
	}
	return s, err
}

// load maps a cached file. Unless thorough, it checks only the header, the size
// and the first section, in a time that does not depend on the size.
func (f Format) load(cache, name string, thorough bool) (*Snapshot, error) {
	path := filepath.Join(cache, name)
	s := &Snapshot{Name: name}
	var err error
	if s.mapping, err = mapFile(path); err != nil {
		return nil, fmt.Errorf("the cache file %s cannot be read: %w", path, err)
	}
	if s.sections, err = f.split(name, s.mapping, thorough); err != nil {
		s.Close()
		return nil, fmt.Errorf("the cache file %s is %w", path, err)
	}
	return s, nil
}

func (f Format) newHash() *xxh3.Hasher { return xxh3.NewSeed(xxh3.HashString(f.Context)) }

func (f Format) name(hash *xxh3.Hasher) string {
	return fmt.Sprintf("%x.%s", hash.Sum128().Bytes(), f.Extension)
}
