package plots_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"html"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/kspbench/kspbench/plots/internal/sample"
)

// visit is what testdata/probe.js saw.
type visit struct {
	Errors          []string
	Title           string
	Width, Overflow int
	// Early counts the data files that were loaded before anything was opened.
	Early  int
	Images int
	// Scatters holds the first view of each, and Changed that of the first
	// scatter once its last algorithm is chosen to go up.
	Scatters []scatter
	Changed  scatter
}

type scatter struct {
	Dots, Limits int
	Tally        string
}

// browse opens the report in dir from the file system, in a frame of that width
// (a window cannot be as narrow as a phone), and fails on what no report may do.
func browse(t *testing.T, dir string, width int) visit {
	t.Helper()
	var browser string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil && browser == "" {
			browser = path
		}
	}
	if browser == "" {
		t.Skip("Chromium is not on PATH")
	}
	probe := "<head><script>" + string(read(t, "testdata/probe.js")) + "</script>"
	pages := map[string]string{
		"probed.html": strings.Replace(string(read(t, dir, "report.html")), "<head>", probe, 1),
		"frame.html": fmt.Sprintf(`<!doctype html><pre></pre><script>onmessage = e => document.querySelector("pre").textContent = e.data</script>
			<iframe src="probed.html" style="border: 0; width: %dpx; height: 800px"></iframe>`, width),
	}
	for name, page := range pages {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(page), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--user-data-dir=" + t.TempDir(), "--virtual-time-budget=60000", "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium refuses to start as root otherwise.
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	address := url.URL{Scheme: "file", Path: filepath.Join(dir, "frame.html")}
	cmd := exec.CommandContext(ctx, browser, append(args, address.String())...)
	var stderr bytes.Buffer
	cmd.Stderr, cmd.WaitDelay = &stderr, 30*time.Second
	dom, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &stderr)
	}
	_, found, _ := strings.Cut(string(dom), "<pre>")
	found, _, _ = strings.Cut(found, "</pre>")
	var v visit
	if err := json.Unmarshal([]byte(html.UnescapeString(found)), &v); err != nil {
		t.Fatalf("the probe did not report: %v\n%s", err, dom)
	}
	if len(v.Errors) > 0 || v.Title != "kspbench report" || v.Width != width || v.Overflow > 0 || v.Early > 0 || v.Images == 0 {
		t.Errorf("at %d pixels: %+v", width, v)
	}
	return v
}

func TestReportInABrowser(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	s, hostile := sample.Varied(), sample.Named(sample.Hostile())
	s.Experiments, s.Claims, s.Notices = append(s.Experiments, hostile.Experiments...), hostile.Claims, hostile.Notices
	render(t, s, dir)
	for _, width := range []int{1400, 360} {
		v := browse(t, dir, width)
		if want := 2 + len(hostile.Experiments); len(v.Scatters) != want {
			t.Fatalf("%d scatters, want %d", len(v.Scatters), want)
		}
		for i, s := range v.Scatters {
			if s.Dots == 0 {
				t.Errorf("scatter %d is empty", i)
			}
		}
		if want := (scatter{20, 0, "Instances on which BELA0 needs less: 20; K0: 0; ties: 0; at a limit: 0."}); v.Scatters[0] != want {
			t.Errorf("got %+v, want %+v", v.Scatters[0], want)
		}
		if want := (scatter{20, 1, "Instances on which BELA0 needs less: 19; mDijkstra: 0; ties: 0; at a limit: 1."}); v.Changed != want {
			t.Errorf("got %+v, want %+v", v.Changed, want)
		}
	}
}
