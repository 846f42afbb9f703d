package yen

import (
	"context"
	"fmt"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// dijkstra completes the roots of paths, each by a search of its own.
type dijkstra struct {
	problem algorithms.Problem
	maxCost int64
	stats   algorithms.Stats
	// passedOver says that an arc led beyond maxCost.
	passedOver bool

	round  int64
	labels []label // by state
	open   queue[algorithms.State]
	arcs   []algorithms.Arc
}

// label is the cheapest known way to a state. It holds only in its round.
type label struct {
	round  int64
	cost   int64
	parent algorithms.State
}

// label returns the label of a state, which is valid until the next call.
func (d *dijkstra) label(s algorithms.State) *label {
	if more := int(s) + 1 - len(d.labels); more > 0 {
		d.labels = append(d.labels, make([]label, more)...)
	}
	return &d.labels[s]
}

// complete returns the cheapest loopless path that starts with root and whose next
// step is not banned, or false if none is within maxCost.
func (d *dijkstra) complete(ctx context.Context, root algorithms.Walk, banned []algorithms.Arc) (_ algorithms.Walk, found bool, _ error) {
	if err := ctx.Err(); err != nil || root.Cost > d.maxCost {
		return algorithms.Walk{}, false, err
	}
	// No way back to a state of the root can be cheaper than the root itself.
	d.round++
	for _, s := range root.States {
		*d.label(s) = label{round: d.round, cost: root.Cost}
	}
	spur := root.States[len(root.Steps)]
	d.open = d.open[:0]
	for d.open.add(root.Cost, spur); d.open.Len() > 0; {
		cost, s := d.open.take()
		if cost > d.labels[s].cost {
			continue
		}
		if s == d.problem.Target() {
			return d.spell(root, s), true, nil
		}
		if d.stats.Expansions++; d.stats.Expansions%1024 == 0 && ctx.Err() != nil {
			return algorithms.Walk{}, false, ctx.Err()
		}
		if d.arcs = d.problem.Successors(s, d.arcs[:0]); s == spur {
			d.arcs = without(d.arcs, banned)
		}
		if err := d.relax(s, cost); err != nil {
			return algorithms.Walk{}, false, err
		}
	}
	return algorithms.Walk{}, false, nil
}

// without removes one copy of each banned arc.
func without(arcs, banned []algorithms.Arc) []algorithms.Arc {
	for _, b := range banned {
		if i := slices.IndexFunc(arcs, func(a algorithms.Arc) bool { return a.To == b.To && a.Cost == b.Cost }); i >= 0 {
			arcs = slices.Delete(arcs, i, i+1)
		}
	}
	return arcs
}

// relax follows d.arcs from a state that was reached at this cost.
func (d *dijkstra) relax(from algorithms.State, cost int64) error {
	for _, arc := range d.arcs {
		switch l := d.label(arc.To); {
		case arc.Cost < 0:
			return fmt.Errorf("the arc from %s to %s has the negative cost %d", d.name(from), d.name(arc.To), arc.Cost)
		case l.round == d.round && l.cost-cost <= arc.Cost:
		case arc.Cost > d.maxCost-cost:
			d.passedOver = true
		default:
			*l = label{d.round, cost + arc.Cost, from}
			d.open.add(l.cost, arc.To)
		}
	}
	return nil
}

// spell returns root with the way from its end to the target.
func (d *dijkstra) spell(root algorithms.Walk, target algorithms.State) algorithms.Walk {
	path := root.Clone()
	path.Cost = d.labels[target].cost
	for s := target; s != root.States[len(root.Steps)]; s = d.labels[s].parent {
		l := d.labels[s]
		path.States, path.Steps = append(path.States, s), append(path.Steps, l.cost-d.labels[l.parent].cost)
	}
	slices.Reverse(path.States[len(root.States):])
	slices.Reverse(path.Steps[len(root.Steps):])
	return path
}

func (d *dijkstra) name(s algorithms.State) string {
	if p, ok := d.problem.(interface{ Format(algorithms.State) string }); ok {
		return fmt.Sprintf("%q", p.Format(s))
	}
	return fmt.Sprint("state ", s)
}
