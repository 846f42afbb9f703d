// Package spec says what defines a run besides its input, its algorithm and its κ.
//
// A [Spec] is read from a manifest or from the flags of solve, and travels whole
// through the plan to the worker and into the record. Its settings are the rows
// of [Settings], from which the manifest's keys, the flags, the identities and
// the columns of runs.csv follow. To add one, give Spec a field and the table a
// row, and use the field where it matters.
package spec

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
)

// Spec is the settings and parameters of a run. It holds only what is not the
// default: a field is empty for its default, and Params lacks the parameters that
// have theirs. Equal runs therefore have equal specs.
type Spec struct {
	// Problem names a row of [Problems].
	Problem string            `json:"problem,omitempty"`
	Sweep   string            `json:"sweep,omitempty"`
	Params  map[string]string `json:"params,omitempty"`
}

// OnePass is the sweep in which one process serves all κ of a chain.
const OnePass = "one-pass"

// Setting is a key of an experiment that sets a field of [Spec].
type Setting struct {
	Param
	// OfQuery says that the setting changes the right answer. It is then also a
	// flag of solve and a placeholder for external solvers, and runs that differ in
	// it are never compared.
	OfQuery bool
	field   func(*Spec) *string
}

// Settings lists the settings. Their names and their order enter stored
// identities, so a new one goes at the end.
func Settings() []Setting {
	return []Setting{
		{
			Param:   Choice("problem", "which paths count", problemNames()...),
			OfQuery: true,
			field:   func(s *Spec) *string { return &s.Problem },
		},
		{
			Param: Choice("sweep", "whether each κ has a process of its own, or one process passes through them all", "separate", OnePass),
			field: func(s *Spec) *string { return &s.Sweep },
		},
	}
}

// Of returns the setting's value in s, spelled out even if it is the default.
func (t Setting) Of(s *Spec) string {
	if value := *t.field(s); value != "" {
		return value
	}
	return t.Default
}

// Set gives the setting a value that [Param.Parse] has returned.
func (t Setting) Set(s *Spec, value string) {
	if value == t.Default {
		value = ""
	}
	*t.field(s) = value
}

// Query is a source and a target in one state space, which Input identifies by content.
type Query struct{ Domain, Input, From, To string }

// QueryID is the same for all runs that must give the same costs at one κ.
func (s *Spec) QueryID(q Query) string {
	return digest(s.appendSettings([]string{q.Domain, q.Input, q.From, q.To}, true))
}

// ChainID identifies the runs of one solver on a query, at all κ. Records store
// it, so what it hashes for a given run must never change.
func (s *Spec) ChainID(q Query, solver, heuristic string) string {
	parts := s.appendSettings([]string{q.Domain, q.Input, q.From, q.To, solver, heuristic}, false)
	for _, name := range slices.Sorted(maps.Keys(s.Params)) {
		parts = append(parts, "param "+name+"="+s.Params[name])
	}
	return digest(parts)
}

func (s *Spec) appendSettings(parts []string, ofQueryOnly bool) []string {
	for _, t := range Settings() {
		if value := *t.field(s); value != "" && (t.OfQuery || !ofQueryOnly) {
			parts = append(parts, t.Name+"="+value)
		}
	}
	return parts
}

func digest(parts []string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", parts))
	return hex.EncodeToString(sum[:12])
}
