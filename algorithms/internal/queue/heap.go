package queue

// Heap is a binary min-heap, for keys that come in any order. The zero value is empty.
type Heap[T any] struct {
	nodes []keyed[T]
}

type keyed[T any] struct {
	key  int64
	item T
}

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.nodes) }

// Min returns the least key of a heap that is not empty.
func (h *Heap[T]) Min() int64 { return h.nodes[0].key }

// Clear removes all items.
func (h *Heap[T]) Clear() { h.nodes = h.nodes[:0] }

// Push adds an item.
func (h *Heap[T]) Push(key int64, item T) {
	h.nodes = append(h.nodes, keyed[T]{})
	i := len(h.nodes) - 1
	for ; i > 0 && h.nodes[(i-1)/2].key > key; i = (i - 1) / 2 {
		h.nodes[i] = h.nodes[(i-1)/2]
	}
	h.nodes[i] = keyed[T]{key, item}
}

// Pop removes an item with the least key.
func (h *Heap[T]) Pop() (int64, T) {
	top, last := h.nodes[0], len(h.nodes)-1
	h.nodes[0] = h.nodes[last]
	h.nodes = h.nodes[:last]
	if last > 0 {
		h.sink(0)
	}
	return top.key, top.item
}

func (h *Heap[T]) sink(i int) {
	nodes := h.nodes
	x := nodes[i]
	for {
		child := 2*i + 1
		if child+1 < len(nodes) && nodes[child+1].key < nodes[child].key {
			child++
		}
		if child >= len(nodes) || nodes[child].key >= x.key {
			break
		}
		nodes[i], i = nodes[child], child
	}
	nodes[i] = x
}
