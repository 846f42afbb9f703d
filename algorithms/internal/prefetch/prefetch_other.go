//go:build !amd64 && !arm64

package prefetch

import "unsafe"

// Each does nothing on this processor.
func Each(unsafe.Pointer, uintptr, *uint32, uintptr, int) {}

// Range does nothing on this processor.
func Range(unsafe.Pointer, uintptr) {}
