package algorithms

import (
	"slices"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
)

// sidetrackPool holds the sidetracks into BELA's labelled stretches. It only
// grows, since the series of [centroids] point into it.
type sidetrackPool struct {
	all     flat.Array[pooledSidetrack]
	merging []detour // scratch
}

// pooledSidetrack is an element of the pool. One whose to is none ends a run.
type pooledSidetrack struct {
	detour
	// In a run, nextNearer is the index of the next sidetrack that enters the
	// stretch nearer to the source, or else that of the run's end.
	nextNearer uint32
}

// sidetrackRuns are the sidetracks into one stretch, as runs of the pool that are
// each in order of delay. A* keeps adding sidetracks and a run cannot change, so
// there may be several. Each is less than half as long as the one before.
type sidetrackRuns struct {
	runs []sidetrackRun
	// fresh are in no run yet. Many stretches are never labelled, and need none.
	fresh []detour
	// surplus counts the series that a single run would have spared since the
	// stretch last had one. Once they have cost as much as a merge, it is made.
	surplus int
}

type sidetrackRun struct{ first, size uint32 }

// add pools a detour that is in no run, and returns its index.
func (p *sidetrackPool) add(d detour) uint32 {
	return uint32(p.all.Append(pooledSidetrack{detour: d}))
}

// runsOf returns runs that hold all sidetracks of a stretch.
func (p *sidetrackPool) runsOf(s *sidetrackRuns) []sidetrackRun {
	if len(s.fresh) == 0 && len(s.runs) <= 1 {
		return s.runs
	}
	mergeAll := len(s.runs) > 1 && s.surplus >= int(s.runs[0].size)
	p.merging, s.fresh = append(p.merging[:0], s.fresh...), nil
	for len(s.runs) > 0 {
		last := s.runs[len(s.runs)-1]
		if !mergeAll && int(last.size) > 2*len(p.merging) {
			break
		}
		for _, pooled := range p.all.S[last.first:][:last.size] {
			p.merging = append(p.merging, pooled.detour)
		}
		s.runs = s.runs[:len(s.runs)-1]
	}
	if len(p.merging) > 0 {
		s.runs = append(s.runs, p.addRun(p.merging))
	}
	if s.surplus += len(s.runs) - 1; len(s.runs) == 1 {
		s.surplus = 0
	}
	return s.runs
}

// addRun sorts sidetracks and pools them as a run.
func (p *sidetrackPool) addRun(sidetracks []detour) sidetrackRun {
	slices.SortFunc(sidetracks, byDelay)
	first := len(p.all.S)
	end := first + len(sidetracks)
	p.all.Resize(end + 1)
	all := p.all.S
	all[end].to = none
	for i, d := range slices.Backward(sidetracks) {
		next := uint32(first + i + 1)
		for next != uint32(end) && all[next].to >= d.to {
			next = all[next].nextNearer
		}
		all[first+i] = pooledSidetrack{d, next}
	}
	return sidetrackRun{uint32(first), uint32(len(sidetracks))}
}

// firstInto returns the first sidetrack of a run, from the index i on, that enters
// one of the places from low to high, or false if there is none.
func (p *sidetrackPool) firstInto(i uint32, low, high place) (uint32, bool) {
	for all := p.all.S; all[i].to != none; {
		switch d := &all[i]; {
		case d.to > high:
			i = d.nextNearer
		case d.to < low:
			i++
		default:
			return i, true
		}
	}
	return 0, false
}
