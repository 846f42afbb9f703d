package worker

import (
	"errors"
	"os"
	"syscall"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/results"
)

// Fault is the status of an outcome that says nothing about the algorithm, because
// the harness or the machine failed it. No record has this status.
const Fault results.Status = "fault"

// faultError marks an error as one that gives the status [Fault].
type faultError struct{ error }

func (f faultError) Unwrap() error { return f.error }

// failure returns the outcome of a run that ended with err.
func failure(err error) results.Outcome {
	// A process that cannot be started for want of memory or of process slots is the machine's doing.
	if _, ours := errors.AsType[faultError](err); ours || errors.Is(err, syscall.EAGAIN) || errors.Is(err, syscall.ENOMEM) {
		return results.Outcome{Status: Fault, Detail: err.Error()}
	}
	return results.Outcome{Status: results.Error, Detail: err.Error()}
}

// blame returns the error of an external solver as a fault if a file that the
// solver was to read is gone.
func (j Job) blame(err error, d domains.Domain) error {
	for _, key := range d.Keys {
		if err != nil && key.File && Mentions(j.External.Args, key.Name) {
			if _, missing := os.Stat(j.Settings.Values[key.Name]); missing != nil {
				return faultError{missing}
			}
		}
	}
	return err
}
