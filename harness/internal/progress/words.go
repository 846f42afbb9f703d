package progress

import (
	"fmt"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/kspbench/kspbench/internal/results"
)

// Bytes spells how much of a file is done. total is 0 if its size is not known.
func Bytes(done, total int64) string {
	if total == 0 || done > total {
		return humanize.Bytes(uint64(done))
	}
	return humanize.Bytes(uint64(done)) + " of " + humanize.Bytes(uint64(total))
}

// describeRuns extrapolates from the runs so far. They are a fair sample of the
// rest, because chains are shuffled.
func describeRuns(done, total int64, elapsed time.Duration) string {
	text := fmt.Sprintf("%s of %s runs in %s", results.Whole(done), results.Whole(total), rough(elapsed))
	if done == 0 || done >= total {
		return text
	}
	left := min(float64(elapsed)/float64(done)*float64(total-done), 1<<62)
	return fmt.Sprintf("%s, about %s left", text, rough(time.Duration(left)))
}

// rough spells a duration in two units at most.
func rough(d time.Duration) string {
	if d < time.Hour {
		return d.Round(time.Second).String()
	}
	minutes := int64(d.Round(time.Minute).Minutes())
	return fmt.Sprintf("%dh%02dm", minutes/60, minutes%60)
}
