package main

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/scripts/internal/table"
)

// runOurs takes the measures from a campaign of one run, and the costs from solve.
func (b *bench) runOurs(c cell, fields []string) (m measure, err error) {
	keys, err := b.files(c)
	if err != nil {
		return m, err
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
	manifest := fmt.Sprintf("version: 1\nexperiments:\n- name: cell\n  domain: %s\n  instances: instance\n  algorithms: [%s]\n  k: [%d]", c.domain, c.algorithm, c.k)
	for key, value := range keys {
		manifest += fmt.Sprintf("\n  %s: %q", key, value)
		query = append(query, "--"+key, value)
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

	out, _, err := b.execute(b.kspbench, append([]string{"solve", c.domain, "--algorithm", c.algorithm, "-k", strconv.Itoa(c.k), "--format", "costs"}, query...)...)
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
