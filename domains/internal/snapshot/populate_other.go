//go:build !linux

package snapshot

// populate reports that this system has no call that maps in pages.
func populate([]byte) {}
