package textfile

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func gzipped(t testing.TB, text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	if _, err := w.Write([]byte(text)); err != nil {
		t.Fatal(err)
	}
	w.Close()
	return b.String()
}

func encoded(t testing.TB, e encoding.Encoding, text string) string {
	raw, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return raw
}

// scan returns "line text" for each line. It feeds the scanner a byte at a time,
// so that every CR LF and every character falls across two reads.
func scan(raw string) (lines []string, err error) {
	s := NewScanner("f", iotest.OneByteReader(strings.NewReader(raw)))
	for s.Scan() {
		lines = append(lines, fmt.Sprint(s.Line(), " ", string(s.Bytes())))
	}
	return lines, s.Err()
}

func TestSpellings(t *testing.T) {
	clean := strings.Repeat("# κ für 𝄞\n\nk: 1\n", 60)
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	wantLines, _ := scan(clean)
	if len(wantLines) != 120 || wantLines[1] != "3 k: 1" {
		t.Fatalf("the clean text gives %q", wantLines)
	}
	for name, raw := range map[string]string{
		"mark":             "\uFEFF" + clean,
		"two marks":        "\uFEFF\uFEFF" + clean,
		"CRLF":             crlf,
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"gzip":             gzipped(t, clean),
		"two gzip members": gzipped(t, clean[:9]) + gzipped(t, clean[9:]),
		"UTF-16LE":         encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), crlf),
		"UTF-16BE":         encoded(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
		"bare UTF-16LE":    encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean),
		"bare UTF-16BE":    encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"UTF-32LE":         encoded(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
		"UTF-32BE":         encoded(t, utf32.UTF32(utf32.BigEndian, utf32.UseBOM), clean),
		"gzipped UTF-16":   gzipped(t, encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), crlf)),
	} {
		if text, err := readBytes([]byte(raw), int64(len(clean))); err != nil || string(text) != clean {
			t.Errorf("%s: Decode gives %.40q, %v", name, text, err)
		}
		if lines, err := scan(raw); err != nil || !slices.Equal(lines, wantLines) {
			t.Errorf("%s: Scanner gives %.20q, %v", name, lines, err)
		}
	}
}

func TestLegacyBytesAreMarked(t *testing.T) {
	if text, err := readBytes([]byte("# caf\xe9\n"), 100); err != nil || string(text) != "# caf\uFFFD\n" {
		t.Errorf("got %q, %v", text, err)
	}
}

func TestRefusals(t *testing.T) {
	var numbers strings.Builder
	for i := range 2000 {
		fmt.Fprintln(&numbers, "line", i, "end")
	}
	whole := gzipped(t, numbers.String())
	for _, c := range []struct{ raw, want string }{
		{whole[:5], "f:1: the gzip stream is cut off"},
		{whole[:len(whole)/2], "the gzip stream is cut off"},
		{whole[:len(whole)-1], "f:2001: the gzip stream is cut off"},
		{whole[:len(whole)-8] + "12345678", "f:2001: the gzip stream is damaged"},
		{gzipped(t, whole), "f:1: this is a file that was gzipped twice"},
		{"PK\x03\x04rest", "f:1: this is a zip archive"},
		{"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00", "f:1: this is not a text file"},
	} {
		if _, err := readBytes([]byte(c.raw), 1<<20); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("Decode: got %v, want %s", err, c.want)
		}
		lines, err := scan(c.raw)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("Scanner: got %v, want %s", err, c.want)
		}
		if len(lines) > 0 && !strings.HasSuffix(lines[len(lines)-1], "end") {
			t.Errorf("Scanner passed on the torn line %q", lines[len(lines)-1])
		}
	}
}

func TestLimits(t *testing.T) {
	long := strings.Repeat("x", MaxLine)
	s := NewScanner("f", strings.NewReader(long+"\r\n"+long+"x\n"))
	if !s.Scan() || s.Scan() || !strings.HasPrefix(fmt.Sprint(s.Err()), "f:2: the line is longer than the limit") {
		t.Errorf("got %v at line %d", s.Err(), s.Line())
	}
	if _, err := readBytes([]byte(gzipped(t, long)), 1000); !strings.HasPrefix(fmt.Sprint(err), "f: the text is longer than the limit of 1000") {
		t.Errorf("got %v", err)
	}
}

// endless repeats its text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	long := strings.Repeat(" ", 5000)
	for _, line := range []string{"\n", "#" + long + "x\n", "c" + long + "x\n", "a" + long + "\n"} {
		s := NewScanner("f", &endless{text: strings.Repeat(line, 1000)})
		for s.Scan() {
			if s.Bytes()[0] == 'c' {
				s.Ignore()
			}
		}
		if !strings.Contains(fmt.Sprint(s.Err()), "limit of 10 million lines or 256 MiB") {
			t.Errorf("%.9q: got %v", line, s.Err())
		}
	}
}

func TestReadAll(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "año.yaml")
	if _, err := ReadAll(path, 10); fmt.Sprint(err) != path+": no such file or directory" {
		t.Errorf("a missing file gives %v", err)
	}
	if _, err := ReadAll(dir, 10); !strings.HasPrefix(fmt.Sprint(err), dir+": this is a folder") {
		t.Errorf("a folder gives %v", err)
	}
	if err := os.WriteFile(path, []byte("a\r\nb"), 0o600); err != nil {
		t.Fatal(err)
	}
	if text, err := ReadAll(path, 10); err != nil || string(text) != "a\nb" {
		t.Errorf("got %q, %v", text, err)
	}
}

func TestInteger(t *testing.T) {
	for text, want := range map[string]string{
		"007": "7 <nil>", "+7": "7 <nil>", "-7": "-7 <nil>",
		"1.5": "not a whole number", "10,000": "not a whole number", "7.000": "not a whole number",
		"3.0": "3 <nil>", "-3.000000": "-3 <nil>", "1e3": "1000 <nil>", "1.5e+01": "15 <nil>", "1e-1": "not a whole number",
		"0x10": "not a number", "": "not a number", "9223372036854775808": "does not fit",
	} {
		if got := fmt.Sprint(Integer("cost", text)); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb\r", "\xff\xfea\x00\n\x00", "\x00a\x00\n", "\uFEFF\uFEFFx", gzipped(f, "a\nb\n")} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		text, err := readBytes(raw, 1<<16)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "f:") {
				t.Errorf("error %q does not name the file", err)
			}
			return
		}
		if !utf8.Valid(text) || bytes.ContainsRune(text, '\r') {
			t.Errorf("%q is not UTF-8 with line feeds", text)
		}
		if _, err := scan(string(raw)); err != nil {
			t.Errorf("Decode takes what Scanner refuses: %v", err)
		}
	})
}

// readBytes is ReadAll for the bytes of a file named f.
func readBytes(raw []byte, limit int64) ([]byte, error) {
	return readAll("f", bytes.NewReader(raw), limit)
}
