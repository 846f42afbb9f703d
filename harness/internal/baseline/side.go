package baseline

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/kspbench/kspbench"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/supervise"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// Side is one of the two builds, with the results folder of its runs.
type Side struct{ Program, Build, Dir string }

// Own returns the side of the running program. Its runs start the whole program and
// not kspbench-worker, because the other side can only be started that way.
func Own(dir string) Side { return Side{supervise.Executable(), kspbench.Build(), dir} }

// Other returns the side of another build of kspbench, or of a program made with it.
func Other(ctx context.Context, program, dir string) (Side, error) {
	path, err := exec.LookPath(program)
	if err != nil {
		return Side{}, usage.Errorf("--baseline %s cannot be started: %w; name another build of this program, such as ./old/kspbench", program, errors.Unwrap(err))
	}
	if path, err = filepath.Abs(path); err != nil {
		return Side{}, err
	}
	brief, cancel := context.WithTimeout(ctx, 30*time.Second)
	defer cancel()
	cmd := exec.CommandContext(brief, path, "--version")
	cmd.WaitDelay = time.Second
	// A failure shows in what it said.
	said, _ := cmd.Output()
	build := regexp.MustCompile(`, build ([0-9a-f]+),`).FindSubmatch(said)
	if ctx.Err() != nil {
		return Side{}, ctx.Err()
	} else if build == nil {
		return Side{}, usage.Errorf("--baseline %s is no build of kspbench: --version gives %.80q, which names no build", program, said)
	}
	return Side{path, string(build[1]), dir}, nil
}

// Prepare has the side's own plan command read the manifests. That fills its cache,
// whose format is its own, and shows that it knows every key and algorithm in them:
// its worker would pass over a setting that it does not know.
func (s Side) Prepare(ctx context.Context, manifests []string, data string) error {
	cmd := exec.CommandContext(ctx, s.Program, append([]string{"plan", "--out", s.Dir, "--data", data, "--"}, manifests...)...)
	var said strings.Builder
	cmd.Stderr, cmd.WaitDelay = &said, time.Second
	err := cmd.Run()
	if err == nil || ctx.Err() != nil {
		return ctx.Err()
	}
	text := fmt.Sprintf("the baseline %s does not take the manifests (%v); keep to what both builds know:", s.Program, err)
	for line := range strings.Lines(said.String()) {
		text += "\n  " + termtable.Safe(strings.TrimSpace(line))
	}
	return usage.Mark(errors.New(text))
}

func (s Side) cache() (string, error) { return filepath.Abs(plan.CacheDir(s.Dir)) }
