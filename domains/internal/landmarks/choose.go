package landmarks

import (
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// judges is the number of states on which a query compares the landmarks: its
// source, and the sampled states nearest the way from there to its target. They
// stand for those that A* might expand in vain.
const judges = 64

// choose takes, one at a time, the column that adds most to the f of the judges.
func (t *table) choose(source, target algorithms.State) (chosen [active]int) {
	scores := t.scores(source, target)
	var reached [judges]int32
	for n := range chosen {
		best := int64(-1)
		for c := range scores {
			var sum int64
			for i, score := range &scores[c] {
				sum += int64(max(score, reached[i]))
			}
			if sum > best && !slices.Contains(chosen[:n], c) {
				chosen[n], best = c, sum
			}
		}
		for i, score := range &scores[chosen[n]] {
			reached[i] = max(reached[i], score)
		}
	}
	return chosen
}

// scores returns, by column, the heuristic value that it gives each judge. A value
// counts only up to where the judge's f is a sixteenth above that of the source,
// since A* is unlikely to get further.
func (t *table) scores(source, target algorithms.State) [][judges]int32 {
	// These are the best bounds from the source to each sampled state, from there to
	// the target, and for the whole way.
	var behind, ahead [sampleSize]int32
	var whole int32
	scores := make([][judges]int32, t.columns())
	for c := range t.sample {
		from, to := t.value(c, source), t.value(c, target)
		for i, v := range &t.sample[c] {
			behind[i], ahead[i] = max(behind[i], t.bound(from, v)), max(ahead[i], t.bound(v, to))
		}
		scores[c][judges-1] = t.bound(from, to)
		whole = max(whole, t.bound(from, to))
	}
	// A rank is the length of the way over a sampled state, with its index in the low bits.
	var ranks [sampleSize]uint64
	for i := range ranks {
		ranks[i] = (uint64(behind[i])+uint64(ahead[i]))*sampleSize + uint64(i)
	}
	slices.Sort(ranks[:])

	enough := int32(min(int64(whole)*17/16, ceiling))
	for c := range scores {
		to := t.value(c, target)
		for i, rank := range ranks[:judges-1] {
			scores[c][i] = min(t.bound(t.sample[c][rank%sampleSize], to), enough-behind[rank%sampleSize])
		}
	}
	return scores
}
