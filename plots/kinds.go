package plots

import (
	"github.com/kspbench/kspbench/plots/internal/figure"
	"github.com/kspbench/kspbench/plots/internal/view"
)

// kind is a kind of figure: which panels a group of algorithms has, and how one is drawn.
type kind struct {
	panels view.Kind
	draw   func(view.Panel, figure.Styles) figure.Figure
}

// kinds lists the kinds of figure in the order in which they are shown. The
// files, the report and the appendix all follow from it.
func kinds() []kind {
	return []kind{
		{view.OverKappa, figure.OverKappa},
		{view.SpeedUp, figure.SpeedUp},
		{view.Cactus, figure.Cactus},
		{view.Scatter, figure.Scatter},
	}
}
