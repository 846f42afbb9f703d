package plan

import (
	"cmp"
	"os"
	"path/filepath"
)

// DataDir returns the data directory, given the value of the --data flag.
func DataDir(flag string) string {
	return cmp.Or(flag, os.Getenv("KSPBENCH_DATA"), "data")
}

// CacheDir returns where a results folder keeps parsed and generated inputs.
func CacheDir(out string) string {
	return filepath.Join(out, "cache")
}
