package command

import (
	"os"
	"path/filepath"

	"github.com/kspbench/kspbench/internal/usage"
)

// checkOut refuses a results folder that cannot be one, before a cache is put in it.
func checkOut(out string) error {
	if out != "" && holds(out, publishedMarker) {
		return usage.Errorf("--out %s holds the figures of the authors' published results; name another folder for your own", out)
	}
	return checkFolder(out)
}

func checkFolder(out string) error {
	if out == "" {
		return usage.Errorf("--out is empty; name a folder for the results")
	}
	if info, err := os.Stat(out); err == nil && !info.IsDir() {
		return usage.Errorf("--out %s is a file; name a folder for the results", out)
	}
	return nil
}

// publishedMarker tells a folder that [PaperFigures] wrote from one of our runs.
const publishedMarker = "PUBLISHED.txt"

// checkPaperOut refuses a folder that has our runs, or outputs that may be of them.
func checkPaperOut(out string) error {
	if err := checkFolder(out); err != nil {
		return err
	}
	ours := []string{"plans", "records"}
	if !holds(out, publishedMarker) {
		ours = append(ours, "report.html", "runs.csv", "appendix.tex", "claims.md", "figures", "tables", ".outputs.json")
	}
	for _, name := range ours {
		if holds(out, name) {
			return usage.Errorf("--out %s already has %s, which paper-figures did not write; name another folder", out, name)
		}
	}
	return nil
}

func holds(dir, name string) bool {
	_, err := os.Lstat(filepath.Join(dir, name))
	return err == nil
}
