package domains

import "github.com/kspbench/kspbench/algorithms"

// Scaled is a [Problem] whose input has costs that are not whole numbers of 64 bits.
// Searches see them scaled to such numbers, and users see them as in the input.
type Scaled interface {
	CostScale() CostScale
}

// CostScale says what the costs of a search stand for. Its zero value is that of a
// problem that is not [Scaled].
type CostScale struct {
	// Places is the number of decimal places: with 2, a cost of 150 stands for 1.5.
	// It is negative if costs are counted in tens, hundreds and so on.
	Places int
	// Rounded says that some costs of the input had more places.
	Rounded bool
}

// ScaleOf returns the scale of a problem's costs.
func ScaleOf(p algorithms.Problem) CostScale {
	if scaled, ok := p.(Scaled); ok {
		return scaled.CostScale()
	}
	return CostScale{}
}
