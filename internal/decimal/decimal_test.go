package decimal

import (
	"math/big"
	"testing"
)

func TestRoundAndFormat(t *testing.T) {
	for _, c := range []struct {
		text   string
		places int
		want   string
		exact  bool
	}{
		{"3.0", 0, "3", true}, {"+.50", 3, "0.5", true}, {"7.", 2, "7", true}, {"-0.0", 1, "0", true},
		{"1.25e-2", 4, "0.0125", true}, {"1.25E-2", 3, "0.013", false}, {"-1.5", 0, "-2", false}, {"0.049", 1, "0", false},
		{"1.5e30", -20, "1500000000000000000000000000000", true},
		{"9223372036854775807", 0, "9223372036854775807", true},
		{"1.00000000000000000000000001", 5, "1", false},
	} {
		n, ok := Parse(c.text)
		units, fits := n.Round(c.places)
		if got := Format(units, c.places); !ok || !fits || got != c.want || n.IsExactAt(c.places) != c.exact {
			t.Errorf("%v: got %s from %+v", c, got, n)
		}
	}
	for _, text := range []string{"", ".", "-", "e3", "1e", "1.2.3", "1,5", "0x10", "1_0", "nan", "inf", "1e1000", "1 "} {
		if n, ok := Parse(text); ok {
			t.Errorf("%q reads as %+v", text, n)
		}
	}
}

// FuzzRound holds the rounding to that of exact fractions.
func FuzzRound(f *testing.F) {
	f.Add("12.345e1", int8(1))
	f.Add("-0.123456789012345678950001", int8(18))
	f.Add("9223372036854775808", int8(0))
	f.Fuzz(func(t *testing.T, text string, places int8) {
		n, ok := Parse(text)
		if !ok || n.Digits == 0 || n.Cut && n.Exponent+int(places) >= 0 {
			return
		}
		exact, ok := new(big.Rat).SetString(text)
		if !ok {
			t.Fatalf("%q is taken for a number", text)
		}
		unit, _ := new(big.Rat).SetString(Format(1, int(places)))
		want, _ := new(big.Int).SetString(exact.Quo(exact, unit).FloatString(0), 10)
		got, fits := n.Round(int(places))
		if fits != want.IsInt64() || fits && got != want.Int64() || n.IsExactAt(int(places)) != exact.IsInt() {
			t.Errorf("%q at %d places is %d, %v; want %v", text, places, got, fits, want)
		}
	})
}
