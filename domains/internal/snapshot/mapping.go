package snapshot

import (
	"errors"
	"os"
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

// mapFile maps a whole file, read-only. Cached files are replaced and never
// rewritten, so a mapping keeps its content.
func mapFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil || info.Size() == 0 {
		return nil, err
	}
	return unix.Mmap(int(f.Fd()), 0, int(info.Size()), unix.PROT_READ, unix.MAP_SHARED)
}

// Prefault maps in every page of these sections now, so that a timed search
// takes no page fault on them.
func (s *Snapshot) Prefault(sections ...int) {
	for _, i := range sections {
		s.PrefaultPart(s.sections[i])
	}
}

// PrefaultPart is [Snapshot.Prefault] for some bytes within a section.
func (s *Snapshot) PrefaultPart(part []byte) {
	if s.mapping == nil || len(part) == 0 {
		return
	}
	page := os.Getpagesize()
	start := int(uintptr(unsafe.Pointer(&part[0])) - uintptr(unsafe.Pointer(&s.mapping[0])))
	pages := s.mapping[start&^(page-1) : start+len(part)]
	// Populating fills the page tables in one go. In a virtual machine the
	// host has its own, which only a touch fills.
	populate(pages)
	var sum byte
	for at := 0; at < len(pages); at += page {
		sum += pages[at]
	}
	runtime.KeepAlive(sum)
}

// Close releases the sections. It may be called again, and on nil.
func (s *Snapshot) Close() error {
	if s == nil || s.mapping == nil {
		return nil
	}
	mapping := s.mapping
	s.mapping, s.sections = nil, nil
	return unix.Munmap(mapping)
}
