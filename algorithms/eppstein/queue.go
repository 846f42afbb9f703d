package eppstein

// cost is a sum of arc costs that stops at tooCostly. Sums that overflow thus
// sort last, and are an error only if a walk that is asked for has one.
type cost uint64

const tooCostly cost = 1 << 63

// plus adds two costs of at most tooCostly.
func (c cost) plus(d cost) cost { return c + min(d, tooCostly-c) }

// entry is a state or a choice, by its index, and what it costs.
type entry struct {
	cost cost
	id   int
}

func (e entry) before(other entry) bool {
	return e.cost < other.cost || e.cost == other.cost && e.id < other.id
}

// queue is a binary heap. Unlike container/heap it does not box its entries.
type queue []entry

func (q *queue) push(e entry) {
	*q = append(*q, e)
	q.raise(len(*q)-1, e)
}

// raise puts e into the hole at i, or as far above as it belongs.
func (q *queue) raise(i int, e entry) {
	heap := *q
	for i > 0 && e.before(heap[(i-1)/2]) {
		heap[i] = heap[(i-1)/2]
		i = (i - 1) / 2
	}
	heap[i] = e
}

// pop sinks the hole at the top to a leaf and raises the last entry from there,
// which halves the comparisons, since that entry seldom rises far.
func (q *queue) pop() entry {
	heap := *q
	top, n := heap[0], len(heap)-1
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && heap[child+1].before(heap[child]) {
			child++
		}
		heap[i], i = heap[child], child
	}
	q.raise(i, heap[n])
	*q = heap[:n]
	return top
}
