package algorithms

import (
	"context"
	"iter"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
)

// BBELAStar is the [Algorithm] bBELA*, the baseline of [SBELAStar]. It lists
// loopless paths by running [BELAStar] and throwing away the walks that loop, of
// which there can be exponentially many for each path.
//
// That alone would not end where the walks are endless, so it gives way in two
// cases. BELA* never gets past a cycle of cost 0, and sBELA* goes on from the
// first walk that has one. [PNC] lists the rest where sBELA* would let it.
func BBELAStar(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return walks(ctx, p, opts, true, newRelay((*relay).bBELA))
}

// BBELA0 is [BBELAStar] without a heuristic.
func BBELA0(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return walks(ctx, p, opts, false, newRelay((*relay).bBELA))
}

// loopFinder finds the first loop of a walk.
type loopFinder struct {
	// position holds, by state, where it was in the last walk that had it. It is
	// never cleared, since the walk in hand shows whether an entry is stale.
	position flat.Array[uint32]
}

// first reports whether a walk repeats a state, and whether the first loop costs nothing.
func (f *loopFinder) first(w Walk) (loops, free bool) {
	for i, v := range w.States {
		if int(v) >= len(f.position.S) {
			f.position.Cover(int(v))
		}
		if j := int(f.position.S[v]); j < i && w.States[j] == v {
			for j < i && w.Steps[j] == 0 {
				j++
			}
			return true, j == i
		}
		f.position.S[v] = uint32(i)
	}
	return false, false
}
