package main

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
)

// instances returns the fields of the cell's instances, each starting with its id.
func (b *bench) instances(c cell) ([][]string, error) {
	path, err := b.plain(c.instances)
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var instances [][]string
	for line := range strings.Lines(string(text)) {
		if fields := strings.Fields(line); len(fields) > 2 {
			instances = append(instances, fields)
		}
	}
	if len(instances) < c.n {
		return nil, fmt.Errorf("%s has fewer than %d instances", c.instances, c.n)
	}
	return instances[:c.n], nil
}

// plain returns an uncompressed copy of a data file, which the peer needs.
func (b *bench) plain(name string) (string, error) {
	path := filepath.Join(b.scratch, filepath.Base(name))
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	file, err := os.Open(filepath.Join(b.data, name+".gz"))
	zipped := err == nil
	if !zipped {
		if file, err = os.Open(filepath.Join(b.data, name)); err != nil {
			return "", err
		}
	}
	defer file.Close()
	var content io.Reader = file
	if zipped {
		if content, err = gzip.NewReader(file); err != nil {
			return "", fmt.Errorf("%s: %w", file.Name(), err)
		}
	}
	out, err := os.Create(path)
	if err != nil {
		return "", err
	}
	_, err = io.Copy(out, content)
	return path, errors.Join(err, out.Close())
}

// input returns the flags that name the cell's input, which both programs spell alike.
func (b *bench) input(c cell) ([]string, error) {
	switch c.domain {
	case "roadmap":
		graph, err := b.plain(c.input + ".gr")
		if err == nil {
			_, err = b.plain(c.input + ".co")
		}
		return []string{"--graph", graph}, err
	case "map":
		grid, err := b.plain(c.input)
		return []string{"--map", grid}, err
	}
	return nil, nil
}

func (b *bench) runOurs(c cell, fields []string) (m measure, err error) {
	args, err := b.input(c)
	if err != nil {
		return m, err
	}
	switch c.domain {
	case "roadmap":
		args = append(args, "--coordinates", strings.TrimSuffix(args[1], ".gr")+".co", "--heuristic", "paper",
			"--cache", b.scratch, "--from", fields[1], "--to", fields[2])
	case "map":
		args = append(args, "--from", strings.Join(fields[1:3], ","), "--to", strings.Join(fields[3:], ","))
	default:
		args = append(args, "--from", strings.Join(fields[1:], " "))
	}
	solve := func(format string) ([]byte, int64, error) {
		return execute(exec.Command(b.kspbench, slices.Concat([]string{"solve", c.domain}, args,
			[]string{"--variant", c.variant, "--algorithm", c.algorithm, "-k", strconv.Itoa(c.k), "--format", format})...))
	}

	// The first call also builds a road graph's cache, as a campaign does before its runs.
	out, _, err := solve("costs")
	if err != nil {
		return m, err
	}
	for _, field := range strings.Fields(string(out)) {
		cost, err := strconv.ParseInt(field, 10, 64)
		if err != nil {
			return m, err
		}
		m.costs = append(m.costs, cost)
	}
	if out, m.peakBytes, err = solve("stats"); err != nil {
		return m, err
	}
	var stats struct {
		Seconds    float64
		Expansions int64
	}
	err = json.Unmarshal(out, &stats)
	m.seconds, m.expansions = stats.Seconds, stats.Expansions
	return m, err
}

func (b *bench) runPeer(c cell, fields []string) (m measure, err error) {
	args, err := b.input(c)
	if err != nil {
		return m, err
	}
	instance := strings.Join(fields, " ")
	if c.domain == "roadmap" {
		instance = fields[1] + "\n" + fields[2] // a line of sources, then a line of targets
	}
	if err := os.WriteFile(filepath.Join(b.scratch, "instance"), []byte(instance+"\n"), 0o600); err != nil {
		return m, err
	}
	table := filepath.Join(b.scratch, "peer.csv")
	defer os.Remove(table)
	binary := strings.NewReplacer("pancake", "npancake", "puzzle", "npuzzle").Replace(c.domain)
	cmd := exec.Command(filepath.Join(b.peer, binary), append(args, "--solver", strings.Replace(c.algorithm, "BELA", "belA", 1),
		"--file", "instance", "--variant", c.variant, "--k", strconv.Itoa(c.k), "--csv", table, "--no-doctor")...)
	cmd.Dir = b.scratch
	if _, m.peakBytes, err = execute(cmd); err != nil {
		return m, err
	}
	return m, m.readPeer(table)
}

// readPeer reads the peer's table: a row a walk, with the totals so far.
func (m *measure) readPeer(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	rows := csv.NewReader(file)
	rows.Comma, rows.LazyQuotes = ';', true
	header, err := rows.Read()
	if err != nil {
		return fmt.Errorf("the peer's table: %w", err)
	}
	cost, seconds, expansions := slices.Index(header, "cost"), slices.Index(header, "runtime"), slices.Index(header, "expansions")
	if min(cost, seconds, expansions) < 0 {
		return fmt.Errorf("the peer's table has the unknown columns %q", header)
	}
	for {
		row, err := rows.Read()
		if errors.Is(err, io.EOF) && len(m.costs) > 0 {
			return nil
		}
		var c int64
		if err == nil {
			_, err = fmt.Sscan(row[cost]+" "+row[seconds]+" "+row[expansions], &c, &m.seconds, &m.expansions)
		}
		if err != nil {
			return fmt.Errorf("the peer's table: %w", err)
		}
		m.costs = append(m.costs, c)
	}
}

// execute returns a program's output and peak resident memory. A child's peak
// starts from this program's, which therefore holds no input in memory.
func execute(cmd *exec.Cmd) (stdout []byte, peakBytes int64, err error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	if stdout, err = cmd.Output(); err != nil {
		return nil, 0, fmt.Errorf("%v: %w\n%s", cmd, err, &stderr)
	}
	peakBytes = cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" {
		peakBytes *= 1024
	}
	return stdout, peakBytes, nil
}
