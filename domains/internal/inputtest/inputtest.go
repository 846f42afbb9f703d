// Package inputtest holds what the tests of the domains share. [File] and [Spellings]
// make inputs, [WantError] checks how a bad one is refused, and [CheckProblem] and
// [Wander] hold a problem to the contract of package algorithms.
package inputtest

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"
)

// File writes a file in a new temporary folder, and returns its path.
func File(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// RealData returns a path in the data directory, and skips the test without one.
func RealData(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("KSPBENCH_DATA")
	if dir == "" {
		t.Skip("KSPBENCH_DATA is not set")
	}
	for _, path := range []string{filepath.Join(dir, name), filepath.Join(dir, name+".gz")} {
		if _, err := os.Stat(path); err == nil {
			return path
		}
	}
	t.Skipf("%s is not in %s", name, dir)
	return ""
}

// Spellings returns, by name, the ways to save text that every reader must take
// for the text itself.
func Spellings(text string) map[string]string {
	lines := func(end string) string { return strings.ReplaceAll(text, "\n", end) }
	return map[string]string{
		"byte-order mark":      "\uFEFF" + text,
		"UTF-16 with a mark":   wide(binary.LittleEndian, "\uFEFF"+lines("\r\n")),
		"UTF-16 without":       wide(binary.BigEndian, text),
		"CRLF":                 lines("\r\n"),
		"CR":                   lines("\r"),
		"gzip":                 Gzip(text),
		"tabs":                 strings.ReplaceAll(text, " ", "\t"),
		"more blanks":          strings.ReplaceAll(text, " ", "  "),
		"no-break spaces":      strings.ReplaceAll(text, " ", "\u00a0"),
		"blank lines":          "\n" + lines("\n \n\n"),
		"space around lines":   lines(" \t\n  "),
		"comments":             "c Zürich 1999\n" + lines("\n# naïve \"1 2\n"),
		"comments in Latin-1":  "# Z\xfcrich\n" + lines("\nc caf\xe9\n"),
		"comments after lines": lines(" # so\n"),
		"upper case":           strings.ToUpper(text),
		"no last newline":      strings.TrimSuffix(text, "\n"),
	}
}

func wide(order binary.AppendByteOrder, text string) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		b = order.AppendUint16(b, unit)
	}
	return string(b)
}

// Gzip compresses text.
func Gzip(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(text)) // Writing to memory does not fail.
	w.Close()
	return b.String()
}

// WantError fails the test unless err begins with path and then place, such as
// ":3: ", and mentions cause.
func WantError(t testing.TB, err error, path, place, cause string) {
	t.Helper()
	if err == nil || !strings.HasPrefix(err.Error(), path+place) || !strings.Contains(err.Error(), cause) {
		t.Errorf("got error %v, want %s%s…%s…", err, path, place, cause)
	}
}

// WantLocated fails the test unless err is one printable line that begins with
// path and a line number.
func WantLocated(t testing.TB, err error, path string) {
	t.Helper()
	if !regexp.MustCompile(`^` + regexp.QuoteMeta(path) + `:[1-9]\d*: \PC+$`).MatchString(err.Error()) {
		t.Errorf("error %q is not one printable line that begins with the file and a line", err)
	}
}
