package figure

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/sample"
	"github.com/kspbench/kspbench/plots/internal/view"
)

type kind struct {
	panels view.Kind
	draw   func(view.Panel, Styles) Figure
}

func kinds() map[string]kind {
	return map[string]kind{
		"runtime": {view.OverKappa, OverKappa}, "speedup": {view.SpeedUp, SpeedUp},
		"cactus": {view.Cactus, Cactus}, "scatter": {view.Scatter, Scatter},
	}
}

func figureOf(e results.Experiment, name string) Figure {
	arranged := view.Arrange(sample.Summary(e), kinds()[name].panels)[0]
	return kinds()[name].draw(arranged.Panels[0], NewStyles(arranged.Algorithms()))
}

// limited has a K0 that is slower than BELA0 everywhere, and hits a limit on one instance.
func limited() results.Experiment {
	e := sample.Experiment("roads", 20, []int{1, 10, 100, 1000}, "BELA0", "K0", "mDijkstra")
	e.Series[2].Points = e.Series[2].Points[:2]
	sample.Fail(&e, 1, 1000, results.Timeout)
	for i := range e.Runs {
		e.Runs[i].Limits = results.Limits{Seconds: 60, Bytes: 2 << 30}
	}
	e.Generated = "a lattice"
	for i := range e.Series {
		e.Series[i].OnePass = true
	}
	return e
}

func TestEachKindSaysWhatItShowsInTheImageOrTheCaption(t *testing.T) {
	const limits = "Limits of a whole process: 60 s and 2.0 GiB."
	for name, want := range map[string]struct{ chart, notes []string }{
		"runtime": {[]string{"K0: time limit at κ = 1,000"}, []string{"Mean of 20 instances"}},
		"speedup": {
			[]string{"K0 over BELA0", "↑ faster than BELA0", "↓ slower than BELA0", "K0: time limit at κ = 1,000"},
			[]string{"mean runtime of BELA0 divided by", "95% confidence", "mDijkstra is not run beyond κ = 10."},
		},
		"cactus":  {[]string{"Instances solved at κ = 1,000"}, []string{"mDijkstra has no result at this κ.", "K0 did not solve 1 (time limit).", limits}},
		"scatter": {[]string{"at κ = 1,000", "limit", "BELA0 is faster"}, []string{"Both solved 19 of 20 instances; BELA0 is faster on 19 of them, and K0 on 0.", limits}},
	} {
		e := limited()
		full := words(t, figureOf(e, name))
		e.Column = true
		column := figureOf(e, name)
		image := words(t, column)
		for _, phrase := range want.chart {
			if !strings.Contains(full, phrase) || !strings.Contains(image, phrase) {
				t.Errorf("%s lacks %q:\n%s\n%s", name, phrase, full, image)
			}
		}
		for _, phrase := range append(want.notes, "roads (roadmap, dimacs)", "Generated input: a lattice.", "one pass") {
			if !strings.Contains(full, phrase) || !strings.Contains(column.Caption, phrase) || strings.Contains(image, phrase) {
				t.Errorf("%s has %q in the wrong place:\n%s\n%s\n%s", name, phrase, full, image, column.Caption)
			}
		}
		svg, _ := column.SVG()
		sizes := regexp.MustCompile(`font-size:([\d.]+)`).FindAllSubmatch(svg, -1)
		if column.Width != 3.3*vg.Inch || len(sizes) == 0 {
			t.Errorf("%s is %v points wide, and has %d texts", name, column.Width, len(sizes))
		}
		for _, size := range sizes {
			if points, _ := strconv.ParseFloat(string(size[1]), 64); points < 7 {
				t.Errorf("%s has text in %v points", name, points)
			}
		}
	}
}

// places returns where a figure has each text, and the corners of the lines that
// it draws last in the colour of K0.
func places(f Figure) (texts map[string]vg.Point, line []vg.Point) {
	var tape recorder.Canvas
	f.Draw(draw.NewCanvas(&tape, f.Width, f.Height))
	texts, chosen := map[string]vg.Point{}, false
	for _, action := range tape.Actions {
		switch a := action.(type) {
		case *recorder.FillString:
			texts[a.String] = a.Point
		case *recorder.SetLineDash:
			chosen = len(a.Dashes) == 2 && a.Dashes[0] == NewStyles(nil)["K0"].Dashes[0]
		case *recorder.Stroke:
			if chosen {
				line = line[:0]
				for _, part := range a.Path {
					line = append(line, part.Pos)
				}
			}
		}
	}
	return texts, line
}

func TestASlowerAlgorithmLiesOnTheSideThatSaysSo(t *testing.T) {
	texts, line := places(figureOf(sample.Experiment("roads", 5, []int{20, 300, 5000}, "BELA0", "K0"), "speedup"))
	one := texts["1"].Y
	if len(line) != 3 || texts["↓ slower than BELA0"].Y > one || texts["↑ faster than BELA0"].Y < one {
		t.Fatalf("the curve is %v, and the texts are at %v", line, texts)
	}
	for _, at := range line {
		if at.Y > one {
			t.Errorf("K0 is slower, but lies at %v, above 1 at %v", at.Y, one)
		}
	}
}

func TestASpeedUpTellsOfItsBaseline(t *testing.T) {
	e := sample.Experiment("roads", 3, []int{1, 10, 100}, "BELA0", "K0")
	e.Groups[0].Algorithms = []string{"K0"}
	e.Series[0].Caveats = []string{"BELA0 is special"}
	sample.Fail(&e, 0, 100, results.Memout)
	e.Series[1].Points[2].Ratios = nil
	e.Series[1].Points[1].Drifts = true
	text := words(t, figureOf(e, "speedup"))
	for _, phrase := range []string{"BELA0: memory limit at κ = 100", "BELA0 is special.", "K0 and BELA0 come from different commands at κ = 10"} {
		if !strings.Contains(text, phrase) {
			t.Errorf("the figure lacks %q: %s", phrase, text)
		}
	}
	if strings.Contains(text, "K0 lacks") {
		t.Errorf("K0 is blamed for its baseline: %s", text)
	}
}

func TestAScatterTellsOfDriftAtItsOwnKappaAlone(t *testing.T) {
	for k, want := range []bool{false, true} {
		e := sample.Experiment("roads", 1, []int{1, 10}, "BELA0", "K0")
		e.Series[0].Points[k].Commands, e.Series[1].Points[k].Commands = []string{"first"}, []string{"second"}
		e.Series[1].Points[k].Drifts = true
		if text := words(t, figureOf(e, "scatter")); strings.Contains(text, "different commands") != want {
			t.Errorf("with drift at point %d: %s", k, text)
		}
	}
}

func TestTimesOfZeroAndEqualTimesAreDrawn(t *testing.T) {
	for _, seconds := range [][2]float64{{0, 0}, {0, 1}, {1, 1}, {1e-9, 1e6}} {
		for _, linear := range []bool{false, true} {
			e := sample.Experiment("roads", 1, []int{1}, "BELA0", "K0")
			e.Linear, e.Runs[0].Seconds, e.Runs[1].Seconds = linear, seconds[0], seconds[1]
			e.Series[1].Points[0].Ratios[results.Runtime] = results.Estimate{}
			for name := range kinds() {
				words(t, figureOf(e, name))
			}
		}
	}
}
