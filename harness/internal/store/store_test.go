package store

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/usage"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t testing.TB, dir string) *Contents {
	t.Helper()
	c, err := Read(dir)
	must(t, err)
	return c
}

func put(t testing.TB, dir, name, text string) {
	t.Helper()
	path := filepath.Join(dir, name)
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(text), 0o666))
}

func record(k int, ended int64) results.Record {
	return results.Record{
		Version: Version, RunID: results.RunID{Chain: fmt.Sprintf("%024x", k/37), K: k},
		Experiment: "USA-road-d.NY", Instance: "0", Algorithm: "BELA0",
		Outcome:    results.Outcome{Status: results.OK, Paths: k, Cost: 879239, Digest: fmt.Sprintf("%032x", k), Expansions: 247326, Centroids: 642, Seconds: 0.028123456, MemoryBytes: 5 << 20, PeakRSSBytes: 30 << 20},
		CPUSeconds: 0.036123, WallSeconds: 0.037123456, Limits: results.Limits{Seconds: 300, Bytes: 4 << 30},
		Machine: "0123456789ab", Build: "0123456789ab", Host: "node", Command: "first", Ended: ended,
	}
}

func line(k int) string {
	data, _ := json.Marshal(record(k, 1))
	return string(data) + "\n"
}

func TestAFolderThatDoesNotExistIsEmpty(t *testing.T) {
	c := read(t, filepath.Join(t.TempDir(), "none"))
	if len(c.Plans)+len(c.Records)+len(c.Machines)+len(c.Notices) > 0 {
		t.Errorf("read %+v", c)
	}
}

func TestRecordsNameTheirCommand(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, "records/old.jsonl", strings.Replace(line(1), `"command":"first",`, "", 1)+line(2))
	for k := 3; k <= 4; k++ {
		w, err := NewWriter(dir)
		must(t, err)
		r := record(k, 1)
		r.Command = ""
		must(t, w.Append(r))
		must(t, w.Close())
		// The name travels in the record, wherever that is copied to.
		must(t, os.Rename(w.file.Name(), filepath.Join(dir, "records", fmt.Sprint("moved", k, ".jsonl"))))
	}
	records := read(t, dir).Records
	of := func(k int) string { return records[record(k, 1).RunID].Command }
	if of(1) != "old" || of(2) != "first" || of(3) == of(4) || strings.HasPrefix(of(3), "moved") {
		t.Errorf("the commands are %q, %q, %q and %q", of(1), of(2), of(3), of(4))
	}
}

func TestTheLatestRecordCounts(t *testing.T) {
	dir := t.TempDir()
	for _, records := range [][]results.Record{{record(1, 10), record(2, 40)}, {record(2, 20), record(1, 30)}, nil} {
		w, err := NewWriter(dir)
		must(t, err)
		for _, r := range records {
			must(t, w.Append(r))
		}
		must(t, w.Close())
	}
	a, b := record(1, 30), record(2, 40)
	if diff := cmp.Diff(map[results.RunID]results.Record{a.RunID: a, b.RunID: b}, read(t, dir).Records); diff != "" {
		t.Error(diff)
	}
	if files, _ := list(dir, recordsDir, ".jsonl"); len(files) != 2 {
		t.Errorf("two writers with records left %q", files)
	}
}

func TestDamageCostsOnlyItsLine(t *testing.T) {
	var many strings.Builder
	for k := 1; k <= 6000; k++ {
		many.WriteString(line(k))
	}
	a, b := line(7001), line(7002)
	for name, c := range map[string]struct {
		text    string
		records int
		notice  string
	}{
		"torn":             {a + b[:50], 1, "a.jsonl:2: torn last record"},
		"no last newline":  {a + strings.TrimSpace(b), 2, ""},
		"saved by Notepad": {"\ufeff" + strings.ReplaceAll(a+"\n"+b, "\n", "\r\n"), 2, ""},
		"garbage":          {a + "\x00\x00{]\n" + b, 2, "a.jsonl:2: damaged record"},
		"not a record":     {"{}\n" + b, 1, "a.jsonl:1: damaged record (no format version)"},
		"unknown status":   {strings.Replace(a, `"ok"`, `"oj"`, 1) + b, 1, `unknown status "oj"`},
		"in a later block": {many.String() + "?\n" + a, 6001, "a.jsonl:6001: damaged record"},
		"an endless line":  {a + strings.Repeat("x", 3*blockSize+5) + "\n" + b, 2, "a.jsonl:2: damaged record"},
		"much damage":      {strings.Repeat("?\n", 500) + a, 1, "490 more damaged lines"},
	} {
		dir := t.TempDir()
		put(t, dir, "records/a.jsonl", c.text)
		got := read(t, dir)
		notices := strings.Join(got.Notices, "\n")
		if len(got.Records) != c.records || !strings.Contains(notices, c.notice) || (notices == "") != (c.notice == "") {
			t.Errorf("%s: %d records and notices %q, want %d and %q", name, len(got.Records), notices, c.records, c.notice)
		}
	}
}

func TestANewerFormatIsRefused(t *testing.T) {
	for _, name := range []string{"records/a.jsonl", "plans/a.json", "machines/a.json"} {
		dir := t.TempDir()
		put(t, dir, name, `{"k":"ten","key":1,"cores":[],"version":2}`)
		if _, err := Read(dir); !usage.Is(err) || !strings.Contains(err.Error(), name) || !strings.Contains(err.Error(), "format 2 is newer") {
			t.Errorf("%s: error is %v", name, err)
		}
	}
}

// planOf makes a plan with an experiment of each name. A name that ends in ? lacks its data.
func planOf(key string, names ...string) *plan.Plan {
	p := &plan.Plan{Key: key}
	for _, name := range names {
		e := plan.Experiment{Name: strings.TrimSuffix(name, "?"), Domain: "map"}
		if e.Name != name {
			e.Missing = []string{"a.map"}
		}
		if real, ok := strings.CutPrefix(name, "for-"); ok {
			e.StandsFor = real
		}
		p.Experiments = append(p.Experiments, e)
	}
	return p
}

func outline(c *Contents) string {
	var words []string
	for _, p := range c.Plans {
		words = append(words, p.Key+":")
		for _, e := range p.Experiments {
			words = append(words, e.Name+strings.Repeat("?", len(e.Missing)))
		}
	}
	return strings.Join(words, " ")
}

func TestSavingPlans(t *testing.T) {
	dir := t.TempDir()
	for _, step := range []struct {
		why  string
		plan *plan.Plan
		want string
	}{
		{"a first manifest", planOf("z", "a", "b", "c"), "z: a b c"},
		{"a second comes after it", planOf("y", "d", "e?"), "z: a b c y: d e?"},
		{"an edit keeps its place", planOf("z", "b", "a"), "z: b a y: d e?"},
		{"data gone missing", planOf("z", "b?", "a"), "z: b a y: d e?"},
		{"an experiment moves", planOf("y", "a", "d"), "z: b y: a d"},
		{"and does not come back", planOf("y", "d"), "z: b y: d"},
		{"a manifest is renamed", planOf("x", "b?"), "y: d x: b"},
		{"a stand-in joins the real experiment", planOf("x", "for-b"), "y: d x: b for-b"},
		{"and does so once", planOf("x", "for-b"), "y: d x: b for-b"},
		{"and leaves when the data is back", planOf("x", "b"), "y: d x: b"},
		{"it takes nothing from another manifest", planOf("x", "for-d"), "y: d x: for-d"},
	} {
		must(t, SavePlans(dir, []*plan.Plan{step.plan}))
		if got := outline(read(t, dir)); got != step.want {
			t.Fatalf("%s: plans are %q, want %q", step.why, got, step.want)
		}
	}
}

func TestPlansSavedHalfWayDoNotOverlap(t *testing.T) {
	dir := t.TempDir()
	must(t, SavePlans(dir, []*plan.Plan{planOf("old", "a", "b")}))
	before, err := os.ReadFile(filepath.Join(dir, "plans/old.json"))
	must(t, err)
	must(t, SavePlans(dir, []*plan.Plan{planOf("new", "a")}))
	put(t, dir, "plans/old.json", string(before))
	put(t, dir, "plans/cut.json", string(before[:20]))
	c := read(t, dir)
	if got, want := outline(c), "old: b new: a"; got != want {
		t.Errorf("plans are %q, want %q", got, want)
	}
	if !slices.ContainsFunc(c.Notices, func(n string) bool { return strings.HasPrefix(n, "plans/cut.json: damaged") }) {
		t.Errorf("notices are %q", c.Notices)
	}
}

func TestTheLockNamesItsHolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	unlock, err := Lock(dir)
	must(t, err)
	if _, err := Lock(dir); !usage.Is(err) || !strings.Contains(err.Error(), fmt.Sprint("process ", os.Getpid())) {
		t.Errorf("a second lock gave %v", err)
	}
	unlock()
	unlock, err = Lock(dir)
	must(t, err)
	unlock()
}

// BenchmarkRead reads as many records as the paper has runs.
func BenchmarkRead(b *testing.B) {
	const runs = 541_940
	var text strings.Builder
	for k := 1; k <= runs; k++ {
		text.WriteString(line(k))
	}
	dir := b.TempDir()
	put(b, dir, "records/a.jsonl", text.String())
	b.SetBytes(int64(text.Len()))
	b.ReportAllocs()
	for b.Loop() {
		if n := len(read(b, dir).Records); n != runs {
			b.Fatalf("read %d records", n)
		}
	}
}
