package plots_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots"
	"github.com/kspbench/kspbench/plots/internal/sample"
)

func render(t *testing.T, s *results.Summary, dir string) {
	t.Helper()
	if err := plots.Render(s, dir); err != nil {
		t.Fatal(err)
	}
}

// files lists the files under dir, by their paths within it.
func files(t *testing.T, dir string) []string {
	t.Helper()
	var paths []string
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(paths)
	return paths
}

func read(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// svgText returns the words of an SVG document, which must be well formed.
func svgText(t *testing.T, svg []byte) string {
	t.Helper()
	var words []string
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return strings.Join(words, " ")
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			words = append(words, strings.Fields(string(text))...)
		}
	}
}

// compile runs pdflatex on a document in dir, and fails on what a reader would notice.
func compile(t *testing.T, dir, name string) {
	t.Helper()
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not on PATH")
	}
	cmd := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name+".tex")
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output[max(0, len(output)-1500):])
	}
	for line := range strings.Lines(string(read(t, dir, name+".log"))) {
		if strings.Contains(line, "Overfull") || strings.Contains(line, "Missing character") || strings.Contains(line, "Warning") || strings.Contains(line, "pdfTeX warning") {
			t.Errorf("%s.log: %s", name, line)
		}
	}
}

func TestRenderWritesEveryOutput(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	render(t, sample.Varied(), dir)

	want := []string{".outputs.json", "appendix.tex", "claims.md", "report.html", "runs.csv", "report/roadmap/dimacs/roads.js", "report/map/octile/grid.js"}
	for _, metric := range []string{"runtime", "mem", "expansions", "centroids"} {
		stems := []string{"roadmap/dimacs/roads.brute-force.", "map/octile/grid.all."}
		want = append(want, "figures/"+stems[0]+metric+".svg", "figures/"+stems[0]+metric+".pdf")
		if metric != "centroids" {
			stems = append(stems, "pancake/unit/lone.heuristic.")
		}
		for _, stem := range stems {
			want = append(want, "figures/"+stem+metric+".png", "tables/"+stem+metric+".tex")
		}
	}
	want = append(want, "tables/coverage.tex", "tables/speedup.tex", "figures/pancake/unit/lone.heuristic.cactus.png")
	for _, kind := range []string{"speedup", "cactus", "scatter"} {
		roads := "figures/roadmap/dimacs/roads.brute-force." + kind
		want = append(want, roads+".png", roads+".svg", roads+".pdf", "figures/map/octile/grid.all."+kind+".png")
		for _, document := range []string{"report.html", "appendix.tex"} {
			if !bytes.Contains(read(t, dir, document), []byte(roads)) {
				t.Errorf("%s lacks %s", document, roads)
			}
		}
	}
	slices.Sort(want)
	if diff := cmp.Diff(want, files(t, dir)); diff != "" {
		t.Fatal(diff)
	}
	if _, err := png.Decode(bytes.NewReader(read(t, dir, "figures/map/octile/grid.all.mem.png"))); err != nil {
		t.Error(err)
	}
	compile(t, dir, "appendix")
}

func TestHostileNamesStayTextAndInside(t *testing.T) {
	t.Parallel()
	outer := t.TempDir()
	dir := filepath.Join(outer, "a", "b", "c", "out")
	s := sample.Named(sample.Hostile())
	for i := range s.Experiments {
		s.Experiments[i].Formats = []string{"svg"}
	}
	s.Experiments[0].Formats = []string{"pdf"}
	render(t, s, dir)

	figures := 0
	var inputs strings.Builder
	for _, path := range files(t, outer) {
		if !strings.HasPrefix(path, "a/b/c/out/") {
			t.Errorf("%q was written outside the folder", path)
		}
		switch {
		case strings.HasSuffix(path, ".svg"):
			svgText(t, read(t, outer, path))
		case strings.HasSuffix(path, ".runtime.png"):
			figures++
		case strings.Contains(path, "/tables/"):
			inputs.WriteString("\\begin{center}\n" + string(read(t, outer, path)) + "\\end{center}\n")
		}
	}
	if figures != len(s.Experiments) {
		t.Errorf("%d runtime figures for %d experiments", figures, len(s.Experiments))
	}
	if bytes.Contains(read(t, dir, "report.html"), []byte("<img src=x")) {
		t.Error("a name became markup")
	}
	compile(t, dir, "appendix")

	// The tables also fit in a paper of the narrowest class, with booktabs alone.
	paper := `\documentclass{article}\usepackage{booktabs}\begin{document}` + inputs.String() + `\end{document}`
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(paper), 0o666); err != nil {
		t.Fatal(err)
	}
	compile(t, dir, "paper")
}

func TestColumnStyleFitsAColumn(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	wide := sample.Experiment("USA-road-d.CAL", 3, sample.PaperKs(), "BELA0", "K0", "mDijkstra", "BELA*", "K*", "mA*", "Eppstein", "WWWWWW MMMMMM WWWWWW")
	for _, s := range wide.Series {
		for _, p := range s.Points {
			p.Means[results.Expansions] = results.Estimate{Value: 8.888e9, Low: 8.888e9, High: 8.888e9}
		}
	}
	s := sample.Named([]string{sample.Hostile()[0], sample.Hostile()[6]})
	s.Experiments = append(s.Experiments, wide)
	for i := range s.Experiments {
		s.Experiments[i].Column = true
	}
	render(t, s, dir)

	var paper strings.Builder
	paper.WriteString(`\documentclass[twocolumn,12pt]{article}\usepackage{booktabs}\raggedbottom\begin{document}\expandafter\def\csname @captype\endcsname{figure}` + "\n")
	captions := 0
	for _, path := range files(t, dir) {
		if stem, ok := strings.CutSuffix(path, ".png"); ok {
			image, err := png.DecodeConfig(bytes.NewReader(read(t, dir, path)))
			if err != nil || image.Width != 825 || !bytes.Contains(read(t, dir, stem+".pdf"), []byte("/MediaBox [0 0 237.60 ")) {
				t.Errorf("%s is not 3.3 inches wide: %d pixels, %v", stem, image.Width, err)
			}
			paper.WriteString(string(read(t, dir, stem+".caption.tex")))
			captions++
		} else if strings.HasPrefix(path, "tables/") {
			paper.WriteString(string(read(t, dir, path)) + "\n\n")
		}
	}
	if n := bytes.Count(read(t, dir, "report.html"), []byte("Mean of ")); captions == 0 || n == 0 {
		t.Errorf("%d captions, of which the report shows %d", captions, n)
	}
	paper.WriteString(`\end{document}`)
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(paper.String()), 0o666); err != nil {
		t.Fatal(err)
	}
	compile(t, dir, "paper")
	compile(t, dir, "appendix")
}

func TestARepeatedCurveHasItsFilesButIsNotShown(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	e := sample.Experiment("roads", 1, []int{1}, "BELA0", "BELA*")
	e.Groups = []results.Group{{Name: "heuristic", Algorithms: []string{"BELA*"}}, {Name: "mixed", Algorithms: []string{"BELA0", "BELA*"}}}
	render(t, sample.Summary(e), dir)
	for group, shown := range map[string]bool{"heuristic": false, "mixed": true} {
		path := "figures/roadmap/dimacs/roads." + group + ".centroids.png"
		read(t, dir, path)
		for _, document := range []string{"report.html", "appendix.tex"} {
			if bytes.Contains(read(t, dir, document), []byte(path)) != shown {
				t.Errorf("%s is wrong about %s", document, path)
			}
		}
	}
}

func TestRenderAgainTouchesOnlyWhatChanged(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	kept, dropped := sample.Experiment("kept", 2, []int{1, 10}, "K0"), sample.Experiment("dropped", 2, []int{1}, "K0")
	dropped.Variant = "unit"
	render(t, sample.Summary(kept, dropped), dir)
	stat := func(metric string) fs.FileInfo {
		info, err := os.Stat(filepath.Join(dir, "figures/roadmap/dimacs/kept.brute-force."+metric+".png"))
		if err != nil {
			t.Fatal(err)
		}
		return info
	}
	runtime, memory := stat("runtime"), stat("mem")

	kept.Series[0].Points[1].Means[results.Runtime] = results.Estimate{Value: 1, Low: 1, High: 1}
	render(t, sample.Summary(kept), dir)
	if os.SameFile(runtime, stat("runtime")) {
		t.Error("the changed figure was not drawn again")
	}
	if !os.SameFile(memory, stat("mem")) {
		t.Error("the unchanged figure was drawn again")
	}
	for _, path := range files(t, dir) {
		if strings.Contains(path, "dropped") || bytes.Contains(read(t, dir, path), []byte("dropped")) {
			t.Errorf("the dropped experiment lingers in %s", path)
		}
	}
}

func TestRenderEmptySummary(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	render(t, &results.Summary{}, dir)
	compile(t, dir, "appendix")
}

// paperSized returns n experiments as large as the paper's largest, with all groups and measures.
func paperSized(n int) *results.Summary {
	var experiments []results.Experiment
	for i := range n {
		e := sample.Experiment(fmt.Sprint("USA-road-d.", i), 88, sample.PaperKs(), "BELA0", "K0", "BELA*", "K*")
		e.Variant = []string{"dimacs", "unit", "octile"}[i%3]
		e.Groups = []results.Group{
			{Name: "brute-force", Algorithms: []string{"BELA0", "K0"}},
			{Name: "heuristic", Algorithms: []string{"BELA*", "K*"}},
			{Name: "mixed", Algorithms: []string{"BELA0", "BELA*", "K0", "K*"}},
		}
		sample.TimeFirstWalks(&e)
		experiments = append(experiments, e)
	}
	return sample.Summary(experiments...)
}

// The paper has 42 experiments, about 5,500 points and 541,940 runs.
func TestRenderAtThePapersSize(t *testing.T) {
	if os.Getenv("KSPBENCH_LONG") == "" {
		t.Skip("set KSPBENCH_LONG to draw a thousand figures")
	}
	dir, s := t.TempDir(), paperSized(42)
	start, before := time.Now(), cpuTime(t)
	render(t, s, dir)
	t.Logf("%d files in %v, with %v of CPU time", len(files(t, dir)), time.Since(start), cpuTime(t)-before)
	if size := len(read(t, dir, "report.html")); size > 4<<20 {
		t.Errorf("report.html has %d bytes", size)
	}
	browse(t, dir, 1400)
	compile(t, dir, "appendix")
}

func cpuTime(tb testing.TB) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		tb.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkRender renders one of the 42 experiments of [TestRenderAtThePapersSize].
func BenchmarkRender(b *testing.B) {
	for _, style := range results.Styles() {
		b.Run(style, func(b *testing.B) {
			s := paperSized(1)
			s.Experiments[0].Column = style == results.ColumnStyle
			before := cpuTime(b)
			for b.Loop() {
				if err := plots.Render(s, b.TempDir()); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric((cpuTime(b)-before).Seconds()/float64(b.N), "cpu-s/op")
		})
	}
}

func TestClaimsInMarkdown(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	s := sample.Summary(sample.Experiment("a|b*", 2, []int{1}, "K0"))
	render(t, s, dir)
	text := strings.Join(strings.Fields(string(read(t, dir, "claims.md"))), " ")
	for _, want := range []string{
		"Build: 0123abcd.", `faster than K0 on a\|b\*. **holds**`, `| a\|b\* dimacs | 10 | 3.50 | 2.98 – 4.20 | 3.21 | holds | |`,
		"one centroid. **fails**", "| not measured | no data",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("claims.md lacks %q:\n%s", want, text)
		}
	}

	s.Claims = nil
	if render(t, s, dir); slices.Contains(files(t, dir), "claims.md") {
		t.Error("claims.md outlives the claims")
	}
}
