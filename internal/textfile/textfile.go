// Package textfile opens text as people save it: plain or gzipped, in UTF-8,
// UTF-16 or UTF-32, with or without a byte-order mark, and with any line ends.
// Its callers see UTF-8 with line feeds, and errors that begin with the file.
//
// [ReadAll] reads a small file whole. A large one is opened with [OpenRaw] and read
// line by line through a [Scanner].
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"unicode/utf8"
)

// ReadAll returns the text of a file, and refuses one of more than limit bytes
// of text. Bytes that are not UTF-8, such as the accents of a legacy code page,
// become U+FFFD: harmless in a comment, and for the caller to refuse elsewhere.
func ReadAll(path string, limit int64) ([]byte, error) {
	f, err := OpenRaw(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return readAll(path, f, limit)
}

func readAll(name string, raw io.Reader, limit int64) ([]byte, error) {
	r, err := decode(raw)
	if err != nil {
		return nil, fmt.Errorf("%s:1: %w", name, err)
	}
	text, err := io.ReadAll(io.LimitReader(r, max(limit, limit+1)))
	if err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, 1+bytes.Count(text, []byte{'\n'}), explain(err))
	}
	if int64(len(text)) > limit {
		return nil, fmt.Errorf("%s: the text is longer than the limit of %d bytes", name, limit)
	}
	return bytes.ToValidUTF8(text, []byte(string(utf8.RuneError))), nil
}

// OpenRaw opens a file without decoding it. Its error begins with the path.
func OpenRaw(path string) (*os.File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, explain(err))
	}
	if info, err := f.Stat(); err == nil && info.IsDir() {
		f.Close()
		return nil, fmt.Errorf("%s: this is a folder; name a file", path)
	}
	return f, nil
}

// explain words an error of reading for a message that already names the file.
func explain(err error) error {
	var path *fs.PathError
	switch {
	case errors.As(err, &path):
		return path.Err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the gzip stream is cut off; fetch or copy the file again")
	}
	return fmt.Errorf("the gzip stream is damaged (%w); fetch or copy the file again", err)
}
