//go:build amd64 || arm64

// Package prefetch asks the processor to load memory into its cache ahead of time,
// which Go has no way to say. A search calls [Each] or [Range] on what it will soon
// read, so that the cache misses overlap. Both do nothing except on amd64 and arm64.
package prefetch

import "unsafe"

// Each starts to load the n elements with these indices, in an array at base
// whose elements have this size. The indices lie stride bytes apart. It does not
// wait for the elements, and never faults.
//
//go:noescape
func Each(base unsafe.Pointer, size uintptr, indices *uint32, stride uintptr, n int)

// Range starts to load so many bytes from start on.
//
//go:noescape
func Range(start unsafe.Pointer, bytes uintptr)
