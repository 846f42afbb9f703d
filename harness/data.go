package harness

import (
	"context"
	"io"

	"github.com/kspbench/kspbench/harness/internal/command"
)

// DataOptions are the settings of [DataStatus] and [FetchData].
type DataOptions struct {
	// Data is the data directory; empty means $KSPBENCH_DATA, else ./data.
	Data string
	// Sets holds words of [DataSets]; none means everything.
	Sets []string
	// From is a folder or an HTTP address that [FetchData] asks instead of the
	// public addresses.
	From string
}

func (o DataOptions) internal() command.DataOptions {
	return command.DataOptions{Data: o.Data, Names: o.Sets, From: o.From}
}

// DataSets returns the names of the downloads, and of groups of them. A download is
// one of the paper's inputs, with its instances and its published results.
func DataSets() []string {
	return command.DataNames()
}

// FetchData fills the data directory. It is the only command that uses the network.
func FetchData(ctx context.Context, opts DataOptions, stdout, stderr io.Writer) error {
	return command.FetchData(ctx, opts.internal(), stdout, stderr)
}

// DataStatus prints what the data directory holds of each download, by checksum.
// Files that are missing or wrong are its findings, not errors.
func DataStatus(ctx context.Context, opts DataOptions, stdout io.Writer) error {
	return command.DataStatus(ctx, opts.internal(), stdout)
}
