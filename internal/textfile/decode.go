package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	byteOrderMark = "\uFEFF"
	// sniffed is the number of leading bytes by which a file is recognised.
	sniffed = 512
)

// decode turns the bytes of a file into UTF-8 with line feeds.
func decode(raw io.Reader) (io.Reader, error) {
	r, head, err := sniff(raw)
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		unzipped, err := gzip.NewReader(r)
		if err != nil {
			return nil, explain(err)
		}
		if r, head, err = sniff(unzipped); err != nil {
			return nil, err
		}
	}
	if kind := archiveKind(head); kind != "" {
		return nil, fmt.Errorf("this is %s, not text; unpack it, or export it as text", kind)
	}
	if wide := wideEncoding(head); wide != nil {
		if r, head, err = sniff(wide.NewDecoder().Reader(r)); err != nil {
			return nil, err
		}
	}
	if bytes.IndexByte(head, 0) >= 0 {
		return nil, errors.New("this is not a text file: it has NUL bytes")
	}
	// Tools that add a mark without looking for one leave several.
	marks := len(head) - len(bytes.TrimLeft(head, byteOrderMark))
	if _, err := r.Discard(marks); err != nil {
		return nil, explain(err)
	}
	return &lineFeeds{r: r}, nil
}

// sniff returns the first bytes of raw, and a reader that still has them.
func sniff(raw io.Reader) (*bufio.Reader, []byte, error) {
	r := bufio.NewReaderSize(raw, 64<<10)
	head, err := r.Peek(sniffed)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, nil, explain(err)
	}
	return r, head, nil
}

func archiveKind(head []byte) string {
	for _, a := range [...]struct{ magic, kind string }{
		{"PK\x03\x04", "a zip archive or a workbook"},
		{"\xfd7zXZ", "an xz archive"},
		{"\x28\xb5\x2f\xfd", "a zstd archive"},
		{"BZh91AY", "a bzip2 archive"},
		{"\x1f\x8b", "a file that was gzipped twice"},
	} {
		if bytes.HasPrefix(head, []byte(a.magic)) {
			return a.kind
		}
	}
	return ""
}

// wideEncoding recognises UTF-16 and UTF-32, and returns nil for anything else.
// Without a mark, UTF-16 shows in the zero half of each ASCII character.
func wideEncoding(head []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	marked := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case marked("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case marked("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case marked("\xff\xfe"), !marked("\xfe\xff") && zeros[1] > 4*zeros[0]+len(head)/16:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case marked("\xfe\xff"), zeros[0] > 4*zeros[1]+len(head)/16:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// lineFeeds turns CR and CR LF into LF, in place. Text without a CR costs one
// vectorised search a block.
type lineFeeds struct {
	r       io.Reader
	afterCR bool
}

func (l *lineFeeds) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	if !l.afterCR && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, err
	}
	kept := 0
	for _, b := range p[:n] {
		endsPair := b == '\n' && l.afterCR
		if l.afterCR = b == '\r'; l.afterCR {
			b = '\n'
		}
		if !endsPair {
			p[kept] = b
			kept++
		}
	}
	return kept, err
}
