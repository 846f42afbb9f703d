package manifest

import (
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/experiments"
)

const small = `version: 1
experiments:
  - name: p
    domain: pancake
    size: 6
    instances: {generate: 2}
    algorithms: [BELA0, K0]
    k: [1, 10]
`

// mistake replaces a part of the small manifest or, with no old text, adds to it.
type mistake struct {
	old, new string
	line     int
	want     string
}

func (m mistake) text() string {
	if m.old == "" {
		return small + m.new + "\n"
	}
	return strings.Replace(small, m.old, m.new, 1)
}

func claimWith(keys string) string {
	return "claims:\n  - {text: t, metric: runtime, " + keys + "}"
}

func mistakes() []mistake {
	const ofK0 = "of: {algorithm: K0, k: 1}"
	return []mistake{
		{small, "# nothing\n", 1, "is empty"},
		{small, "```yaml\n" + small, 1, "Markdown fence"},
		{small, "- 1\n", 1, "want a mapping"},
		{"", "---\nversion: 1", 9, "second YAML document"},
		{"version: 1\n", "", 1, `lacks the key "version"`},
		{"version: 1\n", "version: 2\nnovelty: 1\n", 1, "newer kspbench"},
		{"[1, 10]\n", "[1, 1", 8, "cut off"},
		{"    size", "   size", 5, "not valid YAML"},
		{"name: p", "name: *p", 3, "anchor"},
		{"name: p", "name: !include p", 3, "tag"},
		{"name: p", "name: {p}", 3, "in quotes"},
		{"name: p", "name: a/b", 3, "path separator"},
		{"name: p", `name: a\b`, 3, "path separator"},
		{"name: p", "name: a..b", 3, `".."`},
		{"name: p", `name: "a\e[2Jb"`, 3, "control character"},
		{"name: p", "name: a\uFFFDb", 3, "UTF-8"},
		{"name: p", `name: " "`, 3, "is empty"},
		{"name: p", "name:", 3, "has no value"},
		{"name: p", "name: " + strings.Repeat("x", 201), 3, "longer than 200"},
		{"name: p", "name: " + strings.Repeat("x", 5000), 3, "longer than 4,096"},
		{"pancake", "pancak", 4, `did you mean "pancake"`},
		{"algorithms", "algorithm", 7, `did you mean "algorithms"`},
		{"BELA0", "BELLA*", 7, `did you mean "BELA*"`},
		{"BELA0", "k0", 7, "listed twice"},
		{"BELA0", "Eppstein", 7, "whole graph"},
		{"[BELA0, K0]", "BELA0, K0", 7, "brackets"},
		{"[BELA0, K0]", "[]", 7, "list is empty"},
		{"BELA0", "{name: kstar, command: [x]}", 7, "built-in K*"},
		{"BELA0", "{name: x}", 7, "want either"},
		{"BELA0", "{name: x, command: ./x -k 1}", 7, "no shell"},
		{"BELA0", `{name: x, command: [x, "{form}"]}`, 7, "form"},
		{"BELA0", "{name: x, algorithm: K0, size: 7}", 7, "uses a heuristic"},
		{"BELA0", "{name: x, algorithm: K*, heuristic: paper}", 7, "no key of the pancake"},
		{"[1, 10]", "[1.5]", 8, "not a whole number"},
		{"[1, 10]", "[1, 5-20]", 8, "{from: 5, to: 20}"},
		{"[1, 10]", "[1e3]", 8, "not a whole number"},
		{"[1, 10]", "10,000", 8, "not a whole number"},
		{"[1, 10]", "[10,000]", 8, "10000, not 10,000"},
		{"[1, 10]", "[10, 2,500]", 8, "one number or two"},
		{"[1, 10]", "[010]", 8, "leading zero"},
		{"[1, 10]", "[0]", 8, "out of range"},
		{"[1, 10]", "[-1]", 8, "out of range"},
		{"[1, 10]", "[99999999999999999999]", 8, "out of range"},
		{"[1, 10]", "[1, , 10]", 8, "empty list item"},
		{" [1, 10]", "\n      - 1\n      -\n      - 10", 10, "empty list item"},
		{"[1, 10]", "{from: 5, to: 1}", 8, "is empty"},
		{"[1, 10]", "{from: 1, to: 5, stp: 2}", 8, `did you mean "step"`},
		{"[1, 10]", "{from: 1, to: 100000000}", 8, "more than 10,000 values"},
		{"    k: [1, 10]\n", "", 3, `lacks the key "k"`},
		{"", "    K: 5", 9, "repeated; it is first on line 8"},
		{"", "    max_k: {K0: 10,000}", 9, "without separators"},
		{"", "    max_k: {K*: 1}", 9, `unknown algorithm "K*"`},
		{"[1, 10]", "[5]\n    max_k: {K0: 4}", 9, "no run"},
		{"", "    variant: heavycost", 9, `did you mean "heavy-cost"`},
		{"", "    graph: x.gr", 9, "no key of the pancake domain"},
		{"", "    generate: {seed: 1}", 9, "no key of the pancake domain"},
		{"", "defaults: {heuristic: paper}", 9, "no experiment's domain"},
		{"", "    repetitions: 1001", 9, "out of range"},
		{"", "limits: {time: 300}", 9, "with a unit"},
		{"", "limits: {time: 1 30m}", 9, "with a unit"},
		{"", "limits: {memory: 4096000000}", 9, "with a unit"},
		{"", "limits:\n  memory: 1,5GiB", 10, "with a unit"},
		{"", "figures: {style: narrow}", 9, `unknown style "narrow"`},
		{"", "figures: {formats: [jpeg]}", 9, `unknown format "jpeg"`},
		{"", "slurm: {options: [exclusive]}", 9, "not an option"},
		{"generate: 2", "generate: 2, file: x", 6, "want either"},
		{"{generate: 2}", "2", 6, "{generate: N"},
		{"generate: 2", "generate: 2000000", 6, "out of range"},
		{"pancake\n    size: 6", "roadmap", 3, `lacks the key "graph"`},
		{"pancake\n    size: 6", "roadmap\n    graph: x\n    generate: {}", 5, "both graph and generate"},
		{"pancake\n    size: 6", "roadmap\n    generate: {vertice: 9}", 5, `did you mean "vertices"`},
		{"", "    stand_in: {name: p2}", 9, `begin with "generated"`},
		{"", "    stand_in: {name: generated, instances: x}", 9, "reads no file"},
		{"", "    for_each: {size: [5, 6]}", 3, "put a placeholder in the name"},
		{"", "    for_each: [{maxk: {K0: 1}}]", 9, `did you mean "max_k"`},
		{"name: p", "name: p{aera}\n    for_each: {area: [1]}", 3, `unknown placeholder "aera"`},
		{"name: p", "name: p{x}\n    for_each: {x: [../up]}", 3, "path separator"},
		{"", "  - {name: P, domain: pancake, instances: x, algorithms: K0, k: 1}", 9, "letter case"},
		{"", claimWith("experiments: q, max: 1, " + ofK0), 10, `unknown experiment "q"`},
		{"", claimWith("experiments: p, variant: octile, max: 1, " + ofK0), 10, "only in unit"},
		{"", claimWith("experiments: p, " + ofK0), 10, "no bound"},
		{"", claimWith("experiments: p, min: 2, max: 1, " + ofK0), 10, "never hold"},
		{"", claimWith("experiments: p, max: .inf, " + ofK0), 10, "not a number"},
		{"", claimWith("experiments: p, max: 1,500, " + ofK0), 10, "without separators"},
		{"", claimWith("experiments: p, max: 1, of: {algorithm: K0, k: 2}"), 10, "does not run K0 at κ=2"},
		{"", claimWith("experiments: p, max: 1, of: {algorithm: K*, k: 1}"), 10, `unknown algorithm "K*"`},
		{"", "limits: &a {<<: *a}", 9, "into itself"},
	}
}

func TestEachMistakeGivesOneErrorAtItsLine(t *testing.T) {
	for _, m := range mistakes() {
		_, err := builtin.Parse("m.yaml", []byte(m.text()))
		got := fmt.Sprint(err)
		if !strings.HasPrefix(got, fmt.Sprintf("m.yaml:%d: ", m.line)) || !strings.Contains(got, m.want) || strings.Contains(got, "\n") {
			t.Errorf("with %.60q\n got: %s\nwant: one error on line %d with %q", m.new, got, m.line, m.want)
		}
	}
}

func TestAllErrorsComeAtOnce(t *testing.T) {
	text := strings.NewReplacer("name: p", "name: a/b", "size: 6", "size: six", "K0", "K1", "10]", "1.5]").Replace(small) + "limit: {}\n"
	_, err := builtin.Parse("m.yaml", []byte(text))
	got := regexp.MustCompile(`(?m)^m\.yaml:\d+`).FindAllString(fmt.Sprint(err), -1)
	if want := []string{"m.yaml:3", "m.yaml:5", "m.yaml:7", "m.yaml:8", "m.yaml:9"}; !slices.Equal(got, want) {
		t.Errorf("errors at %v, want %v:\n%v", got, want, err)
	}
}

func TestLimitsOnSize(t *testing.T) {
	// Each level merges the one before ten times.
	bomb := "&l0 {time: 1m}"
	for i := 1; i < 15; i++ {
		bomb = fmt.Sprintf("&l%d {<<: [%s%s]}", i, bomb, strings.Repeat(fmt.Sprintf(", *l%d", i-1), 9))
	}
	hundred := "[" + strings.Repeat("1, ", 99) + "1]"
	for want, addition := range map[string]string{
		"more than 2,000,000 values":   "limits: " + bomb,
		"more than 10,000 experiments": fmt.Sprintf("    for_each: {a: %s, b: %[1]s, c: %[1]s, d: %[1]s}", hundred),
		"larger than 1.0 MiB":          strings.Repeat("# padding\n", 110_000),
	} {
		if _, err := builtin.Parse("m.yaml", []byte(small+addition)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzParse holds every error to its form, and every manifest to what plans rely on.
func FuzzParse(f *testing.F) {
	for _, m := range mistakes() {
		f.Add([]byte(m.text()))
	}
	for _, name := range shipped(f) {
		text, _ := fs.ReadFile(experiments.Files, name)
		f.Add(text)
	}
	placed := regexp.MustCompile(`^m\.yaml:[1-9]\d*: \PC+$`)
	f.Fuzz(func(t *testing.T, text []byte) {
		m, err := builtin.Parse("m.yaml", text)
		if err != nil {
			for line := range strings.SplitSeq(err.Error(), "\n") {
				if !placed.MatchString(line) {
					t.Fatalf("an error is not file:line: and printable text: %q", line)
				}
			}
			return
		}
		if len(m.Experiments) == 0 {
			t.Fatal("no experiment and no error")
		}
		for _, e := range withStandIns(m.Experiments) {
			if e.Name == "" || strings.Contains(e.Name, "/") || e.Variant == "" || len(e.Algorithms) == 0 || e.Repetitions < 1 ||
				e.Limits.Seconds <= 0 || e.Limits.Bytes <= 0 || e.Instances.File == "" && e.Instances.Count < 1 {
				t.Fatalf("accepted %s", brief(*e))
			}
			for _, a := range e.Algorithms {
				if a.Name == "" || (a.Builtin == "") == (a.Command == nil) || len(a.Ks) == 0 || a.Ks[0] < 1 || !slices.IsSorted(a.Ks) {
					t.Fatalf("accepted %s", brief(*e))
				}
			}
		}
	})
}
