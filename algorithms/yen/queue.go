package yen

import "container/heap"

// queue is a binary heap of items by their cost.
type queue[T any] []entry[T]

type entry[T any] struct {
	cost int64
	item T
}

// add and take pass no entry through an interface, which would allocate it.
func (q *queue[T]) add(cost int64, item T) {
	*q = append(*q, entry[T]{cost, item})
	heap.Fix(q, len(*q)-1)
}

func (q *queue[T]) take() (int64, T) {
	least := (*q)[0]
	heap.Pop(q)
	return least.cost, least.item
}

func (q *queue[T]) Len() int           { return len(*q) }
func (q *queue[T]) Less(i, j int) bool { return (*q)[i].cost < (*q)[j].cost }
func (q *queue[T]) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *queue[T]) Push(e any)         { *q = append(*q, e.(entry[T])) }

// Pop drops the last entry, which take has read already.
func (q *queue[T]) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}
