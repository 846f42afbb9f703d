package slurm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/shell"
)

// TaskCommand is the hidden command that a job's script calls, with the results
// folder, the job's name and the task's index.
const TaskCommand = "slurm-task"

// script returns what each task of a job runs. With exec, Slurm's signals reach
// the program itself.
func (j job) script(program string) string {
	return fmt.Sprintf("#!/bin/sh\nexec %s \"$SLURM_ARRAY_TASK_ID\"\n", shell.Join(program, TaskCommand, j.results, j.name))
}

// arguments returns those of sbatch, with at most throttle tasks running at a
// time unless that is 0. They are not #SBATCH lines, because a variable in the
// environment would override those, and not every path can be written in one.
func (j job) arguments(a array, throttle int) []string {
	defaults := []string{"--nodes=1", "--ntasks=1", "--cpus-per-task=1", "--requeue"}
	if !a.options.has(option{"--time", "-t"}) {
		defaults = append(defaults, fmt.Sprintf("--time=%d", a.minutes))
	}
	if !a.options.has(option{long: "--mem"}, option{long: "--mem-per-cpu"}, option{long: "--mem-per-gpu"}) {
		defaults = append(defaults, fmt.Sprintf("--mem=%dM", a.mebibytes))
	}
	indices := fmt.Sprintf("--array=0-%d", len(a.parts)-1)
	if throttle > 0 {
		indices += fmt.Sprintf("%%%d", throttle)
	}
	return slices.Concat(defaults, a.options, []string{
		"--parsable", "--job-name=" + j.name, indices, "--open-mode=append", "--output=" + j.logPattern(), j.path(scriptFile),
	})
}

// logPattern spells the tasks' logs for --output. It is absolute, as Slurm would
// also replace the symbols in the working directory of a relative one.
func (j job) logPattern() string {
	if j.sharesLog() {
		return strings.ReplaceAll(j.log(0), `\`, `\\`)
	}
	return strings.ReplaceAll(j.path(), "%", "%%") + "/%a.log"
}

// sharesLog reports whether all tasks write one log: Slurm replaces no symbol in
// a path with a backslash.
func (j job) sharesLog() bool { return strings.Contains(j.results, `\`) }

func (j job) log(index int) string {
	if j.sharesLog() {
		return j.path("tasks.log")
	}
	return j.path(fmt.Sprintf("%d.log", index))
}
