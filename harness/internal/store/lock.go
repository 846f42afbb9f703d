package store

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/internal/usage"
)

// Lock creates dir if need be and takes it for this process, or fails with the
// name of the process that has it. The lock is the kernel's, so it ends with its
// holder; the file that stays behind means nothing.
func Lock(dir string) (unlock func(), err error) { return lock(dir, acquire) }

// errNotSupported is the kernel's own ENOTSUPP, which some cluster file systems let out.
const errNotSupported = unix.Errno(524)

func lock(dir string, acquire func(*os.File) error) (unlock func(), err error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, cannotWrite(dir, err)
	}
	f, err := os.OpenFile(filepath.Join(dir, "lock"), os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, cannotWrite(dir, err)
	}
	switch err := acquire(f); {
	case errors.Is(err, unix.EWOULDBLOCK):
		defer f.Close()
		holder, _ := io.ReadAll(io.LimitReader(f, 200))
		return nil, usage.Errorf("%s: in use by %s; wait for it to end, or choose another results folder",
			dir, cmp.Or(strings.TrimSpace(string(holder)), "another kspbench"))
	case errors.Is(err, errors.ErrUnsupported), errors.Is(err, unix.ENOLCK), errors.Is(err, errNotSupported):
		// NFS without its lock daemon and some cluster file systems have no locks. Records are safe without one.
	case err != nil:
		f.Close()
		return nil, fmt.Errorf("%s: cannot lock: %w", dir, err)
	}
	// The name is a courtesy: a full disk must not keep the lock from being held.
	host, _ := os.Hostname()
	_ = f.Truncate(0)
	fmt.Fprintf(f, "kspbench process %d on %s, since %s\n", os.Getpid(), host, time.Now().Format(time.DateTime))
	return func() {
		_ = f.Truncate(0)
		f.Close()
	}, nil
}

// acquire tries for half a second, which lets a holder that was just killed
// finish dying, and one that has just started write its name.
func acquire(f *os.File) (err error) {
	for range 25 {
		if err = unix.Flock(int(f.Fd()), unix.LOCK_EX|unix.LOCK_NB); !errors.Is(err, unix.EWOULDBLOCK) {
			break
		}
		time.Sleep(20 * time.Millisecond)
	}
	return err
}
