package report

import (
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/sample"
	"github.com/kspbench/kspbench/plots/internal/view"
)

func expect(t *testing.T, s *results.Summary, phrases ...string) string {
	t.Helper()
	var b strings.Builder
	if err := Write(&b, s, view.Arrange(s, view.OverKappa)); err != nil {
		t.Fatal(err)
	}
	for _, phrase := range phrases {
		if !strings.Contains(b.String(), phrase) {
			t.Errorf("the page lacks %q", phrase)
		}
	}
	return b.String()
}

func TestPage(t *testing.T) {
	page := expect(t, sample.Varied(),
		"Test CPU @ 3 GHz, 8 cores", "0123abcd", `<li class="bad"><b>1</b> gave a wrong answer`, "<b>3</b> hit a limit",
		`<b>3.50</b><td class="n">2.98 – 4.20<td class="n">3.21`, "roadmap/absent.gr", "Generated map (size 64",
		"<tr><th>1<td><b>0.0122</b> <small>0.0104 – 0.0146</small>", "<i>time limit</i> <small>19 of 20 solved</small>",
		"<th>K0 ÷ BELA0<td>10,000<td>11.6× <small>9.87 – 13.9</small>", "kspbench run --algorithm &#39;K0&#39; --k 30",
		"Note: only 1 of its 2 experiments could be measured.")
	if strings.Contains(page, "://") {
		t.Error("the page names an address")
	}
}

func TestAWrongAnswerIsListedBeforeAnyNumberOfTimeouts(t *testing.T) {
	e := sample.Experiment("roads", maxFailures+50, []int{1}, "K0")
	for i := range e.Runs {
		e.Runs[i].Status = results.Timeout
	}
	last := &e.Runs[len(e.Runs)-1]
	last.Status, last.Detail = results.Wrong, "walk 3 repeats walk 2"
	page := expect(t, sample.Summary(e), last.Detail, "50 more are not listed")
	if n := strings.Count(page, `class="badge timeout"`); n != maxFailures-1 {
		t.Errorf("%d time-outs are listed", n)
	}
}

func TestDataHasMediansAndNoTimeForALimit(t *testing.T) {
	e := sample.Experiment("roads", 3, []int{1}, "K0")
	first := e.Runs[0]
	e.Runs[0].Seconds, e.Runs[1].Status, e.Runs[2].Status = 100, results.Timeout, results.Wrong
	for _, seconds := range []float64{1, 2} {
		first.Seconds = seconds
		e.Runs = append(e.Runs, first)
	}
	var b strings.Builder
	if err := WriteData(&b, view.Arrange(sample.Summary(e), view.OverKappa)[0]); err != nil || !strings.Contains(b.String(), `"runtime":{"1":[2,-1,null]}`) {
		t.Errorf("got %s, %v", &b, err)
	}
}
