package manifest

import (
	"bytes"
	"flag"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"github.com/kspbench/kspbench/experiments"
)

var update = flag.Bool("update", false, "write experiments/"+SchemaFile+" again")

const (
	schemaPath = "../../../experiments/" + SchemaFile
	manualPath = "../../../docs/manifests.md"
)

func shipped(t testing.TB) []string {
	top, _ := fs.Glob(experiments.Files, "*.yaml")
	below, _ := fs.Glob(experiments.Files, "*/*.yaml")
	if len(top) == 0 || len(below) == 0 {
		t.Fatal("no manifests are embedded")
	}
	return append(top, below...)
}

func mustRead(t *testing.T, path string) []byte {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// validator checks a manifest against the committed schema, as an editor would.
func validator(t *testing.T) func(text string) error {
	compiled, err := jsonschema.NewCompiler().Compile(schemaPath)
	if err != nil {
		t.Fatal(err)
	}
	return func(text string) error {
		var document any
		if err := yaml.Unmarshal([]byte(text), &document); err != nil {
			t.Fatal(err)
		}
		return compiled.Validate(document)
	}
}

func TestSchemaFileIsCurrent(t *testing.T) {
	want, err := Schema(builtin.Catalog)
	if err == nil && *update {
		err = os.WriteFile(schemaPath, want, 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(mustRead(t, schemaPath), want) {
		t.Error("the schema is out of date; run: go test ./harness/internal/manifest -update")
	}
}

func TestShippedManifestsFitParserAndSchema(t *testing.T) {
	validate := validator(t)
	for _, name := range shipped(t) {
		text, _ := fs.ReadFile(experiments.Files, name)
		if _, err := builtin.Parse(name, text); err != nil {
			t.Error(err)
		}
		if err := validate(string(text)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		first, _, _ := strings.Cut(string(text), "\n")
		if link, _ := strings.CutPrefix(first, "# yaml-language-server: $schema="); path.Join(path.Dir(name), link) != SchemaFile {
			t.Errorf("%s: the first line does not lead an editor to the schema: %s", name, first)
		}
	}
}

func TestSchemaRefusesMistakes(t *testing.T) {
	validate := validator(t)
	for _, text := range []string{small, threeDomains} {
		if err := validate(text); err != nil {
			t.Error(err)
		}
	}
	for old, wrong := range map[string]string{
		"version: 1": "version: 2", "algorithms": "algorithm", "BELA0": "BELLA0", "pancake": "cake",
		"10]": "1.5]", "size: 6": "size: 0", "generate": "generated",
	} {
		if validate(strings.Replace(small, old, wrong, 1)) == nil {
			t.Errorf("the schema takes %q", wrong)
		}
	}
}

func TestManual(t *testing.T) {
	manual := string(mustRead(t, manualPath))
	examples := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(manual, -1)
	if len(examples) == 0 {
		t.Fatal("the manual has no examples")
	}
	validate := validator(t)
	for _, example := range examples {
		if _, err := builtin.Parse("example", []byte(example[1])); err != nil {
			t.Errorf("%v in\n%s", err, example[1])
		}
		if err := validate(example[1]); err != nil {
			t.Errorf("%v in\n%s", err, example[1])
		}
	}

	g := newGrammar(builtin.Catalog)
	for _, shape := range []*schema{g.manifest, g.experiment, g.instances, g.series, g.span, g.limits, g.figures, g.claim, g.slurm} {
		for _, key := range shape.keys() {
			if !strings.Contains(manual, "`"+key+"`") {
				t.Errorf("the manual does not describe the key %s", key)
			}
		}
	}
}
