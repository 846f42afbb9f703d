// Package usage marks the errors that a user mends by changing the command or
// its input, and tells by that how a command exits.
//
// Code that finds such an error returns it through [Errorf] or [Mark], and the
// program ends with the [ExitStatus] of whatever error reaches it.
package usage

import (
	"context"
	"errors"
	"fmt"
)

type marked struct{ error }

func (m marked) Unwrap() error { return m.error }

// Mark returns err as a usage error, or nil if err is nil.
func Mark(err error) error {
	if err == nil {
		return nil
	}
	return marked{err}
}

// Errorf formats a usage error.
func Errorf(format string, args ...any) error {
	return marked{fmt.Errorf(format, args...)}
}

// Is reports whether err is or wraps a usage error.
func Is(err error) bool {
	var m marked
	return errors.As(err, &m)
}

// ExitStatus is 0 for no error, 130 for an interruption, 2 for a usage error
// and 1 for any other.
func ExitStatus(err error) int {
	switch {
	case err == nil:
		return 0
	case errors.Is(err, context.Canceled):
		return 130
	case Is(err):
		return 2
	}
	return 1
}
