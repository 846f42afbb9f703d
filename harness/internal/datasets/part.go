package datasets

import (
	"bufio"
	"context"

	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
)

// part is a file on its way into the data directory. It has a name of its own
// until its content is checked, and outlives a failure so that a later attempt
// can go on from its end.
type part struct {
	File
	// plain is where the file belongs if it is not gzipped.
	name, plain string
}

// newPart names the part after its source, since two sources may compress the
// same content differently, and their bytes must not be joined.
func newPart(f File, dir, source string) part {
	plain := f.places(dir)[0]
	sum := sha256.Sum256([]byte(source))
	return part{f, fmt.Sprintf("%s.%x.part", plain, sum[:4]), plain}
}

func (p part) size() int64 {
	if info, err := os.Stat(p.name); err == nil {
		return info.Size()
	}
	return 0
}

// write replaces what the part holds from offset on with r. It stops a source
// that never ends a little past the listed size, which gzip may exceed.
func (p part) write(offset int64, r io.Reader) error {
	if err := os.MkdirAll(filepath.Dir(p.name), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(p.name, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	if err = file.Truncate(offset); err == nil {
		_, err = io.Copy(file, io.LimitReader(r, p.Bytes+p.Bytes/100+4096-offset))
	}
	if err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}

// discard drops the part. If that fails, the next write truncates it.
func (p part) discard() { _ = os.Remove(p.name) }

// install checks the part and renames it into place, which it returns. A part
// with wrong content is left for the caller to extend or discard.
func (p part) install(ctx context.Context, notices io.Writer) (string, error) {
	p.peel(ctx)
	gzipped, err := p.check(ctx, p.name)
	if err != nil {
		return "", err
	}
	for _, old := range []string{p.plain, p.plain + ".gz"} {
		if err := p.setAside(ctx, old, notices); err != nil {
			return "", err
		}
	}
	name := p.plain
	if gzipped {
		name += ".gz"
	}
	if err := os.Rename(p.name, name); err != nil {
		return "", err
	}
	p.discardOthers()
	return name, nil
}

// peel takes the outer layer off a gzipped file that a server has gzipped again. A
// part that is anything else, or not whole yet, is left for its check.
func (p part) peel(ctx context.Context) {
	file, err := os.Open(p.name)
	if err != nil {
		return
	}
	defer file.Close()
	outer, err := gzip.NewReader(interruptible{ctx, file})
	if err != nil {
		return
	}
	content := bufio.NewReader(outer)
	if magic, _ := content.Peek(len(gzipMagic)); string(magic) != gzipMagic {
		return
	}
	inner := newPart(p.File, "", p.name)
	inner.name = p.plain + strings.TrimPrefix(inner.name, inner.plain)
	if inner.write(0, content) != nil || os.Rename(inner.name, p.name) != nil {
		inner.discard()
	}
}

// setAside renames a file of other content that has this file's name: it may be
// someone's work, and it must not be read in place of the right one.
func (p part) setAside(ctx context.Context, name string, notices io.Writer) error {
	if !isFile(name) || p.Check(ctx, name) == nil {
		return nil
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	aside := name + ".old"
	for n := 2; isFile(aside); n++ {
		aside = fmt.Sprintf("%s.old%d", name, n)
	}
	if err := os.Rename(name, aside); err != nil {
		return err
	}
	fmt.Fprintf(notices, "%s had other content, and is now %s\n", name, filepath.Base(aside))
	return nil
}

// discardOthers drops what other sources left of this file. They only take room.
func (p part) discardOthers() {
	dir, base := filepath.Split(p.plain)
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if name := e.Name(); len(name) == len(filepath.Base(p.name)) && strings.HasPrefix(name, base+".") && strings.HasSuffix(name, ".part") {
			_ = os.Remove(filepath.Join(dir, name))
		}
	}
}
