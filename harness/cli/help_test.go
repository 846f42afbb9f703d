package cli

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/termtable"
)

func TestHelpFitsATerminal(t *testing.T) {
	commands := []string{"", "run", "plan", "report", "solve", "verify", "compare", "data", "data status", "data fetch", "init", "cancel", "merge", "export", "paper-figures"}
	for _, d := range catalog.Builtin().Domains {
		commands = append(commands, "solve "+d.Name)
	}
	for _, command := range commands {
		var fitted, whole strings.Builder
		args := append(strings.Fields(command), "--help")
		execute(t.Context(), catalog.Builtin(), "v", args, &termtable.Screen{Out: &fitted, Width: 80}, &fitted)
		execute(t.Context(), catalog.Builtin(), "v", args, &whole, &whole)
		for line := range strings.SplitSeq(fitted.String(), "\n") {
			if utf8.RuneCountInString(line) > 80 {
				t.Errorf("%s: too wide: %s", command, line)
			}
		}
		words := func(text string) string {
			return strings.Join(strings.Fields(strings.ReplaceAll(text, "\\\n", "")), " ")
		}
		if words(fitted.String()) != words(whole.String()) || !strings.Contains(whole.String(), "Usage:") {
			t.Errorf("%s: the words differ:\n%s\n%s", command, &fitted, &whole)
		}
		if common, slurm, _ := strings.Cut(whole.String(), "\nSlurm flags"); command == "run" &&
			(strings.Contains(common, "--qos") || !strings.Contains(slurm, "--qos") || strings.Contains(slurm, "--seed")) {
			t.Errorf("the Slurm flags are not a group:\n%s", &whole)
		}
	}
}
