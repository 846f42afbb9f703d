package algorithms

import "strconv"

// Params holds the values of an algorithm's parameters, by name. The harness
// checks them against their declarations and fills in the defaults, so a search
// that it starts finds every parameter that it declared.
type Params map[string]string

// Int returns a whole-number parameter, or 0 if there is none of that name.
func (p Params) Int(name string) int {
	n, _ := strconv.Atoi(p[name])
	return n
}

// Float returns a numeric parameter, or 0 if there is none of that name.
func (p Params) Float(name string) float64 {
	x, _ := strconv.ParseFloat(p[name], 64)
	return x
}

// Counters receives what an algorithm counts besides [Stats], by name.
type Counters map[string]int64

// Set reports the value of a counter so far. It does nothing on nil Counters,
// which a caller leaves that wants none. Count in a variable and call Set before
// [Options.Done], since a map is slow for an inner loop.
func (c Counters) Set(name string, value int64) {
	if c != nil {
		c[name] = value
	}
}
