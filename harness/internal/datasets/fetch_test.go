package datasets

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/kspbench/kspbench/internal/usage"
)

// Every address in these tests is that of a loopback server of their own.

var content = []byte(strings.Repeat("a 1 2 3\n", 100))

func gzipped(text []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(text)
	w.Close()
	return packed.Bytes()
}

func listed(path string, addresses ...string) File {
	return File{Path: path, Bytes: int64(len(content)), SHA256: fmt.Sprintf("%x", sha256.Sum256(content)), Addresses: addresses}
}

// fetch is Fetch without its long waits. It returns all that was printed.
func fetch(ctx context.Context, dir, from string, files ...File) (string, error) {
	m, err := parseMirror(from)
	if err != nil {
		return "", err
	}
	var printed strings.Builder
	fe := fetcher{dir, m, time.Second, time.Millisecond, &printed, map[string]int{}}
	err = fe.fetchAll(ctx, []Download{{Name: "town", Files: files}}, &printed)
	return printed.String(), err
}

type tree map[string][]byte

func (files tree) write(t *testing.T) string {
	dir := t.TempDir()
	for name, body := range files {
		name = filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, body, 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// expect compares all files in dir. It calls every part NAME.part.
func (files tree) expect(t *testing.T, dir string) {
	t.Helper()
	got := tree{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() {
			key := name
			if stem, ok := strings.CutSuffix(name, ".part"); ok {
				key = strings.TrimSuffix(stem, filepath.Ext(stem)) + ".part"
			}
			got[key], err = os.ReadFile(filepath.Join(dir, name))
		}
		return err
	})
	if diff := cmp.Diff(files, got); err != nil || diff != "" {
		t.Errorf("files (-want +got): %v\n%s", err, diff)
	}
}

func TestUnreliableServers(t *testing.T) {
	type answer = http.HandlerFunc
	packed, wrong := gzipped(content), bytes.ToUpper(content)
	plain, good := tree{"r/g.gr": content}, serves(content)
	for _, c := range []struct {
		name     string
		answers  []answer
		requests string
		files    tree
		// failure is part of what is printed if the fetch fails.
		failure string
	}{
		{"plain", []answer{good}, "/a", plain, ""},
		{"gzipped again", []answer{func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Encoding", "gzip")
			_, _ = w.Write(gzipped(packed))
		}}, "/a", tree{"r/g.gr.gz": packed}, ""},
		{"gzipped stays so", []answer{serves(packed)}, "/a", tree{"r/g.gr.gz": packed}, ""},
		{"redirect", []answer{redirects("/c"), good}, "/a, /c", plain, ""},
		{"404", []answer{answers(404), good}, "/a, /b", plain, ""},
		{"503 for a while", []answer{answers(503), answers(429), good}, "/a, /a, /a", plain, ""},
		{"wrong bytes", []answer{serves(wrong), good}, "/a, /b", plain, ""},
		{"no end", []answer{neverEnds, good}, "/a, /b", plain, ""},
		{"cut short", []answer{sendsPart(content, 300), good}, "/a, /a bytes=300-", plain, ""},
		{"gzip cut short", []answer{sendsPart(packed, 20), serves(packed)}, "/a, /a bytes=20-", tree{"r/g.gr.gz": packed}, ""},
		{"cut short with no length", []answer{raw("HTTP/1.0 200 OK\r\n\r\n" + string(content[:9])), good}, "/a, /a bytes=9-", plain, ""},
		{"cut short more often than there are attempts", []answer{sendsPart(content, 150)},
			"/a, /a bytes=150-, /a bytes=300-, /a bytes=450-, /a bytes=600-, /a bytes=750-", plain, ""},
		{"cut short after the last byte", []answer{sendsPart(append(content[:800:800], 0), 800), good}, "/a, /a bytes=800-", plain, ""},
		{"resumed through a redirect", []answer{sendsPart(content, 8), redirects("/c"), good}, "/a, /a bytes=8-, /c bytes=8-", plain, ""},
		{"ranges ignored", []answer{sendsPart(content, 300), ignoresRange(content)}, "/a, /a bytes=300-", plain, ""},
		{"another range", []answer{sendsPart(content, 300), raw("HTTP/1.0 206 OK\r\nContent-Range: bytes 1-1/800\r\n\r\nx"), good},
			"/a, /a bytes=300-, /a", plain, ""},
		{"a bad beginning", []answer{sendsPart(wrong, 300), good}, "/a, /a bytes=300-, /a", plain, ""},
		{"stall before the answer", []answer{stalls(nil), good}, "/a, /a", plain, ""},
		{"stall within it", []answer{stalls(sendsPart(content, 300)), good}, "/a, /a bytes=300-", plain, ""},
		{"only 404", []answer{answers(404)}, "/a, /b", tree{}, "/b: HTTP 404 Not Found"},
		{"only 503", []answer{answers(503)}, "/a, /a, /a, /a", tree{}, "/a: HTTP 503"},
		{"only wrong bytes", []answer{serves(gzipped(wrong))}, "/a, /b", tree{}, "wrong content: SHA-256"},
		{"only a short file", []answer{serves(content[:5])}, "/a, /b", tree{}, "after 5 of 800 bytes"},
		{"down after a part", []answer{sendsPart(content, 8), answers(500)}, "/a" + strings.Repeat(", /a bytes=8-", attempts),
			tree{"r/g.gr.part": content[:8]}, "HTTP 500"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			server, dir := newScript(t, c.answers...), t.TempDir()
			printed, err := fetch(t.Context(), dir, "", listed("r/g.gr", server.URL+"/a", server.URL+"/b"))
			if (err != nil) != (c.failure != "") || !strings.Contains(printed, c.failure) || !strings.HasPrefix(printed, "Fetching 1 file into "+dir+": 800 B") {
				t.Errorf("error %v, after:\n%s", err, printed)
			}
			if server.log() != c.requests {
				t.Errorf("requests: %s\nwant:     %s", server.log(), c.requests)
			}
			c.files.expect(t, dir)
		})
	}
}

func TestAServerThatIsDownIsLeftAlone(t *testing.T) {
	down, up, dir := newScript(t, sendsPart(content, 8), answers(503)), newScript(t, serves(content)), t.TempDir()
	var files []File
	want := tree{}
	for i := range patience + 2 {
		name := fmt.Sprint("r/", i)
		files, want[name] = append(files, listed(name, down.URL+"/x", up.URL+"/x")), content
	}
	if printed, err := fetch(t.Context(), dir, "", files...); err != nil {
		t.Fatal(err, printed)
	}
	want.expect(t, dir)
	if got := strings.Count(down.log(), "/x"); got != 1+patience*attempts || strings.Contains(up.log(), "bytes") {
		t.Errorf("%d requests to the server that is down; to the other: %s", got, up.log())
	}
}

func TestOnlyWhatIsLackingIsFetched(t *testing.T) {
	server := newScript(t, answers(404), serves(gzipped(content)))
	dir := tree{"r/plain": content, "r/packed.gz": gzipped(content), "r/edited": []byte("mine"), "r/edited.old": []byte("older")}.write(t)
	var files []File
	for _, name := range []string{"plain", "packed", "gone", "edited"} {
		files = append(files, listed("r/"+name, server.URL+"/"+name))
	}
	printed, err := fetch(t.Context(), dir, "", files...)
	if err == nil || usage.Is(err) || !strings.Contains(err.Error(), "1 file, of town") || !strings.Contains(printed, "Fetched 1 file; 2 already there") {
		t.Errorf("error %v, after:\n%s", err, printed)
	}
	if server.log() != "/gone, /edited" {
		t.Errorf("requests: %s", server.log())
	}
	tree{"r/plain": content, "r/packed.gz": gzipped(content), "r/edited.gz": gzipped(content),
		"r/edited.old": []byte("older"), "r/edited.old2": []byte("mine")}.expect(t, dir)
}

func TestInterruptAndResume(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	dir := t.TempDir()
	var second error
	server := newScript(t, sendsPart(content, 300), stalls(func(http.ResponseWriter, *http.Request) {
		_, second = fetch(t.Context(), dir, "", listed("r/g.gr"))
		interrupt()
	}), serves(content))
	file := listed("r/g.gr", server.URL+"/a")
	if _, err := fetch(ctx, dir, "", file); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want the interruption", err)
	}
	if !usage.Is(second) || !strings.Contains(second.Error(), "another kspbench") {
		t.Errorf("a second fetch into the same folder: %v", second)
	}
	tree{"r/g.gr.part": content[:300]}.expect(t, dir)
	if _, err := fetch(t.Context(), dir, "", file); err != nil || server.log() != "/a, /a bytes=300-, /a bytes=300-" {
		t.Errorf("error %v; requests: %s", err, server.log())
	}
	tree{"r/g.gr": content}.expect(t, dir)
}

func TestMirrors(t *testing.T) {
	folder := tree{"r/laid-out": content, "flat.gz": gzipped(content), "unpacked.gz": content, "r/twice.gz": []byte("bad"), "twice": content, "wrong": []byte("bad")}.write(t)
	server := newScript(t, http.StripPrefix("/my data", http.FileServer(http.Dir(folder))).ServeHTTP)
	for _, from := range []string{folder, strings.Replace(server.URL, "//", "//me:secret@", 1) + "/my%20data/"} {
		public, dir := newScript(t, serves(content)), t.TempDir()
		var files []File
		for _, name := range []string{"absent", "wrong", "laid-out", "flat", "unpacked", "twice"} {
			files = append(files, listed("r/"+name, public.URL))
		}
		var printed strings.Builder
		err := Fetch(t.Context(), dir, []Download{{Name: "town", Files: files}}, from, io.Discard, &printed)
		text := printed.String()
		if err == nil || !strings.Contains(text, "has no such file") || !strings.Contains(text, "wrong: wrong content") || strings.Contains(text, "secret") {
			t.Errorf("from %s: error %v, after:\n%s", from, err, text)
		}
		if public.log() != "" {
			t.Errorf("from %s: a listed address was asked too", from)
		}
		tree{"r/laid-out": content, "r/flat.gz": gzipped(content), "r/unpacked": content, "r/twice": content}.expect(t, dir)
	}
}

func TestBadPlaces(t *testing.T) {
	folder := tree{"file": content}.write(t)
	file := filepath.Join(folder, "file")
	for _, c := range []struct{ dir, from, want string }{
		{folder, file, "no such folder"},
		{folder, "file://" + folder, "must begin with http://"},
		{folder, "http://", "and a host"},
		{file, folder, "this is a file"},
		{filepath.Join(file, "below"), folder, "cannot write"},
	} {
		if _, err := fetch(t.Context(), c.dir, c.from, listed("r/g.gr")); !usage.Is(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("into %s from %s: got %v, want %q", c.dir, c.from, err, c.want)
		}
	}

	// What cannot be written is not asked for again, here or elsewhere.
	server := newScript(t, serves(content))
	printed, err := fetch(t.Context(), folder, "", listed("file/g.gr", server.URL+"/a", server.URL+"/b"))
	if err == nil || !strings.Contains(printed, "not a directory") || server.log() != "/a" {
		t.Errorf("error %v; requests: %s; after:\n%s", err, server.log(), printed)
	}
}

func TestRetryAfter(t *testing.T) {
	for advice, want := range map[string]time.Duration{
		"7": 7 * time.Second, "99999999999999999999": longestWait, "-1": 0, "soon": 0,
		"Tue, 01 Jan 2030 00:00:20 GMT": 20 * time.Second, "Tue, 01 Jan 2030 09:00:00 GMT": longestWait, "Mon, 01 Jan 2029 00:00:00 GMT": 0,
	} {
		if got := retryAfter(http.Header{"Retry-After": {advice}, "Date": {"Tue, 01 Jan 2030 00:00:00 GMT"}}); got != want {
			t.Errorf("%q gives %v, want %v", advice, got, want)
		}
	}
}
