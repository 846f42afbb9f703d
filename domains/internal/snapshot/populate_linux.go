package snapshot

import "golang.org/x/sys/unix"

// populate maps in pages with one call, and reports whether it could. Linux can
// from 5.14 on.
func populate(pages []byte) bool { return unix.Madvise(pages, unix.MADV_POPULATE_READ) == nil }
