//go:build !linux

package flat

// region is never made on this system: all arrays live on the Go heap.
type region struct{}

func newRegion(int) (*region, []byte) { return nil, nil }
func (*region) open(int) []byte       { return nil }
func (*region) release()              {}
