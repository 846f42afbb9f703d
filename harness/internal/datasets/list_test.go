package datasets

import (
	"encoding/hex"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/usage"
)

func TestList(t *testing.T) {
	paths, published := map[string]bool{}, 0
	for _, download := range Downloads() {
		for _, f := range download.Files {
			if sum, err := hex.DecodeString(f.SHA256); err != nil || len(sum) != 32 || f.Bytes <= 0 || paths[f.Path] || !filepath.IsLocal(f.Path) {
				t.Errorf("a bad or repeated entry: %+v", f)
			}
			for _, address := range f.Addresses {
				u, err := url.Parse(address)
				if err != nil || u.Scheme != "https" || strings.Contains(address, "{") || strings.TrimSuffix(path.Base(u.Path), ".gz") != path.Base(f.Path) {
					t.Errorf("%s has the address %s", f.Path, address)
				}
			}
			if paths[f.Path] = true; f.Published() {
				published++
			}
		}
	}
	if len(paths) != 250 || published != 196 {
		t.Errorf("%d files, of which %d are results; the paper has 250 and 196", len(paths), published)
	}
}

func TestRealFilesHaveTheListedChecksums(t *testing.T) {
	dir := os.Getenv("KSPBENCH_DATA")
	if dir == "" {
		t.Skip("set KSPBENCH_DATA to a data directory with the paper's files")
	}
	copies, err := Survey(t.Context(), dir, Downloads())
	if err != nil || !slices.ContainsFunc(copies, Copy.Good) {
		t.Fatalf("no listed file in %s: %v", dir, err)
	}
	for _, c := range copies {
		if c.Fault != nil {
			t.Errorf("%s: %v", c.Name, c.Fault)
		}
	}
}

func TestSelect(t *testing.T) {
	for words, want := range map[string][2]int{ // downloads, files
		"":                       {24, 250},
		"ny USA-road-d.NY":       {1, 12},
		"MAP 20pancake":          {7, 88},
		"published":              {24, 196},
		"published random512-10": {24, 198},
	} {
		downloads, err := Select(strings.Fields(words))
		got := [2]int{len(downloads), 0}
		for _, download := range downloads {
			got[1] += len(download.Files)
		}
		if err != nil || got != want {
			t.Errorf("%q: %v downloads and files, %v; want %v", words, got, err, want)
		}
	}
	if _, err := Select([]string{"NY", "20pancak"}); !usage.Is(err) || !strings.Contains(err.Error(), `did you mean "20pancake"`) {
		t.Errorf("a mistyped download: %v", err)
	}
}

func TestFetchCommand(t *testing.T) {
	for missing, want := range map[string]string{
		"roadmap/USA-road-d.CAL.gr roadmap/USA-road-d.CAL.co":           "kspbench data fetch CAL",
		"puzzle/16puzzle.test ./roadmap/USA-road-d.E.gr.gz my.gr":       "kspbench data fetch E 15puzzle",
		"published/roadmap/dimacs/W/USA-road-d.W.K0.dimacs.1-10000.csv": "kspbench data fetch published",
		"elsewhere/USA-road-d.NY.gr":                                    "",
	} {
		if got := FetchCommand(strings.Fields(missing)); got != want {
			t.Errorf("%s: got %q, want %q", missing, got, want)
		}
	}
}
