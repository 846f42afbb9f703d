package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
)

// MaxLine is the limit on the length of a line, in bytes.
const MaxLine = 1 << 20

// Scanner streams the lines of a file that are not blank, without allocating.
// It passes on bytes that are not UTF-8, so that a comment may hold them.
type Scanner struct {
	name string
	r    *bufio.Reader
	text []byte
	line int
	err  error // io.EOF once the file has been read to its end
}

// NewScanner reads the raw bytes of a file. Errors call the file name.
func NewScanner(name string, raw io.Reader) *Scanner {
	s := &Scanner{name: name}
	if r, err := decode(raw); err != nil {
		s.err = s.Errorf("%w", err)
	} else {
		s.r = bufio.NewReaderSize(r, MaxLine+1)
	}
	return s
}

// Scan moves to the next line that is not blank. After it returns false, check
// [Scanner.Err].
func (s *Scanner) Scan() bool {
	for s.err == nil {
		text, err := s.r.ReadSlice('\n')
		if len(text) > 0 || !errors.Is(err, io.EOF) {
			s.line++
		}
		switch {
		case err == nil:
		case errors.Is(err, io.EOF):
			s.err = io.EOF
		case errors.Is(err, bufio.ErrBufferFull):
			s.err = s.Errorf("the line is longer than the limit of %d bytes", MaxLine)
			return false
		default:
			// The part of a line before a break in the stream would only mislead.
			s.err = s.Errorf("%w", explain(err))
			return false
		}
		// Files that were joined have marks within, and DOS ended text with ^Z.
		text = bytes.TrimPrefix(text, []byte(byteOrderMark))
		s.text = bytes.TrimSpace(bytes.TrimSuffix(text, []byte("\x1a")))
		if len(s.text) > 0 {
			return true
		}
	}
	return false
}

// Bytes returns the line without the space around it. It is never empty, and is
// valid until the next Scan.
func (s *Scanner) Bytes() []byte { return s.text }

// Line returns the number of the line, from 1. At the end it is the last one's.
func (s *Scanner) Line() int { return max(s.line, 1) }

// Err returns what ended the scan before the end of the file, if anything did.
func (s *Scanner) Err() error {
	if errors.Is(s.err, io.EOF) {
		return nil
	}
	return s.err
}

// Errorf formats an error that begins with the file and the current line.
func (s *Scanner) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", s.name, s.Line(), fmt.Errorf(format, args...))
}
