package figure

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/sample"
	"github.com/kspbench/kspbench/plots/internal/view"
)

func labels(a axis) (labels []string) {
	for _, t := range a.ticks {
		if !t.IsMinor() {
			labels = append(labels, t.Label)
		}
	}
	return labels
}

// words returns the text in a figure's image.
func words(t *testing.T, f Figure) string {
	t.Helper()
	svg, err := f.SVG()
	if err != nil || strings.Contains(string(svg), "NaN") || strings.Contains(string(svg), "Inf") {
		t.Fatalf("error %v, or a coordinate that is no number", err)
	}
	return strings.Join(strings.Fields(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(string(svg), " ")), " ")
}

func TestLabelsSideBySideDoNotTouch(t *testing.T) {
	a := kAxis([]int{1, 6_000_000}, true)
	for length, want := range map[vg.Length]int{400: 7, 150: 4} {
		if got := labels(a.thinned(length)); len(got) != want {
			t.Errorf("in %v points: %v", length, got)
		}
	}
}

func TestTicks(t *testing.T) {
	for want, a := range map[string]axis{
		"1 10 100 1,000 10,000":            kAxis(sample.PaperKs(), false),
		"0 2,000 4,000 6,000 8,000 10,000": kAxis(sample.PaperKs(), true),
		"1 2 5 10 20":                      kAxis([]int{1, 40}, false),
		"1 2 4 6 8 10":                     kAxis([]int{1, 10}, false),
		"1 2":                              kAxis([]int{1, 2}, false),
		"7":                                kAxis([]int{7}, false),
		"0 1":                              valueAxis([]float64{1, 1}, nil, false, true),
		"10 15 20 30 50 70 100 150":        valueAxis([]float64{13, 130}, nil, false, true),
		"0.1 0.2 0.3 0.5 1 2":              valueAxis([]float64{0.12, 1.6}, nil, false, false),
		"0.02 0.03 0.05 0.07 0.1 0.15 0.2": valueAxis([]float64{0.025, 0.16}, nil, false, false),
		"0.8 1 1.2":                        ratioAxis([]float64{0.98, 1.03}, nil, false),
		"0 5 10 15 21":                     countAxis(21),
		"1 3 10 30 100 300 1,000 0":        valueAxis([]float64{0, 1, 1000}, nil, false, false),
	} {
		if got := strings.Join(labels(a), " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestEveryAxisHoldsItsValuesAndCanBeRead(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		var values, ends []float64
		var ks []int
		base, spread := math.Pow(10, 14*random.Float64()-7), 9*math.Pow(random.Float64(), 3)
		for range 1 + random.IntN(4) {
			v := base * math.Pow(10, spread*random.Float64()) * float64(min(1, random.IntN(8)))
			values, ends = append(values, v), append(ends, v*(1-2*random.Float64()), v*(1+9*random.Float64()))
			ks = append(ks, 1+int(min(v, 1e9)))
		}
		slices.Sort(ks)
		linear := random.IntN(4) == 0
		x, y := kAxis(ks, linear), valueAxis(values, ends, linear, false)
		if nx, ny := len(labels(x)), len(labels(y)); nx < 1 || nx > 9 || ny < 2 || ny > 12 || linear && (x.log || y.log) {
			t.Fatalf("%v at %v: labels %v and %v", values, ks, labels(x), labels(y))
		}
		for _, a := range []axis{y, timeAxis(values, linear)} {
			labelled := slices.DeleteFunc(a.labelled(), func(v float64) bool { return v == a.zero })
			for _, v := range values {
				if a.log && v > 0 && (v < labelled[0] || v > labelled[len(labelled)-1]) {
					t.Fatalf("%v is not between the labels %v", v, labels(a))
				}
			}
		}
		for i, v := range values {
			if sx, sy := x.share(float64(ks[i])), y.share(v); !(sx > 0 && sx < 1 && sy > 0 && sy < 1) {
				t.Fatalf("%v at %v: point %d lies at (%v, %v)", values, ks, i, sx, sy)
			}
		}
	}
}

func TestFiguresSayWhatTheyShow(t *testing.T) {
	s := sample.Varied()
	hopeless := sample.Experiment("hopeless", 2, []int{1, 10}, "K0")
	sample.Fail(&hopeless, 0, 1, results.Timeout)
	capped := sample.Experiment("capped", 2, []int{1, 10, 100}, "BELA0", "K0", "mDijkstra")
	for i := range capped.Series[1:] {
		capped.Series[i+1].Points = capped.Series[i+1].Points[:2]
	}
	s.Experiments = append(s.Experiments, hopeless, capped)
	texts := map[string]string{}
	for _, e := range view.Arrange(s, view.OverKappa) {
		for _, p := range e.Panels {
			texts[e.Name+" "+string(p.Metric)] = words(t, OverKappa(p, NewStyles(e.Algorithms())))
		}
	}
	for figure, phrases := range map[string][]string{
		"roads runtime":    {"Runtime (seconds), log scale", "mDijkstra: time limit at κ = 200", "K0 lacks κ = 30 (wrong answer).", view.Noise, "Mean of 20 instances, with 95%"},
		"roads expansions": {"Overlapping: BELA0, K0 and mDijkstra."},
		"grid mem":         {"Memory (MiB)", "Generated map (size 64", "my solver: time of the whole process", "mA*: memory limit at κ = 1", "Zero is drawn"},
		"capped runtime":   {"K0 and mDijkstra are not run beyond κ = 10."},
		"lone runtime":     {"One instance."},
		"hopeless runtime": {"At no κ were all instances solved."},
	} {
		for _, phrase := range phrases {
			if !strings.Contains(texts[figure], phrase) {
				t.Errorf("%s lacks %q: %s", figure, phrase, texts[figure])
			}
		}
	}
	if text := texts["roads mem"]; strings.Contains(text, "†") || strings.Contains(text, "Overlap") || strings.Contains(text, "not run beyond") {
		t.Errorf("roads mem is not noisy, overlapping or ended early: %s", text)
	}
}

func TestStylesDifferInGreyAndAreStable(t *testing.T) {
	var names []string
	for i := range 20 {
		names = append(names, fmt.Sprint("solver ", i))
	}
	seen := map[string]string{}
	for name, style := range NewStyles(names) {
		look := fmt.Sprint(style.Dashes, style.Marker)
		if other, ok := seen[look]; ok {
			t.Errorf("%s and %s look alike in grey", name, other)
		}
		seen[look] = name
	}
	if alone, among := NewStyles([]string{"Katoh"})["Katoh"], NewStyles([]string{"K0", "Katoh", "Dreyfus"})["Katoh"]; fmt.Sprint(alone) != fmt.Sprint(among) {
		t.Errorf("the style changed from %v to %v", alone, among)
	}
}
