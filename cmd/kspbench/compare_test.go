package main

import (
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/testbin"
)

// inShell runs a line in dir, with the real binary on the path.
func inShell(t *testing.T, dir, line string) (output string, status int) {
	t.Helper()
	cmd := exec.Command("sh", "-c", line)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "PATH="+filepath.Dir(testbin.Path(t))+":"+os.Getenv("PATH"))
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return string(out), cmd.ProcessState.ExitCode()
}

// recordedCampaign returns a folder with a manifest and, in "a", its results.
func recordedCampaign(t *testing.T, manifest string, wantStatus int) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "m.yaml"), []byte(manifest), 0o666); err != nil {
		t.Fatal(err)
	}
	if out, status := inShell(t, dir, "kspbench run m.yaml --out a"); status != wantStatus {
		t.Fatalf("run exits %d:\n%s", status, out)
	}
	return dir
}

// copyEdited copies the results in dir/a to dir/name, replacing a pattern in the records.
func copyEdited(t *testing.T, dir, name, pattern, replacement string) {
	t.Helper()
	if err := os.CopyFS(filepath.Join(dir, name), os.DirFS(filepath.Join(dir, "a"))); err != nil {
		t.Fatal(err)
	}
	files, _ := filepath.Glob(filepath.Join(dir, name, "records", "*.jsonl"))
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err == nil {
			err = os.WriteFile(file, regexp.MustCompile(pattern).ReplaceAll(checksums.ReplaceAll(text, nil), []byte(replacement)), 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestCompareExitStatus(t *testing.T) {
	dir := recordedCampaign(t, `version: 1
experiments:
  - {name: p, domain: pancake, size: 6, instances: {generate: 5}, algorithms: [BELA*], k: [3]}
`, 0)
	copyEdited(t, dir, "steady", `"seconds":[^,]+,"memory_bytes"`, `"seconds":1,"memory_bytes"`)
	copyEdited(t, dir, "slower", `"seconds":[^,]+,"memory_bytes"`, `"seconds":1.5,"memory_bytes"`)
	// Only a change of build makes a rise of the one algorithm a regression.
	copyEdited(t, dir, "rebuilt", `"seconds":[^,]+,("memory_bytes".*"build":")`, `"seconds":1.5,${1}0`)
	copyEdited(t, dir, "wrong", `"status":"ok"`, `"status":"wrong"`)
	copyEdited(t, dir, "costs", `"digest":"`, `"digest":"0`)
	copyEdited(t, dir, "foreign", `"chain":"`, `"chain":"0`)
	for _, c := range []struct {
		args   string
		status int
		want   string
	}{
		{"a a --fail-above 0%", 0, "0 better and 0 worse"},
		{"steady slower --format markdown", 0, "| +50.0% worse |"},
		{"steady slower --fail-above 60%", 0, "+50.0% worse"},
		{"steady slower --fail-above 10%", 2, "may be drift"},
		{"steady rebuilt --fail-above 10%", 1, "rebuilt against steady: 1 regression above 10%"},
		{"steady slower --strict", 0, "worse"},
		{"a a --strict", 1, "the same records of 5 runs"},
		{"a foreign --strict", 1, "5 runs only in the first folder"},
		{"wrong wrong", 2, "Wrong runs:"},
		{"a a --budget 1m", 2, "only with --baseline"},
		{"slower steady --fail-above 10%", 0, "-33.3% better"},
		{"a costs", 1, "the answer changed in 5 runs"},
		{"a foreign", 2, "no run in common"},
		{"a absent", 2, "absent: not a results folder"},
		{"a a --fail-above 10", 2, "such as 10%"},
		{"a a --fail-above ''", 2, "such as 10%"},
		{"a a --format html", 2, "want text or markdown"},
		{"a", 2, "compare --help"},
	} {
		if out, status := inShell(t, dir, "kspbench compare "+c.args); status != c.status || !strings.Contains(out, c.want) {
			t.Errorf("compare %s exits %d, want %d and %q:\n%s", c.args, status, c.status, c.want, out)
		}
	}
}

func TestRepeatCommandsRepeatTheirRuns(t *testing.T) {
	dir := recordedCampaign(t, `version: 1
defaults: {instances: {generate: 1}, algorithms: [BELA*], k: [3]}
experiments:
  - {name: p, domain: pancake, variant: heavy-cost, size: 6}
  - {name: r, domain: roadmap, generate: {vertices: 1000}, heuristic: paper}
  - name: it's, a "map"
    domain: map
    generate: {size: 24}
    algorithms: [BELA*, {name: "my, solver", command: ["false"]}]
`, 1)
	copyEdited(t, dir, "b", `"status":"ok"`, `"status":"error"`)
	inShell(t, dir, "kspbench report b")
	page, err := os.ReadFile(filepath.Join(dir, "b", "report.html"))
	if err != nil {
		t.Fatal(err)
	}
	var printed string
	for _, command := range regexp.MustCompile(`<pre class="command">(.*?)</pre>`).FindAllSubmatch(page, -1) {
		out, _ := inShell(t, dir, html.UnescapeString(string(command[1])))
		printed += out
	}
	records, _ := inShell(t, dir, "cat a/records/*")
	wanted := []string{"1 run to make"} // of the external solver
	for _, r := range regexp.MustCompile(`("paths":3,"cost":\d+,)"digest":"\w+",("expansions":\d+,)`).FindAllStringSubmatch(records, -1) {
		wanted = append(wanted, r[1]+r[2])
	}
	if len(wanted) != 4 {
		t.Errorf("found %q to look for, want four runs", wanted)
	}
	for _, want := range wanted {
		if !strings.Contains(printed, want) {
			t.Errorf("the report's commands print no %s:\n%s", want, printed)
		}
	}
}
