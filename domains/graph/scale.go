package graph

import (
	"iter"
	"math"
	"math/big"
	"math/bits"

	"github.com/kspbench/kspbench/internal/decimal"
)

// choosePlaces returns the number of decimal places at which costs become whole numbers.
// That is as many as they have, unless their sum would then pass 2^62: a search adds up
// the costs of a path and a bound on the rest, which must fit in 63 bits. Whole
// numbers that each fit are never rounded, as they are not on roads.
func choosePlaces(costs iter.Seq[decimal.Number]) int {
	// The digits are summed by exponent, in 128 bits, so that the order of the rows does not matter.
	const least = -decimal.MaxExponent
	sums := make([]struct{ high, low uint64 }, 2*decimal.MaxExponent+4)
	places, known, wholeFits := 0, math.MaxInt, true
	for n := range costs {
		sum := &sums[n.Exponent-least]
		var carry uint64
		sum.low, carry = bits.Add64(sum.low, n.Digits, 0)
		sum.high += carry
		if places = max(places, -n.Exponent); n.Cut {
			known = min(known, -n.Exponent-1)
		}
		if n.Exponent >= 0 {
			_, fits := n.Round(0)
			wholeFits = wholeFits && fits && !n.Cut
		}
	}
	if places == 0 && wholeFits {
		return 0
	}

	// total counts in units of 10^least, and so does limit once it is scaled.
	total, ten := new(big.Int), big.NewInt(10)
	for i := len(sums) - 1; i >= 0; i-- {
		sum := new(big.Int).SetUint64(sums[i].high)
		total.Mul(total, ten).Add(total, sum.Lsh(sum, 64).Add(sum, new(big.Int).SetUint64(sums[i].low)))
	}
	places = min(places, known)
	limit := new(big.Int).Exp(ten, big.NewInt(int64(-least-places)), nil)
	for limit.Lsh(limit, 62); total.Cmp(limit) >= 0 && (places > 0 || !wholeFits); places-- {
		limit.Mul(limit, ten)
	}
	return places
}
