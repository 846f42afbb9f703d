package snapshot

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/domains/internal/inputtest"
	"github.com/kspbench/kspbench/internal/textfile"
)

// lengths parses a file into its first line, nothing, and its lines' lengths.
func lengths(parses *int) Format {
	return Format{Extension: "test", Version: 1, Parse: func(lines *textfile.Scanner) ([][]byte, error) {
		*parses++
		var first []byte
		var lengths []int64
		for lines.Scan() {
			if lengths = append(lengths, int64(len(lines.Bytes()))); first == nil {
				first = slices.Clone(lines.Bytes())
			}
		}
		return [][]byte{first, nil, Bytes(lengths)}, lines.Err()
	}}
}

const sample = "one\nthree\n"

// open returns the name and the notice of a snapshot that must be the sample's.
func open(t *testing.T, f Format, cache, name, path string) (string, string) {
	t.Helper()
	s, err := f.Open(cache, name, path)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	s.Prefault(0, 1, 2)
	if string(Section[byte](s, 0)) != "one" || Section[byte](s, 1) != nil || !slices.Equal(Section[int64](s, 2), []int64{3, 5}) {
		t.Fatalf("got sections %v", s.sections)
	}
	return s.Name, s.Notice
}

func write(t *testing.T, path string, content []byte) {
	t.Helper()
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestParsesOnce(t *testing.T) {
	var parses int
	f, cache, path := lengths(&parses), filepath.Join(t.TempDir(), "new"), inputtest.File(t, "a", sample)
	name, notice := open(t, f, cache, "", path)
	again, _ := open(t, f, cache, "", inputtest.File(t, "b", sample))
	if parses != 1 || again != name || notice != "" {
		t.Errorf("%d parses gave %s and %s, with the notice %q", parses, name, again, notice)
	}

	write(t, path, []byte("two\nthree\n"))
	open(t, f, cache, name, path)
	changed, err := f.Open(cache, "", path)
	if err != nil || string(Section[byte](changed, 0)) != "two" {
		t.Fatalf("a changed file gave %v, %v", changed, err)
	}
	changed.Close()

	f.Context = "other"
	if other, _ := open(t, f, cache, "", inputtest.File(t, "c", sample)); other == name {
		t.Error("two contexts share a snapshot")
	}
	if name, _ := open(t, f, "", "", inputtest.File(t, "d", sample)); name != "" {
		t.Errorf("a snapshot in memory has the name %s", name)
	}
}

func TestUnfitCacheIsRebuilt(t *testing.T) {
	f, cache, path := lengths(new(int)), t.TempDir(), inputtest.File(t, "a", sample)
	name, _ := open(t, f, cache, "", path)
	file := filepath.Join(cache, name)
	sound, _ := os.ReadFile(file)
	flip := func(at int) []byte {
		b := slices.Clone(sound)
		b[at] ^= 1
		return b
	}
	other, err := f.Open(cache, "", inputtest.File(t, "b", "other\n"))
	if err != nil {
		t.Fatal(err)
	}
	defer other.Close()
	for _, c := range []struct {
		content    []byte
		notice     string
		seenByName bool
	}{
		{nil, "cut off", true},
		{sound[:20], "cut off", true},
		{sound[:len(sound)-1], "cut off", true},
		{append(slices.Clone(sound), 0), "longer", true},
		{flip(len(magic)), "stale", true},
		{flip(30), "header fails its checksum", true},
		{flip(bytes.Index(sound, []byte("one"))), "content fails its checksum", true},
		{flip(len(sound) - 1), "content fails its checksum", false},
		{other.mapping, "another input", true},
	} {
		write(t, file, c.content)
		s, err := f.Open(cache, name, "")
		if s.Close(); (err != nil) != c.seenByName {
			t.Errorf("%s: opening by name gives %v", c.notice, err)
		}
		if _, notice := open(t, f, cache, "", path); !strings.Contains(notice, c.notice) || !strings.Contains(notice, "rebuilt") {
			t.Errorf("got the notice %q, want %s", notice, c.notice)
		}
		if now, _ := os.ReadFile(file); !bytes.Equal(now, sound) {
			t.Errorf("%s: the file was not restored", c.notice)
		}
	}
}

func TestUnwritableCache(t *testing.T) {
	path := inputtest.File(t, "a", sample)
	_, err := lengths(new(int)).Open(filepath.Join(path, "cache"), "", path)
	inputtest.WantError(t, err, "cannot write ", path, "not a directory")
}

func TestPipeIsReadOnce(t *testing.T) {
	f, cache, pipe := lengths(new(int)), t.TempDir(), filepath.Join(t.TempDir(), "pipe")
	if err := unix.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	var writer errgroup.Group
	writer.Go(func() error { return os.WriteFile(pipe, []byte(sample), 0o600) })
	piped, _ := open(t, f, cache, "", pipe)
	if name, _ := open(t, f, cache, "", inputtest.File(t, "a", sample)); name != piped || writer.Wait() != nil {
		t.Errorf("a pipe gives %s, and a file %s", piped, name)
	}
}

func TestBuildersDoNotClash(t *testing.T) {
	cache, path := t.TempDir(), inputtest.File(t, "a", sample)
	var builders errgroup.Group
	for range 8 {
		builders.Go(func() error {
			s, err := lengths(new(int)).Open(cache, "", path)
			s.Close()
			return err
		})
	}
	err := builders.Wait()
	if files, _ := os.ReadDir(cache); err != nil || len(files) != 1 {
		t.Errorf("got %v, and the files %v", err, files)
	}
}
