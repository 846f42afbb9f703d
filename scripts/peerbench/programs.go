package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
)

// execute runs a program in the scratch folder, and returns its output and peak
// resident memory. A child's peak starts from this program's, which therefore
// holds no input in memory.
func (b *bench) execute(program string, args ...string) (stdout []byte, peakBytes int64, err error) {
	var stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stderr = b.scratch, &stderr
	if stdout, err = cmd.Output(); err != nil {
		return nil, 0, fmt.Errorf("%v: %w\n%s", cmd, err, &stderr)
	}
	peakBytes = cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" {
		peakBytes *= 1024
	}
	return stdout, peakBytes, nil
}

// readTable calls each with the named columns of every row, joined by spaces.
func readTable(path string, comma rune, columns []string, each func(row string) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	rows := csv.NewReader(file)
	rows.Comma, rows.LazyQuotes = comma, true
	header, err := rows.Read()
	for _, column := range columns {
		if err == nil && !slices.Contains(header, column) {
			err = fmt.Errorf("no column %q", column)
		}
	}
	for count := 0; err == nil; count++ {
		var row []string
		if row, err = rows.Read(); errors.Is(err, io.EOF) && count > 0 {
			return nil
		}
		if err == nil {
			text := ""
			for _, column := range columns {
				text += " " + row[slices.Index(header, column)]
			}
			err = each(text)
		}
	}
	return fmt.Errorf("%s: %w", path, err)
}
