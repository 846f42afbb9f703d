package folder

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/google/renameio/v2"
)

// Replace writes a file in the folder staging and then renames it to target, so
// that a reader finds the old content or the new, and never a part.
func Replace(target, staging string, write func(io.Writer) error) (err error) {
	defer func() {
		// The name of the temporary file would only puzzle the reader.
		if inner, ok := errors.AsType[*fs.PathError](err); ok {
			err = inner.Err
		} else if inner, ok := errors.AsType[*os.LinkError](err); ok {
			err = inner.Err
		}
		if err != nil {
			err = fmt.Errorf("%s: %w", target, err)
		}
	}()
	pending, err := renameio.NewPendingFile(target, renameio.WithTempDir(staging), renameio.WithPermissions(0o666))
	if err != nil {
		return err
	}
	defer func() { _ = pending.Cleanup() }()
	buffered := bufio.NewWriterSize(pending, 1<<16)
	if err := write(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return err
	}
	return pending.CloseAtomicallyReplace()
}
