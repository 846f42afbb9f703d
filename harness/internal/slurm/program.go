package slurm

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2"

	"github.com/kspbench/kspbench/harness/internal/supervise"
)

// programCopy returns the running program, and the path of its copy in the
// results folder. Tasks run the copy, which every node can see and no later
// build replaces.
func programCopy(results string) (path string, content []byte, err error) {
	if content, err = os.ReadFile(supervise.Executable()); err != nil {
		return "", nil, fmt.Errorf("copying kspbench for the tasks: %w", err)
	}
	sum := sha256.Sum256(content)
	return filepath.Join(results, jobsDir, fmt.Sprintf("kspbench-%x", sum[:6])), content, nil
}

// keepProgram leaves a whole copy alone, as tasks may be running it.
func keepProgram(path string, content []byte) error {
	if info, err := os.Stat(path); err == nil && info.Size() == int64(len(content)) && info.Mode()&0o100 != 0 {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return renameio.WriteFile(path, content, 0o777, renameio.WithTempDir(filepath.Dir(path)), renameio.WithStaticPermissions(0o755))
}
