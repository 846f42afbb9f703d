//go:build amd64 || arm64

// Package prefetch offers the one instruction of that name, which Go does not.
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
