package cli

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kspbench/kspbench/internal/termtable"
)

// groupKey is the annotation of a flag that the help lists under a heading of its own.
const groupKey = "kspbench_help_group"

// printHelp is cobra's help, with the flags in their groups, fitted to a terminal.
func printHelp(cmd *cobra.Command, _ []string) {
	w := termtable.Fit(cmd.OutOrStdout())
	about := cmd.Long
	if about == "" {
		about = cmd.Short
	}
	usage := cmd.UsageString()
	if screen, ok := w.(*termtable.Screen); ok {
		about = unfill(about, screen.Width)
		usage = strings.Replace(usage, cmd.Example, continued(cmd.Example, screen.Width), 1)
	}
	if flags := cmd.LocalFlags(); flags.HasAvailableFlags() {
		usage = strings.Replace(usage, strings.TrimSpace(flags.FlagUsages()), strings.TrimSpace(groupedUsages(flags)), 1)
	}
	fmt.Fprintf(w, "%s\n\n%s", strings.TrimSpace(about), usage)
}

// unfill joins the lines of each paragraph that is too wide, for the screen to
// break anew. A paragraph with indented lines is a list, and stays as it is.
func unfill(text string, width int) string {
	paragraphs := strings.Split(text, "\n\n")
	for i, p := range paragraphs {
		wide := slices.ContainsFunc(strings.Split(p, "\n"), func(line string) bool { return utf8.RuneCountInString(line) > width })
		if wide && !strings.Contains("\n"+p, "\n ") {
			paragraphs[i] = strings.ReplaceAll(p, "\n", " ")
		}
	}
	return strings.Join(paragraphs, "\n\n")
}

// continued breaks the examples that are too wide before a flag, as a shell allows.
func continued(examples string, width int) string {
	var lines []string
	for example := range strings.SplitSeq(examples, "\n") {
		parts := strings.Split(example, " -")
		line := parts[0]
		for _, flag := range parts[1:] {
			if utf8.RuneCountInString(example) > width && utf8.RuneCountInString(line+" -"+flag+" \\") > width {
				lines, line = append(lines, line+" \\"), "   "
			}
			line += " -" + flag
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

// groupedUsages lists the flags without a group, and then each group under its heading.
func groupedUsages(flags *pflag.FlagSet) string {
	headings, groups := []string{""}, map[string]*pflag.FlagSet{}
	flags.VisitAll(func(f *pflag.Flag) {
		heading := strings.Join(f.Annotations[groupKey], "")
		if groups[heading] == nil {
			groups[heading] = &pflag.FlagSet{}
		}
		if groups[heading].AddFlag(f); !slices.Contains(headings, heading) {
			headings = append(headings, heading)
		}
	})
	var text strings.Builder
	for _, heading := range headings {
		if group := groups[heading]; group != nil {
			fmt.Fprintf(&text, "\n%s\n%s", heading, group.FlagUsages())
		}
	}
	return text.String()
}
