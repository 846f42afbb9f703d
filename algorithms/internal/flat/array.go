// Package flat holds the large pointer-free arrays of a search.
//
// A slice that grows by append is copied each time, and the old copies stay
// resident until the collector gets to them. A large [Array] instead grows in
// place inside reserved address space, on huge pages where the system has them.
//
// A search grows one with [Array.Append] or [Array.Resize], and calls [Array.Free]
// when it ends.
package flat

import "unsafe"

// heapBytes is the size up to which an array lives on the Go heap, where a
// small search is served without a system call.
const heapBytes = 128 << 10

// Array is a growing slice. T must hold no pointers: the collector does not see
// them. The zero value is empty and ready for use.
type Array[T any] struct {
	// S is the content. It may be resliced, but not appended to, and is valid
	// only while the array is reachable, and until it next grows.
	S      []T
	region *region
}

// Append adds x and returns its index.
func (a *Array[T]) Append(x T) int {
	n := len(a.S)
	if n == cap(a.S) {
		a.reserve(n + 1)
	}
	a.S = a.S[:n+1]
	a.S[n] = x
	return n
}

// Resize sets the length to n. Elements that were never written are zero.
func (a *Array[T]) Resize(n int) {
	if n > cap(a.S) {
		a.reserve(n)
	}
	a.S = a.S[:n]
}

// Cover makes i a valid index, and with it all that there is room for.
func (a *Array[T]) Cover(i int) {
	a.Resize(max(i+1, len(a.S)))
	a.S = a.S[:cap(a.S)]
}

// Free returns the memory to the system at once and leaves the array empty.
// Otherwise that happens some time after the array becomes unreachable.
func (a *Array[T]) Free() {
	if a.region != nil {
		a.region.release()
	}
	*a = Array[T]{}
}

func (a *Array[T]) reserve(n int) {
	var zero T
	size := int(unsafe.Sizeof(zero))
	n = max(n, 2*cap(a.S), 16)
	view := func(memory []byte) []T {
		return unsafe.Slice((*T)(unsafe.Pointer(&memory[0])), len(memory)/size)[:len(a.S)]
	}

	if a.region != nil {
		if memory := a.region.open(n * size); memory != nil {
			a.S = view(memory)
			return
		}
	}
	var next Array[T]
	if n*size > heapBytes {
		if r, memory := newRegion(n * size); r != nil {
			next = Array[T]{view(memory), r}
		}
	}
	if next.region == nil {
		next.S = make([]T, len(a.S), n)
	}
	copy(next.S, a.S)
	a.Free()
	*a = next
}
