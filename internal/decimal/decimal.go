// Package decimal converts between decimal numbers and the whole numbers in which
// searches count costs. It never goes through floating point, so 0.1 + 0.2 is 0.3.
//
// A reader calls [Parse] and then [Number.Round]. [Format] spells the whole number as
// a decimal again.
package decimal

import (
	"math"
	"math/bits"
	"strconv"
	"strings"
)

// MaxExponent bounds the power of ten of a number, well beyond those of a float64.
const MaxExponent = 999

// Number is Digits × 10^Exponent. Digits ends in no zero, and 0 has the exponent 0.
type Number struct {
	Digits   uint64
	Exponent int
	Negative bool
	// Cut says that there were more than 19 significant digits. The last of Digits
	// then stands for all that followed, and is good only for rounding.
	Cut bool
}

// Parse reads a sign, digits with at most one point, and an exponent: "-1.5e3".
func Parse[T string | []byte](text T) (n Number, ok bool) {
	i, digits, point := 0, 0, false
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		n.Negative, i = text[0] == '-', 1
	}
	for ; i < len(text); i++ {
		d := text[i] - '0'
		if d > 9 {
			if text[i] != '.' || point {
				break
			}
			point = true
			continue
		}
		if digits++; n.Digits < 1e18 {
			n.Digits = 10*n.Digits + uint64(d)
		} else {
			n.Exponent, n.Cut = n.Exponent+1, n.Cut || d != 0
		}
		if point {
			n.Exponent--
		}
	}
	if i < len(text) {
		power, err := strconv.ParseInt(string(text[i+1:]), 10, 32)
		if text[i]|0x20 != 'e' || err != nil {
			return Number{}, false
		}
		n.Exponent += int(power)
	}
	if n.Cut && n.Digits%10 == 0 {
		n.Digits++
	}
	n = n.Normal()
	return n, digits > 0 && -MaxExponent <= n.Exponent && n.Exponent <= MaxExponent
}

// Normal moves the zeros at the end of Digits into the exponent.
func (n Number) Normal() Number {
	if n.Digits == 0 {
		return Number{}
	}
	for n.Digits%10 == 0 {
		n.Digits, n.Exponent = n.Digits/10, n.Exponent+1
	}
	return n
}

// IsExactAt reports whether the number has at most so many decimal places.
func (n Number) IsExactAt(places int) bool {
	return !n.Cut && (n.Digits == 0 || n.Exponent+places >= 0)
}

// Round returns n × 10^places, with halves rounded away from 0, if that fits.
func (n Number) Round(places int) (units int64, fits bool) { return n.scale(places, true) }

// Truncate is [Number.Round] that rounds towards 0.
func (n Number) Truncate(places int) (units int64, fits bool) { return n.scale(places, false) }

func (n Number) scale(places int, round bool) (int64, bool) {
	units, shift := n.Digits, n.Exponent+places
	for ; shift > 0 && units != 0; shift-- {
		var high uint64
		if high, units = bits.Mul64(units, 10); high != 0 {
			return 0, false
		}
	}
	for ; shift < 0 && units != 0; shift++ {
		if shift == -1 && round {
			units += 5
		}
		units /= 10
	}
	if n.Negative {
		return -int64(units), units <= -math.MinInt64
	}
	return int64(units), units <= math.MaxInt64
}

// Format spells units × 10^-places, with no exponent and no zero at the end of a fraction.
func Format(units int64, places int) string { return string(Append(nil, units, places)) }

// Append appends what [Format] returns.
func Append(text []byte, units int64, places int) []byte {
	for places > 0 && units%10 == 0 {
		units, places = units/10, places-1
	}
	if places <= 0 {
		if text = strconv.AppendInt(text, units, 10); places < 0 && units != 0 {
			text = append(text, strings.Repeat("0", -places)...)
		}
		return text
	}
	digits, negative := strings.CutPrefix(strconv.FormatInt(units, 10), "-")
	if negative {
		text = append(text, '-')
	}
	digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
	point := len(digits) - places
	return append(append(append(text, digits[:point]...), '.'), digits[point:]...)
}
