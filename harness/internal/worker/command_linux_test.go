package worker

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/kspbench/kspbench/internal/testbin"
)

func TestMemoryIsTheSameWithoutHugePages(t *testing.T) {
	const manifest = `version: 1
defaults: {algorithms: [BELA0, K*, mA*], k: [1, 3000], max_k: {mA*: 1}, instances: {generate: 1}}
experiments:
  - {name: roads, domain: roadmap, generate: {vertices: 60000}}
  - {name: map, domain: map, generate: {size: 300}}
  - {name: pancakes, domain: pancake, size: 8}
  - {name: puzzle, domain: puzzle, size: 8}
`
	program, dir := testbin.Path(t), t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "m.yaml"), []byte(manifest), 0o666))
	figures := map[bool][][]string{}
	withAndWithoutHugePages(t, func(huge bool) {
		cmd := exec.Command(program, "run", "m.yaml", "--out", strconv.FormatBool(huge))
		cmd.Dir = dir
		if said, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, said)
		}
		f, err := os.Open(filepath.Join(dir, strconv.FormatBool(huge), "runs.csv"))
		must(t, err)
		defer f.Close()
		figures[huge], err = csv.NewReader(f).ReadAll()
		must(t, err)
	})
	column := slices.Index(figures[true][0], "memory_bytes")
	if len(figures[true]) != 1+4*5 {
		t.Fatalf("runs.csv has %d lines", len(figures[true]))
	}
	for i, row := range figures[true][1:] {
		with, _ := strconv.ParseInt(row[column], 10, 64)
		without, _ := strconv.ParseInt(figures[false][1+i][column], 10, 64)
		if with == 0 || !near(with, without) {
			t.Errorf("%v: %d bytes with huge pages and %d without", row[:6], with, without)
		}
	}
}
