//go:build !linux

package snapshot

// populate does nothing: this system has no call that maps in pages.
func populate([]byte) {}
