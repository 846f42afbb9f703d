package command

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/pprof"
	"slices"
	"strconv"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/usage"
)

// printStats writes one JSON object: the answer, then each measure that the run has.
func printStats(w io.Writer, o results.Outcome) error {
	cost := "null"
	if o.Paths > 0 {
		cost = o.CostText()
	}
	text := fmt.Sprintf(`{"paths":%d,"cost":%s`, o.Paths, cost)
	always := []results.Metric{results.Expansions, results.Centroids, results.Runtime, results.Memory}
	metrics := o.AppendMetrics(always)
	slices.SortFunc(metrics[len(always):], results.CompareMetrics)
	for _, m := range metrics {
		text += fmt.Sprintf(",%q:%s", m.Measure().Column, strconv.FormatFloat(o.Measure(m), 'f', -1, 64))
	}
	_, err := fmt.Fprintln(w, text+"}")
	return err
}

// profile writes a CPU profile to path until the function that it returns is called.
func profile(path string) (stop func() error, err error) {
	if path == "" {
		return func() error { return nil }, nil
	}
	file, err := os.Create(path)
	if err != nil {
		return nil, usage.Errorf("--cpuprofile: %w", err)
	}
	if err := pprof.StartCPUProfile(file); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return func() error {
		pprof.StopCPUProfile()
		return file.Close()
	}, nil
}
