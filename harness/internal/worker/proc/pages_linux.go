package proc

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"unsafe"

	"golang.org/x/sys/unix"
)

// PageCounter counts the small pages of this process that hold data: those that
// are resident, are no copy of a file, and have a byte other than zero.
//
// The kernel makes a huge page resident as a whole, and cannot say which of its
// small pages were used. But fresh memory is zero, so the content shows it. A page
// that was only read, or only written with zeros, looks the same as an unused one,
// and is left out wherever it lies. The count is therefore the same with huge
// pages and without.
//
// Counting only reads what is resident, so it neither faults pages in nor splits
// huge ones. The zero value is ready for use.
type PageCounter struct {
	maps []byte
	// flags is what the kernel says of one batch of pages.
	flags [8 << 10]byte
}

// Count returns the bytes of those pages, without any that lie within except.
func (c *PageCounter) Count(except ...[]byte) (int64, error) {
	var err error
	if c.maps, err = readFile("/proc/self/maps", slices.Grow(c.maps[:0], 8<<10)); err != nil {
		return 0, err
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	var pages int64
	for line := range bytes.Lines(c.maps) {
		switch m, ok := parseMapping(line); {
		case !ok:
			return 0, fmt.Errorf("/proc/self/maps has the line %q", line)
		case m.readable && m.anonymous:
			n, err := c.countAnonymous(m, except)
			if err != nil {
				return 0, err
			}
			pages += n
		case m.writable && !m.shared:
			pages += c.countCopies(m)
		}
	}
	return pages * int64(os.Getpagesize()), nil
}

func (c *PageCounter) countAnonymous(m mapping, except [][]byte) (pages int64, err error) {
	// Another goroutine, such as a cleanup, may unmap the range at any time.
	defer func() {
		if fault := recover(); fault != nil {
			if _, ok := fault.(interface{ Addr() uintptr }); !ok {
				panic(fault)
			}
			pages = 0
		}
	}()
	size := uintptr(os.Getpagesize())
	for at := m.start; at < m.end; {
		resident := c.flags[:min((m.end-at)/size, uintptr(len(c.flags)))]
		length := uintptr(len(resident)) * size
		if _, _, errno := unix.Syscall(unix.SYS_MINCORE, at, length, uintptr(unsafe.Pointer(&resident[0]))); errno == unix.ENOMEM {
			return 0, nil // unmapped
		} else if errno != 0 {
			return 0, os.NewSyscallError("mincore", errno)
		}
		for _, e := range except {
			from := uintptr(unsafe.Pointer(unsafe.SliceData(e)))
			if from, to := max(from, at), min(from+uintptr(len(e)), at+length); from < to {
				clear(resident[(from-at)/size : (to-at+size-1)/size])
			}
		}
		// Most of what the runtime maps is never touched.
		if bytes.Count(resident, []byte{0}) < len(resident) {
			for i, flags := range resident {
				if flags&1 != 0 && hasData(at+uintptr(i)*size, size) {
					pages++
				}
			}
		}
		at += length
	}
	return pages, nil
}

// hasData reports whether a page has a byte other than zero.
//
// The page may be a free part of the Go heap, and the collector must not find a
// pointer to that. It scans a frame exactly only at a call, and none is made here.
//
//go:nosplit
//go:noinline
//go:norace
//go:nocheckptr
func hasData(page, size uintptr) bool {
	for at := page; at < page+size; at += 64 {
		w := (*[8]uint64)(unsafe.Add(nil, at))
		if w[0]|w[1]|w[2]|w[3]|w[4]|w[5]|w[6]|w[7] != 0 {
			return true
		}
	}
	return false
}

// countCopies counts the pages of a privately mapped file that the process has
// written, such as those of the program's variables. Such copies are never huge.
// A sandbox that hides the page map leaves them out.
func (c *PageCounter) countCopies(m mapping) (pages int64) {
	const entry, present, ofFile = 8, 1 << 63, 1 << 61
	fd, err := unix.Open("/proc/self/pagemap", unix.O_RDONLY|unix.O_CLOEXEC, 0)
	if err != nil {
		return 0
	}
	defer unix.Close(fd)
	size := uintptr(os.Getpagesize())
	for at := m.start; at < m.end; at += uintptr(len(c.flags)) / entry * size {
		n, _ := unix.Pread(fd, c.flags[:min((m.end-at)/size*entry, uintptr(len(c.flags)))], int64(at/size)*entry)
		for i := 0; i+entry <= n; i += entry {
			if binary.NativeEndian.Uint64(c.flags[i:])&(present|ofFile) == present {
				pages++
			}
		}
	}
	return pages
}
