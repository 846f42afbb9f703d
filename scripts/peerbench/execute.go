package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"runtime"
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
