// Package domains is the contract between a family of search problems and the
// harness. Each of the packages roadmap, gridmap, pancake, puzzle and graph exports
// one [Domain].
//
// A [Domain] opens its input as a [Space], a space turns an [Instance] into a
// [Problem], and an algorithm searches that. The example takes these steps.
package domains

import "github.com/kspbench/kspbench/algorithms"

// Domain describes a family of problems. Manifests and the solve command take
// their keys, flags and help from here.
type Domain struct {
	Name string
	// Help is one line; Example holds the flags of a sample solve command.
	Help, Example string
	// Variants names the choices of moves and costs. The first is the default.
	Variants []string
	Keys     []Key
	// Explicit says that the whole graph is in memory, so that an algorithm may
	// visit all of it. Instances then name a target; otherwise it is implied.
	Explicit bool
	// Open reads and validates the input. Its errors name the file and line.
	Open func(Settings) (Space, error)
	// Generator is nil in a domain that reads no input but instances.
	Generator *Generator
}

// Key is a setting of a domain: a key in a manifest and a flag of solve.
type Key struct {
	Name, Help string
	// File marks a path, and Number a positive whole number.
	File, Number bool
	Required     bool
	// Choices lists the allowed values, if they are few. The first is the default.
	Choices []string
}

// Generator makes up a domain's input files from a seed.
type Generator struct {
	Params []Param
	// Write puts the files in dir, unless they are there already, and returns
	// their paths by key. Equal parameters give equal files.
	Write func(params map[string]int64, dir string) (map[string]string, error)
}

// Param is a whole-number parameter of a [Generator].
type Param struct {
	Name, Help        string
	Default, Min, Max int64
}

// Settings select one state space of a domain.
type Settings struct {
	Variant string `json:"variant"`
	// Values holds the keys that are set, by name. Paths are ready to open.
	Values map[string]string `json:"values,omitempty"`
	// Cache is a folder for parsed forms of the input. If it is empty, they
	// are kept in memory.
	Cache string `json:"cache,omitempty"`
	// Snapshot is set by [Space.Settings]. It names the parsed input in Cache,
	// which Open then takes as it is, without reading the files in Values.
	Snapshot string `json:"snapshot,omitempty"`
	// Progress, if set, may be told during Open how many bytes of a file have been
	// read, and its size, which is 0 for a pipe.
	Progress func(read, size int64) `json:"-"`
}

// Space is an opened input: a graph, a map, the stacks of pancakes.
type Space interface {
	// Settings returns the settings with which another process opens this very space
	// again, quickly, even if the input files have changed since.
	Settings() Settings
	// Digest identifies the states, moves and costs by their content, however
	// the files were named, compressed or laid out.
	Digest() string
	// Heuristic identifies the heuristic by its content. If there is none, the
	// error says why and what to do.
	Heuristic() (digest string, err error)
	// Notices are things about the input that its user should know. Reading an
	// instance file may add to them.
	Notices() []string

	// Instance validates a query. to is empty where the target is implied.
	Instance(from, to string) (Instance, error)
	// ReadInstances reads and validates an instance file.
	ReadInstances(path string) ([]Instance, error)
	// GenerateInstances draws n instances by the paper's rules, numbered from 0.
	// A larger n with the same seed only adds instances.
	GenerateInstances(n int, seed uint64) ([]Instance, error)

	// Problem readies one search, blind or informed, so that no loading is left
	// for the search to pay for. A problem serves a single search.
	Problem(in Instance, informed bool) (Problem, error)
	Close() error
}

// Instance is one query. States have one spelling, that of [Problem.Format].
type Instance struct {
	// ID has no leading zeros if it is a number.
	ID   string `json:"id"`
	From string `json:"from"`
	To   string `json:"to"`
	// Notice is set if the instance is known to have no walk, and says why.
	Notice string `json:"notice,omitempty"`
	// Expected is what the instance's file says of the cheapest walk, if anything.
	Expected Expected `json:"expected,omitzero"`
	// Region identifies by content any part of the input that this query depends on,
	// and that [Space.Digest] leaves out.
	Region string `json:"region,omitempty"`
}

// Expected bounds the cost of the cheapest walk. A campaign whose answer lies
// outside the bounds gets a notice.
type Expected struct {
	Least int64 `json:"least"`
	Most  int64 `json:"most"`
	// Stated completes "the file gives", as "a length of 6" does.
	Stated string `json:"stated"`
}

// Problem is a search problem whose answers can be checked and spelled. If it
// was asked for as informed, it is also an [algorithms.Informed]. Being an
// [algorithms.Reversible] is optional: that saves BELA, K* and PNC memory, and
// only Eppstein's algorithm cannot run without it.
type Problem interface {
	algorithms.Problem
	// CountArcs returns the number of arcs of this cost between two states, and
	// 0 if either is no state. It is what walks are checked against, so it
	// follows the domain's rules on its own, without calling Successors.
	CountArcs(from, to algorithms.State, cost int64) int
	// Format spells a state as solve's --from takes it, and Parse reads it back.
	Format(s algorithms.State) string
	Parse(text string) (algorithms.State, error)
	// Close releases the states that the search numbered.
	Close()
}
