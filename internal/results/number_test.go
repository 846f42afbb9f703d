package results

import "testing"

func TestNumber(t *testing.T) {
	for v, want := range map[float64]string{
		0: "0", 0.0000012345: "0.00000123", 0.001: "0.00100", 0.099996: "0.100", 1: "1.00", 9.996: "10.0",
		99.96: "100", 123.4: "123", 1234567.8: "1,234,568", -0.5: "-0.500",
	} {
		if got := Number(v); got != want {
			t.Errorf("Number(%v) = %s, want %s", v, got, want)
		}
	}
}
