package snapshot

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"path/filepath"
	"unsafe"

	"github.com/zeebo/xxh3"

	"github.com/kspbench/kspbench/domains/internal/wholefile"
)

const (
	// magic ends in the version of this layout.
	magic       = "kspsnap1"
	maxSections = 8
	// alignment puts each section at the start of a cache line.
	alignment  = 64
	headerSize = int(unsafe.Sizeof(header{}))
)

// header begins a cached file, and the sections follow. All is in the byte order
// of the machine: to one of the other order, the version reads as stale.
type header struct {
	magic          [len(magic)]byte
	version, count uint32
	// name is a hash of the file's name, and so of the input that it stands for.
	name     uint64
	sections [maxSections]struct{ size, checksum uint64 }
	// checksum is of the fields above.
	checksum uint64
}

func (h *header) sum() uint64 {
	return xxh3.Hash(Bytes([]header{*h})[:unsafe.Offsetof(h.checksum)])
}

func padding(offset int) int { return -offset & (alignment - 1) }

func (f Format) save(cache, name string, sections [][]byte) error {
	h := header{version: f.Version, count: uint32(len(sections)), name: xxh3.HashString(name)}
	copy(h.magic[:], magic)
	for i, section := range sections {
		h.sections[i].size, h.sections[i].checksum = uint64(len(section)), xxh3.Hash(section)
	}
	h.checksum = h.sum()
	return wholefile.Write(filepath.Join(cache, name), func(w *bufio.Writer) {
		offset, _ := w.Write(Bytes([]header{h}))
		for _, section := range sections {
			gap, _ := w.Write(make([]byte, padding(offset)))
			size, _ := w.Write(section)
			offset += gap + size
		}
	})
}

// split checks a cached file and returns its sections. An error completes the
// sentence "the file is …".
func (f Format) split(name string, file []byte, thorough bool) ([][]byte, error) {
	if len(file) < headerSize {
		return nil, errors.New("damaged: it is cut off")
	}
	h := &View[header](file)[0]
	switch {
	case string(h.magic[:]) != magic || h.version != f.Version:
		return nil, errors.New("stale: it is not in this version's format")
	case h.checksum != h.sum() || h.count > maxSections:
		return nil, errors.New("damaged: its header fails its checksum")
	case h.name != xxh3.HashString(name):
		return nil, errors.New("stale: it was made from another input")
	}
	sections, offset := make([][]byte, h.count), headerSize
	for i, want := range h.sections[:h.count] {
		gap := offset
		offset += padding(offset)
		if offset > len(file) || want.size > uint64(len(file)-offset) {
			return nil, errors.New("damaged: it is cut off")
		}
		sections[i] = file[offset:][:want.size]
		if (thorough || i == 0) && (xxh3.Hash(sections[i]) != want.checksum || len(bytes.TrimLeft(file[gap:offset], "\x00")) > 0) {
			return nil, errors.New("damaged: its content fails its checksum")
		}
		offset += len(sections[i])
	}
	if offset != len(file) {
		return nil, errors.New("damaged: it is longer than its header says")
	}
	return sections, nil
}

// Bytes returns the memory of an array as a section. T must hold no pointers
// and have no padding.
func Bytes[T any](array []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(array))), len(array)*int(unsafe.Sizeof(array[0])))
}

// Section returns a section as the array that [Bytes] made it from.
func Section[T any](s *Snapshot, i int) []T { return View[T](s.sections[i]) }

// View is [Section] for a part of one, which must be aligned for T.
func View[T any](b []byte) []T {
	if len(b) == 0 {
		return nil
	}
	var element T
	return unsafe.Slice((*T)(unsafe.Pointer(&b[0])), len(b)/int(unsafe.Sizeof(element)))
}

// Digest identifies a list of sections by their content.
func Digest(sections ...[]byte) [16]byte {
	hash := xxh3.New()
	for _, section := range sections {
		// Writing to a hash does not fail.
		_, _ = hash.Write(binary.LittleEndian.AppendUint64(nil, uint64(len(section))))
		_, _ = hash.Write(section)
	}
	return hash.Sum128().Bytes()
}
