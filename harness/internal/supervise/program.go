package supervise

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/kspbench/kspbench"
	"github.com/kspbench/kspbench/harness/internal/worker"
)

// slimName is the file name of the optional program that is only a worker.
const slimName = "kspbench-worker"

var ownSlim = sync.OnceValue(func() slim { return findSlim(filepath.Dir(Executable()), kspbench.Build()) })

// programFor returns the worker for a job. The slim one knows only what is built in,
// and a program with a catalog of its own measures even that itself, so that all
// its runs are made alike.
func programFor(job worker.Job) string {
	if job.Worker != "" {
		return job.Worker
	}
	if job.Program != "" {
		return Executable()
	}
	return ownSlim().program()
}

// slim is a worker program as it was when it was found to be of this build.
type slim struct {
	path string
	file os.FileInfo // nil if there is none
}

func findSlim(dir, build string) slim {
	path := filepath.Join(dir, slimName)
	file, err := os.Stat(path)
	if err != nil {
		return slim{}
	}
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	if said, err := exec.CommandContext(ctx, path).Output(); err != nil || strings.TrimSpace(string(said)) != build {
		return slim{}
	}
	return slim{path, file}
}

// program returns the slim worker until its file is replaced, and else the running program.
func (s slim) program() string {
	if s.file != nil {
		if now, err := os.Stat(s.path); err == nil && os.SameFile(now, s.file) && now.ModTime().Equal(s.file.ModTime()) {
			return s.path
		}
	}
	return Executable()
}
