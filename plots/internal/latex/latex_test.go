package latex

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/sample"
	"github.com/kspbench/kspbench/plots/internal/view"
)

func TestTable(t *testing.T) {
	e := sample.Experiment("NY_1", 3, []int{1, 10, 100}, "BELA0", "K0", "mDijkstra")
	for series, seconds := range [][]float64{{0.000012341, 0.5, 1234.5}, {0.000012344, 0.25, 0}} {
		for i, v := range seconds {
			e.Series[series].Points[i].Means[results.Runtime] = results.Estimate{Value: v}
			e.Series[series].Points[i].Samples[results.Runtime] = []float64{v, v, v}
		}
	}
	e.Series[2].Points[0].Samples[results.Runtime] = []float64{0.0126, 0.0126, 0.0126}
	e.Series[0].Points[1].Noisy = true
	e.Series[1].Points = e.Series[1].Points[:2]
	sample.Fail(&e, 2, 10, results.Memout)
	e.Generated = "a lattice"
	want := `{\footnotesize\setlength{\tabcolsep}{4pt}%
\begin{tabular}{lrrr}
\toprule
\multicolumn{4}{c}{Runtime (seconds) - NY\_1 dimacs} \\
\midrule
Algorithm & $\kappa$ = 1 & 10 & 100 \\
\midrule
BELA0 & \textbf{0.0000123} & 0.500$^\dagger$ & \textbf{1,235} \\
K0 & \textbf{0.0000123} & \textbf{0.250} & -- \\
mDijkstra & 0.0126 & \textit{MO} & \textit{skip} \\
\bottomrule
\end{tabular}\par\smallskip
\scriptsize\sloppy Mean of 3 instances. Bold: the least value, and those that cannot be told from it. $\dagger$ Noisy: the repetitions differ much in time. MO: memory limit. skip: limit at a smaller $\kappa$. Generated input: a lattice.\par}
`
	if diff := cmp.Diff(want, Table(view.Arrange(sample.Summary(e), view.OverKappa)[0].Panels[0])); diff != "" {
		t.Error(diff)
	}
}

func TestThinningKeepsTheColumnsThatMatter(t *testing.T) {
	e := sample.Experiment("roads", 2, sample.PaperKs(), "BELA0", "K0")
	sample.Fail(&e, 1, 400, results.Timeout)
	var ks []int
	for _, c := range thin(view.Arrange(sample.Summary(e), view.OverKappa)[0].Panels[0], 280, 4) {
		ks = append(ks, c.k)
	}
	if diff := cmp.Diff([]int{1, 10, 100, 300, 400, 1000, 10000}, ks); diff != "" {
		t.Error(diff)
	}
}

func TestThePapersSixAlgorithmsShareOneColumn(t *testing.T) {
	var experiments []results.Experiment
	for i := range 60 {
		e := sample.Experiment("USA-road-d.CAL", 88, []int{10}, "BELA0", "K0", "mDijkstra", "BELA*", "K*", "mA*")
		e.Column, e.Caveats = true, []string{fmt.Sprint("note ", i%2), fmt.Sprint("remark ", i%2)}
		experiments = append(experiments, e)
	}
	coverage := Across(view.AcrossSets(view.Arrange(sample.Summary(experiments...)))[0])
	// The rows are too many for one page.
	if n := strings.Count(coverage, "BELA0 & K0 & mDijkstra & BELA* & K* & mA*"); n != 2 || strings.Count(coverage, "USA-road-d.CAL") != 60 {
		t.Errorf("%d parts have all six:\n%s", n, coverage)
	}
}

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"50% of #1": `50\% of \#1`, "*a---b": "{}*a-{}-{}-b", "Sa\u0303o í": `S\~{a}o \'{\i}`, "ß κ µ\u00a0": `{\ss} $\kappa$ $\mu${~}`,
		"東\n": "{}[U+6771][U+000A]", `\`: "\\texttt{\\char`\\\\}",
	} {
		if got := escape(text); got != want {
			t.Errorf("escape(%q) = %s, want %s", text, got, want)
		}
	}
	for r := range rune(0x3000) {
		if got := escape(string(r)); strings.ContainsFunc(got, func(r rune) bool { return r < ' ' || r >= utf8.RuneSelf-1 }) {
			t.Errorf("%U became %q", r, got)
		}
	}
}

func TestAppendixHasThePapersOrder(t *testing.T) {
	var experiments []results.Experiment
	for _, place := range []string{"map unit m", "roadmap unit u", "roadmap dimacs NY", "roadmap dimacs BAY"} {
		e := sample.Experiment("", 1, []int{1}, "K0")
		if _, err := fmt.Sscan(place, &e.Domain, &e.Variant, &e.Name); err != nil {
			t.Fatal(err)
		}
		experiments = append(experiments, e)
	}
	s := sample.Summary(experiments...)
	var got []string
	for _, match := range regexp.MustCompile(`\{figures/.*/(\w+)\.brute-force\.(\w+)\.png\}`).FindAllStringSubmatch(Appendix(s, view.Arrange(s, view.OverKappa)), -1) {
		got = append(got, match[1]+"."+match[2])
	}
	want := "NY.runtime BAY.runtime NY.mem BAY.mem NY.expansions BAY.expansions u.runtime u.mem u.expansions m.runtime m.mem m.expansions"
	if diff := cmp.Diff(strings.Fields(want), got); diff != "" {
		t.Error(diff)
	}
}

func TestAppendixQualifiesAVerdict(t *testing.T) {
	s := sample.Varied()
	if note := breakable(s.Claims[0].Note); !strings.Contains(Appendix(s, view.Arrange(s, view.OverKappa)), note) {
		t.Errorf("the appendix lacks %q", note)
	}
}
