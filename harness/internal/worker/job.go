// Package worker makes one run: it searches, checks the walks and measures.
//
// A worker is this program started with the single argument [Command]. It reads
// a [Job] as JSON from standard input, prints one [results.Outcome] as a line of
// JSON, and exits with status 0 whatever the outcome. It enforces no limits.
//
// In one pass it first prints an outcome at each of the job's stops. After each it
// waits for a JSON value on standard input, so that the harness does its own work
// while the clock is stopped.
package worker

import (
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/spec"
)

// Command is the hidden command that turns the program into a worker.
const Command = "worker"

// Job is one run.
type Job struct {
	Domain   string           `json:"domain"`
	Settings domains.Settings `json:"settings"`
	Instance domains.Instance `json:"instance"`
	// Either Algorithm names an entry of the catalog, or External is set.
	Algorithm string    `json:"algorithm,omitempty"`
	External  *External `json:"external,omitempty"`
	Spec      spec.Spec `json:"spec,omitzero"`
	K         int       `json:"k"`
	// Stops are smaller values of κ, rising, which the one search serves on its way.
	Stops []int `json:"stops,omitempty"`
	// Program is set if the job is of a program with algorithms or domains of its
	// own. Only that very program may then be the worker.
	Program string `json:"program,omitempty"`
	// Worker, if set, is the path of the program that the harness starts for the job.
	Worker string `json:"-"`
	// Beacon says that descriptor 3 takes the search's signals; see [Signal].
	Beacon bool `json:"beacon,omitempty"`
	// Witness asks only whether any walk exists, and needs no algorithm or κ.
	Witness bool `json:"witness,omitempty"`
}

// External is a solver that is another program. The worker runs it as its
// child, in its own process group, and checks the walks that it prints.
type External struct {
	// Args are the program and its arguments. In each, {domain}, {variant},
	// {from}, {to}, {k}, {problem} and the domain's keys, such as {graph}, are replaced;
	// {{ and }} stand for braces.
	Args []string `json:"args"`
	// Dir is the folder that it runs in: the manifest's.
	Dir string `json:"dir"`
	// Digest identifies Args and the content of the files that they name.
	Digest string `json:"digest"`
}
