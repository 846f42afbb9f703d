package summary

import (
	"iter"
	"slices"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
)

// grid is an experiment with its runs: a row for each instance and a column for
// each point.
type grid struct {
	*plan.Experiment
	manifest string
	// chains are by instance, then by algorithm, and columns by algorithm, then κ.
	chains  []plan.Chain
	columns []column
	runs    []results.Run
}

// column is one algorithm at one κ.
type column struct {
	// algorithm indexes the experiment's Algorithms.
	algorithm, k int
	// rows holds the recorded repetitions on each instance, as parts of the
	// grid's runs: a status changed here is changed there.
	rows [][]results.Run
}

// cell is the repetitions of one run.
type cell struct {
	chain  *plan.Chain
	row, k int
	runs   []results.Run
}

func newGrid(p *plan.Plan, e *plan.Experiment, records map[results.RunID]results.Record) *grid {
	g := &grid{Experiment: e, manifest: p.Manifest}
	for a, algorithm := range e.Algorithms {
		for _, k := range algorithm.Ks {
			g.columns = append(g.columns, column{a, k, make([][]results.Run, len(e.Instances))})
		}
	}
	for c := range e.Chains() {
		g.chains = append(g.chains, c)
	}

	// The runs are counted first, since the columns point into their array.
	recorded := 0
	for c := range g.cells() {
		for repetition := range g.repetitions() {
			if _, ok := records[results.RunID{Chain: c.chain.ID, K: c.k, Repetition: repetition}]; ok {
				recorded++
			}
		}
	}
	g.runs = make([]results.Run, 0, recorded)
	for row, in := range e.Instances {
		var query, lineage string
		for i, col := range g.columns {
			chain, start := g.chain(row, col), len(g.runs)
			if i == 0 || col.algorithm != g.columns[i-1].algorithm {
				query, lineage = chain.Query(), chain.Lineage()
			}
			for repetition := range g.repetitions() {
				if r, ok := records[results.RunID{Chain: chain.ID, K: col.k, Repetition: repetition}]; ok {
					r.Experiment, r.Instance, r.Algorithm, r.Spec = e.Name, in.ID, chain.Algorithm.Name, chain.Algorithm.Spec
					g.runs = append(g.runs, results.Run{Record: r, Query: query, Lineage: lineage, External: chain.Algorithm.External != nil})
				}
			}
			col.rows[row] = g.runs[start:]
		}
	}
	return g
}

func (g *grid) repetitions() int { return max(1, g.Repetitions) }

func (g *grid) chain(row int, col column) *plan.Chain {
	return &g.chains[row*len(g.Algorithms)+col.algorithm]
}

// columnsOf returns the columns of one of the experiment's algorithms, in rising κ.
func (g *grid) columnsOf(algorithm int) []column {
	return slices.DeleteFunc(slices.Clone(g.columns), func(col column) bool { return col.algorithm != algorithm })
}

// cells lists every planned cell, with or without runs.
func (g *grid) cells() iter.Seq[cell] {
	return func(yield func(cell) bool) {
		for row := range g.Instances {
			for _, col := range g.columns {
				if !yield(cell{g.chain(row, col), row, col.k, col.rows[row]}) {
					return
				}
			}
		}
	}
}

// runsOf lists the runs of one of the experiment's algorithms.
func (g *grid) runsOf(algorithm int) iter.Seq[*results.Run] {
	return func(yield func(*results.Run) bool) {
		for i := range g.runs {
			if r := &g.runs[i]; r.Algorithm == g.Algorithms[algorithm].Name && !yield(r) {
				return
			}
		}
	}
}
