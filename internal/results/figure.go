package results

// The styles of figures and tables.
const (
	// FullStyle is the default: a figure carries its own title and notes.
	FullStyle = "full"
	// ColumnStyle fits one column of a two-column paper.
	ColumnStyle = "column"
)

// Styles lists the styles, as manifests and flags spell them.
func Styles() []string { return []string{FullStyle, ColumnStyle} }

// These figures have their name where the others have that of a metric, so no
// counter may take it.
const (
	SpeedUpFigure = "speedup"
	CactusFigure  = "cactus"
	ScatterFigure = "scatter"
)

// ImageFormats lists the formats of figures and pictures, as the extensions of their files.
func ImageFormats() []string { return []string{"png", "svg", "pdf"} }
