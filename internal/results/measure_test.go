package results

import "testing"

func TestFormat(t *testing.T) {
	for _, c := range []struct {
		metric Metric
		value  float64
		want   string
	}{
		{Runtime, 1234.5, "1,235 s"},
		{Runtime, 1.2345, "1.23 s"},
		{Runtime, 0.12345, "123 ms"},
		{Runtime, 4.2e-7, "0.420 µs"},
		{Memory, 3 << 19, "1.5 MiB"},
		{Memory, 0, "0 B"},
		{Expansions, 247326.4, "247,326"},
		{Centroids, 2, "2"},
		{Centroids, 2.5, "2.50"},
		{Centroids, 99.97, "100"},
	} {
		if got := c.metric.Format(c.value); got != c.want {
			t.Errorf("%s %g reads %q, want %q", c.metric, c.value, got, c.want)
		}
	}
}

func TestACounterCannotTakeTheNameOfAFigure(t *testing.T) {
	for name, refused := range map[string]bool{"speedup": true, "cactus": true, "scatter": true, "mem": true, "scatters": false} {
		if err := CheckCounter(name); (err != nil) != refused {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestMedian(t *testing.T) {
	xs := []float64{9, 1, 4, 2}
	if even, odd := Median(xs), Median(xs[:3]); even != 3 || odd != 4 || xs[0] != 9 {
		t.Errorf("medians %g and %g, and the input is now %v", even, odd, xs)
	}
}
