package datasets

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/klauspost/compress/gzip"
)

const gzipMagic = "\x1f\x8b"

var (
	// errContent marks bytes that are not those of the listed file.
	errContent = errors.New("wrong content")
	// errShort is added to errContent if the bytes may be the beginning of that file.
	errShort = errors.New("it ends early")
)

// Find returns the path of the file in the data directory, plain or gzipped,
// or "" if it is not there. It does not look at the content.
func (f File) Find(dir string) string {
	for _, name := range f.places(dir) {
		if isFile(name) {
			return name
		}
	}
	return ""
}

// places returns where dir may hold the file: plain, and gzipped.
func (f File) places(dir string) [2]string {
	plain := filepath.Join(dir, filepath.FromSlash(f.Path))
	return [2]string{plain, plain + ".gz"}
}

func isFile(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.Mode().IsRegular()
}

// Check returns nil if the file called name, once uncompressed, is this file.
func (f File) Check(ctx context.Context, name string) error {
	_, err := f.check(ctx, name)
	return err
}

// check tells a gzipped file by its first bytes, since servers and browsers
// unpack some downloads without renaming them.
func (f File) check(ctx context.Context, name string) (gzipped bool, err error) {
	file, err := os.Open(name)
	if err != nil {
		return false, err
	}
	defer file.Close()
	raw := bufio.NewReaderSize(interruptible{ctx, file}, 1<<16)
	magic, _ := raw.Peek(2) // A failure to read comes again below.
	gzipped = string(magic) == gzipMagic

	sum, size, err := digest(raw, gzipped, f.Bytes+1)
	switch {
	case ctx.Err() != nil:
		err = ctx.Err()
	case local(err):
	case errors.Is(err, io.ErrUnexpectedEOF) || err == nil && size < f.Bytes:
		err = fmt.Errorf("%w: %w, after %d of %d bytes", errContent, errShort, size, f.Bytes)
	case err != nil:
		err = fmt.Errorf("%w: damaged gzip stream (%w)", errContent, err)
	case size > f.Bytes:
		err = fmt.Errorf("%w: more than the listed %d bytes", errContent, f.Bytes)
	case sum != f.SHA256 && f.Unconfirmed:
		err = fmt.Errorf("%w: SHA-256 %s instead of %s, which a third party listed", errContent, sum, f.SHA256)
	case sum != f.SHA256:
		err = fmt.Errorf("%w: SHA-256 %s instead of %s", errContent, sum, f.SHA256)
	}
	return gzipped, err
}

// digest returns the SHA-256 and the size of the first limit bytes of content.
func digest(r io.Reader, gzipped bool, limit int64) (sum string, size int64, err error) {
	if gzipped {
		if r, err = gzip.NewReader(r); err != nil {
			return "", 0, err
		}
	}
	hash := sha256.New()
	size, err = io.Copy(hash, io.LimitReader(r, limit))
	return hex.EncodeToString(hash.Sum(nil)), size, err
}

// interruptible lets a context end the reading of a file of gigabytes.
type interruptible struct {
	ctx context.Context
	r   io.Reader
}

func (i interruptible) Read(p []byte) (int, error) {
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	return i.r.Read(p)
}
