package flat

import (
	"math"
	"runtime"
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	// reservedBytes is more than an array reaches on most machines. Reserved
	// addresses cost nothing: they count as memory only once they are opened.
	reservedBytes = min(32<<30, math.MaxInt/8)
)

// region is a reserved range of addresses whose start can be read and written.
type region struct {
	mapping []byte
	aligned []byte // the part of mapping from the first huge page on
	cleanup runtime.Cleanup
}

// newRegion returns a region and its first size bytes, or nil if the system
// refuses, as it does under ulimit -v.
func newRegion(size int) (*region, []byte) {
	mapping, err := syscall.Mmap(-1, 0, max(reservedBytes, 2*size), syscall.PROT_NONE, syscall.MAP_PRIVATE|syscall.MAP_ANON|syscall.MAP_NORESERVE)
	if err != nil {
		return nil, nil
	}
	r := &region{mapping: mapping, aligned: mapping[-uintptr(unsafe.Pointer(&mapping[0]))%hugePage:]}
	r.cleanup = runtime.AddCleanup(r, unmap, mapping)
	_ = syscall.Madvise(r.aligned, syscall.MADV_HUGEPAGE) // small pages work too
	memory := r.open(size)
	if memory == nil {
		r.release()
		return nil, nil
	}
	return r, memory
}

// open returns at least the first size bytes, or nil if it cannot.
func (r *region) open(size int) []byte {
	size = (size + hugePage - 1) &^ (hugePage - 1)
	if size > len(r.aligned) || syscall.Mprotect(r.aligned[:size], syscall.PROT_READ|syscall.PROT_WRITE) != nil {
		return nil
	}
	return r.aligned[:size]
}

func (r *region) release() {
	r.cleanup.Stop()
	unmap(r.mapping)
}

func unmap(mapping []byte) {
	_ = syscall.Munmap(mapping) // fails only on a range that is not mapped
}
