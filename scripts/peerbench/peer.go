package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/scripts/internal/table"
)

// runPeer runs the peer without its own checks, which ours keep out of the time too.
func (b *bench) runPeer(c cell, fields []string) (m measure, err error) {
	files, err := b.files(c)
	if err != nil {
		return m, err
	}
	delete(files, "coordinates") // it finds them beside the graph
	instance, solver, err := c.forPeer(fields)
	if err != nil {
		return m, err
	}
	if err := b.write("instance", instance); err != nil {
		return m, err
	}

	results := filepath.Join(b.scratch, "peer.csv")
	defer os.Remove(results)
	args := []string{
		"--solver", solver, "--file", "instance",
		"--variant", c.variant, "--k", strconv.Itoa(c.k), "--csv", results, "--no-doctor",
	}
	for key, path := range files {
		args = append(args, "--"+key, path)
	}
	binary := strings.NewReplacer("pancake", "npancake", "puzzle", "npuzzle").Replace(c.domain)
	if _, m.peakBytes, err = b.execute(filepath.Join(b.peer, binary), args...); err != nil {
		return m, err
	}
	// The table has a row for each walk, with the totals so far.
	err = table.Read(results, ';', []string{"cost", "runtime", "expansions"}, func(row []string) error {
		var cost int64
		_, err := fmt.Sscan(strings.Join(row, " "), &cost, &m.seconds, &m.expansions)
		m.costs = append(m.costs, cost)
		return err
	})
	return m, err
}

// forPeer spells an instance and the algorithm as the cell's commit of the peer reads them.
func (c cell) forPeer(fields []string) (instance, solver string, err error) {
	if !c.loopless() {
		if instance = strings.Join(fields, " "); c.domain == "roadmap" {
			instance = fields[1] + "\n" + fields[2] // a line of sources, then a line of targets
		}
		return instance, strings.Replace(c.algorithm, "BELA", "belA", 1), nil
	}
	instance = fields[0]
	for _, field := range fields[1:] {
		n, err := strconv.Atoi(field)
		if err != nil {
			return "", "", fmt.Errorf("%s: %w", c.instances, err)
		}
		if c.domain == "pancake" {
			n++ // it counts discs from 1
		}
		instance += " " + strconv.Itoa(n)
	}
	return instance, c.algorithm, nil
}
