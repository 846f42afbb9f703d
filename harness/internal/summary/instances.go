package summary

import (
	"cmp"
	"slices"
)

// chooseInstances returns the rows that all points are means over, in order, and
// the number of rows that have been begun.
//
// Normally these are all the rows that have been begun. That needs most of the begun
// columns to be complete on them, as they are when a few values of κ are added to a
// finished campaign. In the middle of a campaign hardly any column is complete,
// because chains run in shuffled order. The row with the most records is then chosen,
// with every row that has records in the same columns. Only the presence of records
// counts here, never their status or times.
func (g *grid) chooseInstances() (chosen []int, begun int) {
	progress := make([]int, len(g.Instances))
	var open []column
	for _, col := range g.columns {
		touched := false
		for row, runs := range col.rows {
			if len(runs) > 0 {
				progress[row]++
				touched = true
			}
		}
		if touched {
			open = append(open, col)
		}
	}
	for row, cells := range progress {
		if cells > 0 {
			chosen = append(chosen, row)
		}
	}
	begun = len(chosen)
	if begun == 0 || 2*len(finished(open, chosen...)) > len(open) {
		return chosen, begun
	}
	leader := slices.MaxFunc(chosen, func(a, b int) int { return cmp.Compare(progress[a], progress[b]) })
	wanted := finished(open, leader)
	return slices.DeleteFunc(chosen, func(row int) bool { return len(finished(wanted, row)) < len(wanted) }), begun
}

// finished returns the columns that have a record in each of the rows.
func finished(columns []column, rows ...int) []column {
	return slices.DeleteFunc(slices.Clone(columns), func(col column) bool {
		return slices.ContainsFunc(rows, func(row int) bool { return len(col.rows[row]) == 0 })
	})
}

// distinct returns the places in chosen of the rows that repeat no earlier one's
// source and target, or nil if that is all of them.
func (g *grid) distinct(chosen []int) []int {
	var firsts []int
	seen := make(map[[2]string]bool, len(chosen))
	for i, row := range chosen {
		if ends := [2]string{g.Instances[row].From, g.Instances[row].To}; !seen[ends] {
			seen[ends], firsts = true, append(firsts, i)
		}
	}
	if len(firsts) == len(chosen) {
		return nil
	}
	return firsts
}
