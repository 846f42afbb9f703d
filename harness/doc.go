// Package harness lets a Go program call the main commands of kspbench, each as a
// function of its options and writers, with the built-in algorithms and domains. A
// program that adds its own uses package cli instead.
//
//	func main() {
//		harness.Serve() // Every run starts this program again, as its worker.
//		opts := harness.RunOptions{Manifests: []string{"sweep.yaml"}, Out: "results"}
//		if err := harness.Run(context.Background(), opts, os.Stdout, os.Stderr); err != nil {
//			log.Fatal(err)
//		}
//	}
//
// # From a manifest to a figure
//
// A manifest is a YAML file of experiments. An experiment is one input, such as a
// road map, with its instances (each a source and a target), its algorithms and its
// values of κ. A run is one algorithm on one instance at one κ, and a chain is the
// runs that differ only in κ or in their repetition.
//
// Take the run of BELA* on one instance of New York at κ = 100. [Run] passes its
// options to package command, which takes that run through these steps. The packages
// are under harness/internal unless a step says otherwise.
//
//  1. Package manifest reads the YAML, and checks its names against the algorithms
//     and domains that package catalog lists.
//  2. Package plan finds the graph and the instances, and has the domain parse them
//     into a cache. It identifies each chain by a digest of the input, the instance,
//     the algorithm and the settings, so renaming a file repeats no run.
//  3. Package store locks the results folder, saves the plan there, and reads the
//     records that the folder already holds.
//  4. Package schedule finds that our run has no record. It takes a core from package
//     machine, on which the algorithms of that instance take turns, and package
//     progress counts the runs as they end. On a cluster, package slurm first shares
//     the chains out among the nodes.
//  5. Package supervise starts a worker, which is a new process, and holds it to the
//     limits of time and memory.
//  6. In that process, package worker maps the cached graph and times BELA*, while
//     package check checks each of the 100 walks. It prints the outcome, which
//     schedule hands to store as one line of JSON: the record of the run.
//  7. When all runs have ended, package summary reads the folder back. It compares
//     the costs that BELA* found with those of the other algorithms, and averages the
//     runs of all instances into one point: BELA* at κ = 100. Package claims judges
//     the manifest's claims against the points.
//  8. Package plots, outside harness, draws that point on the curve of BELA* against
//     κ, and writes the tables and the report.
//
// [Plan] does the first two steps and counts the runs that are left. [Report] does
// the last two, which read nothing but the results folder. [Solve] answers one query
// with the search and the checks of step 6, in the calling process.
package harness
