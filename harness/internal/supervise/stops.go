package supervise

import (
	"bytes"
)

// goOn lets a worker that waits at a stop search on.
const goOn = "{}"

// stops is the output of a worker. Its first lines are the outcomes at the job's
// stops, and are handed out as they come; the rest is for the tail.
type stops struct {
	// lines has room for them all, so that writing never waits.
	lines chan []byte
	left  int
	line  []byte
	rest  *tail
}

func newStops(n int, rest *tail) *stops {
	return &stops{lines: make(chan []byte, n), left: n, rest: rest}
}

func (s *stops) Write(p []byte) (int, error) {
	size := len(p)
	for s.left > 0 && len(p) > 0 {
		part, after, whole := bytes.Cut(p, []byte("\n"))
		s.line, p = append(s.line, part...), after
		if whole || len(s.line) > s.rest.limit {
			s.lines <- s.line
			s.line, s.left = nil, s.left-1
		}
	}
	_, err := s.rest.Write(p)
	return size, err
}
