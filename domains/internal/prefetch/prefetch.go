//go:build amd64 || arm64

// Package prefetch has the one instruction of that name, which Go does not offer.
package prefetch

import "unsafe"

// Line starts to load the cache line at p and does not wait for it. It never faults.
//
//go:noescape
func Line(p unsafe.Pointer)
