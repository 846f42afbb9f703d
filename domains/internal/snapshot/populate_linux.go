package snapshot

import "golang.org/x/sys/unix"

// populate maps in the pages, if the kernel is recent enough.
func populate(pages []byte) { _ = unix.Madvise(pages, unix.MADV_POPULATE_READ) }
