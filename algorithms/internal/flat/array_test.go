package flat

import "testing"

// The array moves from the heap to a region and grows there. An element of 12
// bytes does not divide a page.
func TestGrowthKeepsTheContent(t *testing.T) {
	const n = 1 << 20
	var a Array[[3]uint32]
	defer a.Free()
	for i := range uint32(n) {
		if index := a.Append([3]uint32{i, 1, ^i}); index != int(i) {
			t.Fatalf("element %d has index %d", i, index)
		}
	}
	a.Cover(3 * n)
	for i, got := range a.S {
		var want [3]uint32
		if i < n {
			want = [3]uint32{uint32(i), 1, ^uint32(i)}
		}
		if got != want {
			t.Fatalf("element %d is %v, want %v", i, got, want)
		}
	}
	if len(a.S) <= 3*n {
		t.Errorf("only %d elements", len(a.S))
	}
}
