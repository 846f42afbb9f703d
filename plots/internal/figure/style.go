package figure

import (
	"hash/crc32"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kspbench/kspbench/plots/internal/canvas"
)

// Styles holds the one look of each algorithm, by name.
type Styles map[string]canvas.Style

func style(colour uint32, marker canvas.Marker, dashes ...vg.Length) canvas.Style {
	return canvas.Style{LineStyle: draw.LineStyle{Color: canvas.RGB(colour), Width: 1.1, Dashes: dashes}, Marker: marker}
}

// NewStyles returns the styles of the built-in algorithms and of those named.
//
// The built-in ones have Okabe and Ito's colours. Dashes and markers alone tell
// all apart, for print in grey. BELA's markers are the smallest, and those
// of the others fit around them, so that series on one line all show.
//
// Any other name picks from further colours by its checksum, and so
// keeps its style from one folder to the next unless another name has taken it.
func NewStyles(algorithms []string) Styles {
	styles := Styles{
		"BELA0":     style(0x0072b2, canvas.Marker{Corners: 20, Radius: 1.8, Filled: true}),
		"BELA*":     style(0xd55e00, canvas.Marker{Corners: 4, Radius: 3}, 7, 2),
		"K0":        style(0xe69f00, canvas.Marker{Corners: 4, Turn: 45, Radius: 3.7}, 4, 3),
		"K*":        style(0x009e73, canvas.Marker{Corners: 20, Radius: 3.7}, 5, 2, 1.1, 2),
		"mDijkstra": style(0xcc79a7, canvas.Marker{Corners: 3, Radius: 4}, 1.1, 2),
		"mA*":       style(0x56b4e9, canvas.Marker{Corners: 3, Turn: 180, Radius: 4}, 2.5, 2),
		"Eppstein":  style(0x000000, canvas.Marker{Corners: 8, Turn: 45, Radius: 3.4, Waist: 0.25, Filled: true}, 5, 2, 1.1, 2, 1.1, 2),

		// The loopless algorithms share no figure with those above, and take the same roles' colours.
		"sBELA0": style(0x0072b2, canvas.Marker{Corners: 4, Turn: 45, Radius: 2.1, Filled: true}),
		"sBELA*": style(0xd55e00, canvas.Marker{Corners: 4, Radius: 3}, 10, 2),
		"bBELA0": style(0xcc79a7, canvas.Marker{Corners: 3, Radius: 4}, 1.1, 3),
		"bBELA*": style(0x56b4e9, canvas.Marker{Corners: 3, Turn: 180, Radius: 4}, 3, 3),
		"PNC":    style(0x009e73, canvas.Marker{Corners: 20, Radius: 3.7}, 7, 2, 1.1, 2),
		"Yen":    style(0x000000, canvas.Marker{Corners: 8, Radius: 3.4, Waist: 0.25, Filled: true}, 5, 2, 1.1, 2, 1.1, 2),
	}
	colours := []uint32{0x332288, 0x882255, 0x8c510a, 0x999933, 0xaa4499, 0x666666, 0xcc6677}
	markers := []canvas.Marker{
		{Corners: 4, Radius: 2.8, Filled: true},
		{Corners: 5, Radius: 3.5},
		{Corners: 10, Radius: 3.6, Waist: 0.45, Filled: true},
		{Corners: 3, Turn: 90, Radius: 3.8},
		{Corners: 3, Turn: 270, Radius: 3.8},
		{Corners: 8, Radius: 3.6, Waist: 0.3, Filled: true},
		{Corners: 6, Radius: 3.4},
		{Corners: 4, Turn: 45, Radius: 2.6, Filled: true},
	}
	dashes := [][]vg.Length{{6, 4}, {3, 1.5, 1.1, 1.5}, {9, 2, 3, 2}}
	// The three lengths have no common factor, so every slot is another style.
	taken := map[int]bool{}
	for _, name := range slices.Sorted(slices.Values(algorithms)) {
		if _, ok := styles[name]; ok {
			continue
		}
		slot := len(taken)
		if slot < len(colours) {
			for slot = int(crc32.ChecksumIEEE([]byte(name)) % uint32(len(colours))); taken[slot]; {
				slot = (slot + 1) % len(colours)
			}
		}
		taken[slot] = true
		styles[name] = style(colours[slot%len(colours)], markers[slot%len(markers)], dashes[slot%len(dashes)]...)
	}
	return styles
}
