package results

import "fmt"

// Apart counts the instances on which two points of one experiment were not
// measured by the same commands, and so perhaps not under the same conditions.
func (p *Point) Apart(q *Point) int {
	n := 0
	for i := range min(len(p.Commands), len(q.Commands)) {
		if p.Commands[i] != q.Commands[i] {
			n++
		}
	}
	return n
}

// apartCaveat is empty unless some ratio of s has sides from different commands.
func (s Series) apartCaveat() string {
	var ks []int
	for _, p := range s.Points {
		if p.Drifts {
			ks = append(ks, p.K)
		}
	}
	if len(ks) == 0 {
		return ""
	}
	where := "κ = " + Whole(ks[0])
	if len(ks) > 1 {
		where = fmt.Sprintf("%d values of κ from %s to %s", len(ks), Whole(ks[0]), Whole(ks[len(ks)-1]))
	}
	return fmt.Sprintf("%s and %s come from different commands at %s, so their ratio in time may include drift.", s.Algorithm, s.Reference, where)
}
