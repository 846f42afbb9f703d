package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
)

const (
	// MaxLine is the limit on the length of a line, in bytes.
	MaxLine = 1 << 20
	// Comments and blank space may exceed the rest of a file by so many lines and
	// bytes. Each reader limits the rest, so no input is read without end.
	maxIdleLines = 10_000_000
	maxIdleBytes = 256 << 20
)

// Scanner streams the lines of a file that are not blank, without allocating.
// It passes on bytes that are not UTF-8, so that a comment may hold them.
type Scanner struct {
	name string
	r    *bufio.Reader
	// raw is the line as it stands, and text the same without the space around it.
	raw, text []byte
	line      int
	// unended says that the file stops within the line.
	unended bool
	// ignored says that the line has been counted as a comment. The surpluses are
	// those of comments and blank space over the rest.
	ignored                    bool
	surplusLines, surplusBytes int64
	err                        error // io.EOF once the file has been read to its end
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
		if s.surplusLines > maxIdleLines || s.surplusBytes > maxIdleBytes {
			s.err = s.Errorf("comments and blank space outweigh the data by more than the limit of %d million lines or %d MiB; is this the right file?",
				maxIdleLines/1_000_000, maxIdleBytes>>20)
			return false
		}
		text, err := s.r.ReadSlice('\n')
		if len(text) > 0 || !errors.Is(err, io.EOF) {
			s.line++
		}
		switch {
		case err == nil:
		case errors.Is(err, io.EOF):
			s.err, s.unended = io.EOF, len(text) > 0
		case errors.Is(err, bufio.ErrBufferFull):
			s.err = s.Errorf("the line is longer than the limit of %d bytes", MaxLine)
			return false
		default:
			// The part of a line before a break in the stream would only mislead.
			s.err = s.Errorf("%w", explain(err))
			return false
		}
		// Files that were joined have marks within, and DOS ended text with ^Z.
		s.raw = bytes.TrimSuffix(bytes.TrimPrefix(text, []byte(byteOrderMark)), []byte("\x1a"))
		s.text, s.ignored = bytes.TrimSpace(s.raw), false
		s.surplusLines, s.surplusBytes = s.surplusLines-1, s.surplusBytes+int64(len(text)-2*len(s.text))
		if len(s.text) == 0 || IsComment(s.text) {
			s.Ignore()
		}
		if len(s.text) > 0 {
			return true
		}
	}
	return false
}

// Bytes returns the line without the space around it. It is never empty, and is
// valid until the next Scan.
func (s *Scanner) Bytes() []byte { return s.text }

// Untrimmed is [Scanner.Bytes] with the space around the line, where a tab may
// stand for an empty field.
func (s *Scanner) Untrimmed() []byte { return s.raw }

// Ignore counts the line towards the limit on comments. A reader calls it for
// whatever it passes over; the lines that [IsComment] knows count in any case.
func (s *Scanner) Ignore() {
	if !s.ignored {
		s.ignored, s.surplusLines, s.surplusBytes = true, s.surplusLines+2, s.surplusBytes+2*int64(len(s.text))
	}
}

// CutOff returns a question to end a message about a line that lacks something,
// if the file stops within that line. Otherwise it returns "".
func (s *Scanner) CutOff() string {
	if s.unended {
		return "; is the file cut off?"
	}
	return ""
}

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
	return s.ErrorAt(s.Line(), format, args...)
}

// ErrorAt is [Scanner.Errorf] for an earlier line.
func (s *Scanner) ErrorAt(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", s.name, line, fmt.Errorf(format, args...))
}
