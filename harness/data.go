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

// DataSets returns the names of the paper's sets, and of groups of them.
func DataSets() []string {
	return command.DataSets()
}

// FetchData fills the data directory. It is the only command that uses the network.
func FetchData(ctx context.Context, opts DataOptions, stdout, stderr io.Writer) error {
	return command.FetchData(ctx, command.DataOptions(opts), stdout, stderr)
}

// DataStatus prints what the data directory holds of each set, by checksum.
// Files that are missing or wrong are its findings, not errors.
func DataStatus(ctx context.Context, opts DataOptions, stdout io.Writer) error {
	return command.DataStatus(ctx, command.DataOptions(opts), stdout)
}
