package plots_test

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/usage"
	"github.com/kspbench/kspbench/plots"
)

// lattice returns the roads of an n by n grid.
func lattice(n int) domains.Scenery {
	return domains.Scenery{Max: domains.Point{X: float64(n), Y: float64(n)}, Roads: func(yield func(a, b domains.Point) bool) {
		for i := range n * n {
			p := domains.Point{X: float64(i % n), Y: float64(i / n)}
			if !yield(p, domains.Point{X: p.X + 1, Y: p.Y}) || !yield(p, domains.Point{X: p.X, Y: p.Y + 1}) {
				return
			}
		}
	}}
}

// staircases returns walks from (0, 0) to (n, n), each turning the other way at one step.
func staircases(count, n int) [][]domains.Point {
	walks := make([][]domains.Point, count)
	for rank := range walks {
		for i := range 2*n + 1 {
			p := domains.Point{X: float64((i + 1) / 2), Y: float64(i / 2)}
			if rank > 0 && i == 2*(rank%n)+1 {
				p.X, p.Y = p.Y, p.X
			}
			walks[rank] = append(walks[rank], p)
		}
	}
	return walks
}

func drawn(t *testing.T, name string, scenery domains.Scenery, walks [][]domains.Point) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := plots.DrawWalks(path, scenery, walks); err != nil {
		t.Fatal(err)
	}
	return read(t, path)
}

// extent returns the bounds of the pixels of one colour, below the legend.
func extent(picture image.Image, colour color.RGBA) (bounds image.Rectangle) {
	for y := 85; y < picture.Bounds().Max.Y; y++ {
		for x := range picture.Bounds().Max.X {
			if picture.At(x, y) == colour {
				bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return bounds
}

func TestWalksAreFramedWithTheCheapestOnTop(t *testing.T) {
	t.Parallel()
	scenery := domains.Scenery{Max: domains.Point{X: 1000, Y: 1000}, Obstacles: func(yield func(domains.Point) bool) {
		_ = yield(domains.Point{X: 10, Y: 40}) && yield(domains.Point{X: 900, Y: 900})
	}}
	picture, err := png.Decode(bytes.NewReader(drawn(t, "walks.PNG", scenery, staircases(30, 50))))
	if err != nil {
		t.Fatal(err)
	}
	size := picture.Bounds().Size()
	// Every walk shares most steps with the cheapest, and would hide it.
	if cheapest := extent(picture, color.RGBA{0xd5, 0x5e, 0x00, 0xff}); cheapest.Dx() < size.X*2/3 {
		t.Errorf("the cheapest walk spans %v of %v", cheapest, size)
	}
	source, target := extent(picture, color.RGBA{0x00, 0x9e, 0x73, 0xff}), extent(picture, color.RGBA{A: 0xff})
	if source.Empty() || source.Max.X > size.X/4 || source.Min.Y < size.Y*3/4 || target.Min.X < size.X*2/3 || target.Max.Y > size.Y/3 {
		t.Errorf("source at %v and target at %v in %v", source, target, size)
	}
	if obstacle := extent(picture, color.RGBA{0xb9, 0xbd, 0xc2, 0xff}); obstacle.Empty() || obstacle.Max.X > size.X/2 || obstacle.Max.Y > size.Y/2 {
		t.Errorf("obstacle at %v in %v", obstacle, size)
	}
}

func TestManyWalksOnManyRoadsMakeASmallFile(t *testing.T) {
	t.Parallel()
	svg := drawn(t, "walks.svg", lattice(592), staircases(10_000, 500))
	if text := svgText(t, svg); !strings.Contains(text, "walks 1,001–10,000") || len(svg) > 5<<20 {
		t.Errorf("%d bytes, with the legend %q", len(svg), text)
	}
}

func TestDegenerateWalks(t *testing.T) {
	t.Parallel()
	for name, walks := range map[string][][]domains.Point{
		"none": nil, "empty": {{}}, "one state": {{{X: 1, Y: 1}}}, "straight": {{{}, {X: 3}}}, "off the map": {{{X: -9}, {X: 1e9, Y: 5}}},
	} {
		for _, scenery := range []domains.Scenery{{}, lattice(3)} {
			if svg := drawn(t, "walks.svg", scenery, walks); bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) {
				t.Errorf("%s: a coordinate is no number", name)
			}
			if !bytes.HasPrefix(drawn(t, "walks.pdf", scenery, walks), []byte("%PDF")) {
				t.Errorf("%s: no PDF", name)
			}
		}
	}
}

func TestBadImagePaths(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	for _, name := range []string{"walks.gif", "walks", "nowhere/walks.png"} {
		if err := plots.DrawWalks(filepath.Join(dir, name), lattice(2), nil); !usage.Is(err) {
			t.Errorf("%s: got %v, want a usage error", name, err)
		}
	}
	if left := files(t, dir); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}

// A background of many shapes is an embedded image, which PDF turns over if let.
func TestPDFHasItsBackgroundTheRightWayUp(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("pdftoppm"); err != nil {
		t.Skip("pdftoppm is not on PATH")
	}
	scenery := lattice(300)
	scenery.Max.Y *= 2 // The upper half is empty.
	cmd := exec.CommandContext(t.Context(), "pdftoppm", "-png", "-r", "20", "-")
	cmd.Stdin = bytes.NewReader(drawn(t, "walks.pdf", scenery, nil))
	output, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(output))
	if err != nil {
		t.Fatal(err)
	}
	size := picture.Bounds().Size()
	upper, _, _, _ := picture.At(size.X/2, size.Y/4).RGBA()
	lower, _, _, _ := picture.At(size.X/2, size.Y*3/4).RGBA()
	if upper <= lower {
		t.Errorf("the upper half has brightness %d, and the lower %d", upper, lower)
	}
}
