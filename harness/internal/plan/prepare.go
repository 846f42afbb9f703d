package plan

import (
	"context"
	"fmt"
	"io"

	"github.com/dustin/go-humanize"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/progress"
	"github.com/kspbench/kspbench/internal/results"
)

// Preparation is what readying a heuristic cost. It is zero if that takes nothing.
type Preparation domains.Preparation

// String is the sentence that tells of it on the terminal and under a figure.
func (p Preparation) String() string {
	return fmt.Sprintf("Preparing %s took %s s and %s, which no search's measures include.", p.What, results.Number(p.Seconds), humanize.Bytes(uint64(p.Bytes)))
}

// Prepare readies the heuristic of a space, and shows on w how far it has come,
// under the name doing. It shows nothing if the cache has the result.
func Prepare(ctx context.Context, space domains.Space, w io.Writer, doing string) (Preparation, error) {
	preparer, ok := space.(domains.Preparer)
	if !ok {
		return Preparation{}, nil
	}
	var meter *progress.Meter
	p, err := preparer.Prepare(ctx, func(share float64) {
		if meter == nil {
			meter = progress.Start(w, doing, 100, func(done int64) string { return fmt.Sprintf("%d%%", done) })
		}
		// It is not done until the result has been written.
		meter.Reach(min(int64(100*share), 99))
	})
	if meter != nil {
		meter.Stop()
	}
	return Preparation(p), err
}
