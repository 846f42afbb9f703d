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
		{Runtime, 4.2e-7, "0.42 µs"},
		{Memory, 3 << 19, "1.5 MiB"},
		{Memory, 0, "0 B"},
		{Expansions, 247326.4, "247,326"},
		{Centroids, 99.97, "100"},
	} {
		if got := c.metric.Format(c.value); got != c.want {
			t.Errorf("%s %g reads %q, want %q", c.metric, c.value, got, c.want)
		}
	}
}
