package algorithms

import (
	"context"
	"iter"
)

// SBELAStar is the [Algorithm] sBELA* of Linares López and Herman, "Finding Simple
// Shortest-Paths via Centroids" (2026). It lists loopless paths, and is the one to
// use on a graph that is too large to store. It is [BELAStar], except that a
// centroid joins only the suffixes and prefixes that repeat no state.
//
// It expands what BELA* would up to the same cost, but can meet exponentially many
// dead ends between two paths. If the problem proves to have so few paths that
// listing them all takes a small part of the time already lost, [PNC] lists the rest.
func SBELAStar(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return walks(ctx, p, opts, true, newRelay((*relay).sBELA))
}

// SBELA0 is [SBELAStar] without a heuristic.
func SBELA0(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return walks(ctx, p, opts, false, newRelay((*relay).sBELA))
}

// sbela is a [bela] that draws its centroids in another way.
type sbela struct {
	bela   *bela
	claims claims
	suffix looplessSuffixes
	prefix looplessPrefixes
}

func newSBELA(r *run, c *census) searcher {
	b := newBELA(r).(*bela)
	s := &sbela{bela: b, claims: claims{tree: &b.tree}}
	s.suffix = looplessSuffixes{labels: &b.labels, claims: &s.claims, census: c}
	s.prefix = looplessPrefixes{labels: &b.labels, claims: &s.claims, census: c}
	return s
}

func (s *sbela) free()   { s.bela.free() }
func (s *sbela) search() { s.bela.searchBy(s.draw) }

// draw emits the loopless paths of a centroid. It takes one suffix at a time, so
// that it lists no more of them than the paths that are wanted need.
//
// A centroid that has no loopless suffix sets no labels, since no loopless path
// can end that way. Any other labels all of its prefixes, a stretch at a time. That
// is cheaper than telling which of their states a suffix has cut off, and a
// label too many only makes centroids that have no suffix.
func (s *sbela) draw(z centroid) {
	b, r := s.bela, s.bela.run
	r.stats.Centroids++
	tail := b.labels.locate(z.tail)
	// An arc without a delay is a fork from now on. Later centroids of this cost may
	// give its head further suffixes, and would take its tail to be labelled.
	labelled := z.exit.span != atTarget && b.labels.spans.S[z.exit.span].level == z.cost

	tailClaim := s.claims.push(tail)
	s.claims.set(tailClaim, tail, tail)
	for more := s.suffix.start(z.exit); more; more = s.suffix.advance() {
		labelled = true
		s.claims.waive(tailClaim)
		joined := s.prefix.start(tail)
		for more := joined; more; {
			more = s.emit(z.cost) && s.prefix.advance()
		}
		if r.stopped() {
			return
		}
		if !joined {
			s.suffix.dropAfter(s.prefix.lastObstacle)
		}
		s.claims.set(tailClaim, tail, tail)
	}
	if r.stopped() {
		return
	}
	s.claims.pop()
	if labelled {
		b.label(tail, z.cost, z.exit)
	}
}

// emit joins the prefix and the suffix in hand, and reports whether more paths are wanted.
func (s *sbela) emit(cost int64) bool {
	r := s.bela.run
	if !r.costsOnly {
		prefix, suffix := s.prefix.spell(), s.suffix.spell(r.target)
		r.walk.resize(prefix.size + suffix.len())
		prefix.write(&r.walk, 0)
		r.walk.put(prefix.size, suffix, 0, suffix.len())
	}
	return r.emit(cost)
}
