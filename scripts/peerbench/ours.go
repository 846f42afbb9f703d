package main

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/scripts/internal/table"
)

// solveArgs returns the keys of a cell's input, and the solve command for one of its instances.
func (b *bench) solveArgs(c cell, fields []string) (keys map[string]string, args []string, err error) {
	if keys, err = b.files(c); err != nil {
		return nil, nil, err
	}
	keys["variant"] = c.variant
	if c.loopless() {
		keys["problem"] = "loopless"
	}
	query := []string{"--from", strings.Join(fields[1:], " ")}
	switch c.domain {
	case "roadmap":
		keys["heuristic"] = "paper"
		query = []string{"--from", fields[1], "--to", fields[2]}
	case "map":
		query = []string{"--from", strings.Join(fields[1:3], ","), "--to", strings.Join(fields[3:], ",")}
	}
	args = append([]string{"solve", c.domain, "--algorithm", c.algorithm, "-k", strconv.Itoa(c.k)}, query...)
	for key, value := range keys {
		args = append(args, "--"+key, value)
	}
	return keys, args, nil
}

// runOurs takes the measures from a campaign of one run, and the costs from solve.
func (b *bench) runOurs(c cell, fields []string) (m measure, err error) {
	keys, solve, err := b.solveArgs(c, fields)
	if err != nil {
		return m, err
	}
	manifest := fmt.Sprintf("version: 1\nexperiments:\n- name: cell\n  domain: %s\n  instances: instance\n  algorithms: [%s]\n  k: [%d]", c.domain, c.algorithm, c.k)
	for key, value := range keys {
		manifest += fmt.Sprintf("\n  %s: %q", key, value)
	}
	if err := b.write("instance", strings.Join(fields, " ")); err != nil {
		return m, err
	}
	if err := b.write("cell.yaml", manifest); err != nil {
		return m, err
	}
	if _, _, err := b.execute(b.kspbench, "run", "cell.yaml", "--out", "out"); err != nil {
		return m, err
	}
	err = table.Read(filepath.Join(b.scratch, "out", "runs.csv"), ',', []string{"seconds", "expansions", "peak_rss_bytes"}, func(row []string) error {
		_, err := fmt.Sscan(strings.Join(row, " "), &m.seconds, &m.expansions, &m.peakBytes)
		return err
	})
	if err != nil {
		return m, err
	}

	out, _, err := b.execute(b.kspbench, append(solve, "--format", "costs")...)
	if err != nil {
		return m, err
	}
	for field := range strings.FieldsSeq(string(out)) {
		cost, err := strconv.ParseInt(field, 10, 64)
		if err != nil {
			return m, err
		}
		m.costs = append(m.costs, cost)
	}
	return m, nil
}
