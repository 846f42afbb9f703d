package command

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/datasets"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/termtable"
)

// DataOptions are the settings of [DataStatus] and [FetchData].
type DataOptions struct {
	// Data is the data directory; empty means $KSPBENCH_DATA, else ./data.
	Data string
	// Names holds words of [DataNames]; none means everything.
	Names []string
	// From is a folder or an HTTP address that [FetchData] asks instead of the
	// public addresses.
	From string
}

// DataNames returns the names of the downloads, and of groups of them.
func DataNames() []string { return datasets.Names() }

// FetchData fills the data directory. It is the only command that uses the network.
func FetchData(ctx context.Context, opts DataOptions, stdout, stderr io.Writer) error {
	downloads, err := datasets.Select(opts.Names)
	if err != nil {
		return err
	}
	return datasets.Fetch(ctx, plan.DataDir(opts.Data), downloads, opts.From, stdout, stderr)
}

// DataStatus prints what the data directory holds of each download, by checksum.
// Files that are missing or wrong are its findings, not errors.
func DataStatus(ctx context.Context, opts DataOptions, stdout io.Writer) error {
	downloads, err := datasets.Select(opts.Names)
	if err != nil {
		return err
	}
	dir := plan.DataDir(opts.Data)
	copies, err := datasets.Survey(ctx, dir, downloads)
	if err != nil {
		return err
	}
	stdout = termtable.Fit(stdout)
	var rows [][]string
	for _, download := range downloads {
		var inputs, results holding
		for _, c := range copies {
			if c.Download == download.Name && c.Published() {
				results.add(c)
			} else if c.Download == download.Name {
				inputs.add(c)
			}
		}
		lacking := "-"
		if n := inputs.lacking + results.lacking; n > 0 {
			lacking = datasets.Size(n)
		}
		rows = append(rows, []string{download.Name, download.Domain, inputs.String(), results.String(), datasets.Size(inputs.bytes + results.bytes), lacking})
	}
	if err := termtable.Write(stdout, []string{"set", "domain", "inputs", "published results", "size", "to fetch"}, rows, false); err != nil {
		return err
	}
	_, err = io.WriteString(stdout, statusFooter(dir, copies))
	return err
}

// holding counts files of one kind: those listed, and those that are good.
type holding struct {
	files, good    int
	bytes, lacking int64
}

func (h *holding) add(c datasets.Copy) {
	h.files, h.bytes = h.files+1, h.bytes+c.Bytes
	if c.Good() {
		h.good++
	} else {
		h.lacking += c.Bytes
	}
}

func (h holding) String() string {
	if h.files == 0 {
		return "-"
	}
	return fmt.Sprintf("%d of %d", h.good, h.files)
}

func statusFooter(dir string, copies []datasets.Copy) string {
	var text strings.Builder
	var all holding
	var missing []string
	for _, c := range copies {
		if all.add(c); !c.Good() {
			missing = append(missing, c.Path)
		}
		if c.Fault != nil {
			fmt.Fprintf(&text, "\n%s: %v", termtable.Safe(c.Name), c.Fault)
		}
	}
	fmt.Fprintf(&text, "\n%s holds %s files with the right checksum. Sizes are uncompressed.\n", termtable.Safe(dir), all)
	if len(missing) > 0 {
		fmt.Fprintf(&text, "To fetch the rest: %s\n", termtable.Safe(plan.FetchCommand(missing, dir)))
	}
	return text.String()
}
