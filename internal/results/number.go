package results

import (
	"fmt"
	"math"
	"strconv"

	"github.com/dustin/go-humanize"
)

// Number spells v with three significant digits, or with all its whole ones,
// so that nothing but zero reads as zero.
func Number(v float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 2, 64), 64)
	if size := math.Abs(rounded); size > 0 && size < 100 {
		return strconv.FormatFloat(rounded, 'f', 2-int(math.Floor(math.Log10(size)+1e-9)), 64)
	}
	return Exact(math.Round(v))
}

// Exact spells v in full, less the noise of floating-point arithmetic.
func Exact(v float64) string {
	if math.IsInf(v, 0) || math.IsNaN(v) {
		return fmt.Sprint(v)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 13, 64), 64)
	return humanize.Commaf(rounded)
}

// Whole spells a whole number.
func Whole[N int | int64](n N) string { return humanize.Comma(int64(n)) }

// Count spells a number of things, as in "1 run" and "1,200 runs".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Whole(n) + " " + noun
}
