package kspbench

import (
	"bytes"
	"flag"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const module = "github.com/kspbench/kspbench/"

var update = flag.Bool("update", false, "rewrite testdata/api.txt")

// goList returns the words that a template gives for each package of the module.
func goList(t *testing.T, template string) (packages [][]string) {
	t.Helper()
	out, err := exec.Command("go", "list", "-f", template, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		packages = append(packages, strings.Fields(line))
	}
	return packages
}

// exported prints a file's exported declarations, without bodies and values.
func exported(t *testing.T, path string) string {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	ast.FileExports(file)
	var text bytes.Buffer
	for _, decl := range file.Decls {
		hidden := false
		ast.Inspect(decl, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncDecl:
				n.Body = nil
				if n.Recv != nil {
					receiver := n.Recv.List[0].Type
					if pointer, ok := receiver.(*ast.StarExpr); ok {
						receiver = pointer.X
					}
					name, ok := receiver.(*ast.Ident)
					hidden = ok && !name.IsExported()
				}
			case *ast.StructType:
				n.Incomplete = false
			case *ast.ValueSpec:
				n.Values = nil
			}
			return true
		})
		if !hidden {
			if err := format.Node(&text, token.NewFileSet(), decl); err != nil {
				t.Fatal(err)
			}
			text.WriteByte('\n')
		}
	}
	return text.String()
}

// What is exported is promised, so it must not change unnoticed.
func TestExportedNames(t *testing.T) {
	const golden = "testdata/api.txt"
	var api strings.Builder
	for _, p := range goList(t, `{{.ImportPath}} {{.Name}} {{join .GoFiles " "}}`) {
		if strings.Contains(p[0], "/internal") || p[1] == "main" {
			continue
		}
		fmt.Fprintf(&api, "\n# %s\n", p[0])
		for _, name := range p[2:] {
			api.WriteString(exported(t, filepath.Join(strings.TrimPrefix(p[0]+"/", module), name)))
		}
	}
	if *update {
		if err := os.WriteFile(golden, []byte(api.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(golden)
	if diff := cmp.Diff(string(want), api.String()); err != nil || diff != "" {
		t.Errorf("the exported names differ from %s (%v); if they only grew, run go test . -update\n%s", golden, err, diff)
	}
}

func TestImportsRunOneWay(t *testing.T) {
	order := []string{"algorithms", "internal", "domains", "experiments", "plots", "harness", "cmd", "scripts"}
	rank := func(path string) int {
		top, _, _ := strings.Cut(strings.TrimPrefix(path, module), "/")
		return slices.Index(order, top)
	}
	for _, p := range goList(t, `{{.ImportPath}} {{join .Imports " "}}`) {
		for _, imported := range p[1:] {
			if strings.HasPrefix(imported, module) && rank(imported) > rank(p[0]) {
				t.Errorf("%s imports %s, against the order %v", p[0], imported, order)
			}
		}
	}
}
