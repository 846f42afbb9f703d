package slurm

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/kspbench/kspbench/harness/internal/schedule"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/internal/usage"
)

const (
	jobsDir       = "slurm"
	scriptFile    = "job.sh"
	cancelledFile = "cancelled"
)

var errDamaged = errors.New("damaged")

// job is a job array. It goes by its name, which unlike its ID is known before
// sbatch is called, and never comes round again.
type job struct {
	// results is the absolute path of the results folder.
	results, name string
}

func newJob(results string) job {
	return job{results, fmt.Sprintf("kspbench-%s-%.8s", time.Now().UTC().Format("20060102-150405"), rand.Text())}
}

// path returns the job's folder, or a file in it.
func (j job) path(file ...string) string {
	return filepath.Join(j.results, jobsDir, j.name, filepath.Join(file...))
}

// task is one task of a job. It is open for as long as it has its order file.
type task struct {
	job
	index int
}

// order is what a task is to do.
type order struct {
	Version int `json:"version"`
	// Results tells the folder that the job writes to from a copy of it.
	Results string          `json:"results"`
	Chains  []schedule.Task `json:"chains"`
}

func (t task) orderFile() string { return t.path(fmt.Sprintf("%d.json", t.index)) }
func (t task) ownerFile() string { return t.path(fmt.Sprintf("%d.owner", t.index)) }

// label marks the record files of all attempts at the task.
func (t task) label() string { return fmt.Sprintf("%s-%d", t.name, t.index) }

func (t task) writeOrder(chains []schedule.Task) error {
	data, err := json.Marshal(order{store.Version, t.results, chains})
	if err != nil {
		return err
	}
	return os.WriteFile(t.orderFile(), data, 0o666)
}

func (t task) readOrder() (order, error) {
	var o order
	data, err := os.ReadFile(t.orderFile())
	if err != nil {
		return o, err
	}
	err = json.Unmarshal(data, &o)
	if o.Version > store.Version {
		return o, usage.Errorf("%s: a newer kspbench submitted this task; use that one", t.orderFile())
	}
	if err != nil {
		return order{}, fmt.Errorf("%s: %w: %w", t.orderFile(), errDamaged, err)
	}
	return o, nil
}

// close ends the right of any attempt at the task to record, and reports whether
// the task was still open. An attempt becomes the owner before it reads the
// order, so with the files removed in this sequence none can slip through.
func (t task) close() (wasOpen bool, _ error) {
	for _, file := range []string{t.orderFile(), t.ownerFile()} {
		err := os.Remove(file)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return false, err
		}
		wasOpen = wasOpen || err == nil && file == t.orderFile()
	}
	return wasOpen, nil
}

// openTasks lists the open tasks of a results folder.
func openTasks(results string) ([]task, error) {
	folders, err := readDir(filepath.Join(results, jobsDir))
	if err != nil {
		return nil, err
	}
	var tasks []task
	for _, folder := range folders {
		if !folder.IsDir() {
			continue
		}
		j := job{results, folder.Name()}
		files, err := readDir(j.path())
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			stem, isOrder := strings.CutSuffix(file.Name(), ".json")
			if index, err := strconv.Atoi(stem); isOrder && err == nil {
				tasks = append(tasks, task{j, index})
			}
		}
	}
	return tasks, nil
}

func readDir(dir string) ([]os.DirEntry, error) {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return entries, err
}
