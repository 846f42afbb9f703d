package worker

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/check"
	"github.com/kspbench/kspbench/internal/results"
)

// maxLine is room for a walk of a few million steps.
const maxLine = 64 << 20

// line is one line of an external solver's output: a walk, or its report.
type line struct {
	Cost      *number    `json:"cost"`
	Path      []spelling `json:"path"`
	StepCosts []number   `json:"step_costs"`
	report
	// Counters is decoded only in a report: beside a walk, other keys mean nothing.
	Counters json.RawMessage `json:"counters"`
}

// report holds the measures that a solver took itself.
type report struct {
	Seconds      *float64 `json:"seconds"`
	MemoryBytes  *whole   `json:"memory_bytes"`
	Expansions   *whole   `json:"expansions"`
	FirstSeconds *float64 `json:"first_seconds"`
}

// spelling is a state as a JSON string or, for a vertex, a bare number.
type spelling string

func (s *spelling) UnmarshalJSON(text []byte) error {
	if text[0] == '"' {
		return json.Unmarshal(text, (*string)(s))
	}
	*s = spelling(text)
	return nil
}

// readAnswer checks an external solver's output. What is not in the format is an
// error, and what is in the format but untrue is a wrong outcome.
func (j Job) readAnswer(output io.Reader, space domains.Space) (o results.Outcome, own report, err error) {
	problem, err := space.Problem(j.Instance, false)
	if err != nil {
		return o, own, faultError{err}
	}
	defer problem.Close()
	checker := newChecker(problem, j.K, j.Spec)

	o.Status = results.OK
	lines := bufio.NewScanner(output)
	lines.Buffer(nil, maxLine)
	for number := 1; o.Status == results.OK && lines.Scan(); number++ {
		if len(bytes.TrimSpace(lines.Bytes())) == 0 {
			continue
		}
		l, err := parseLine(lines.Bytes())
		if err == nil && l.Path == nil && l.Counters != nil {
			err = addCounters(&o, l.Counters)
		}
		if err != nil {
			return o, own, fmt.Errorf("line %d of the solver's output, %.80q: %w", number, lines.Bytes(), err)
		}
		if l.Path == nil {
			own = report{Seconds: cmp.Or(l.Seconds, own.Seconds), MemoryBytes: cmp.Or(l.MemoryBytes, own.MemoryBytes), Expansions: cmp.Or(l.Expansions, own.Expansions)}
			o.FirstSeconds = cmp.Or(l.FirstSeconds, o.FirstSeconds)
		} else if wrong := l.check(problem, checker); wrong != nil {
			o.Status, o.Detail = results.Wrong, wrong.Error()
		}
	}
	if err := lines.Err(); err != nil {
		return o, own, fmt.Errorf("reading the solver's output, whose lines may have %d MiB: %w", maxLine>>20, err)
	}
	describe(&o, checker)
	return o, own, nil
}

func parseLine(text []byte) (l line, err error) {
	var misfit *json.UnmarshalTypeError
	switch err := json.Unmarshal(text, &l); {
	case errors.As(err, &misfit) && misfit.Field == "":
		return l, fmt.Errorf("it is a JSON %s, not an object", misfit.Value)
	case misfit != nil:
		return l, fmt.Errorf("%q cannot be a JSON %s", strings.TrimPrefix(misfit.Field, "report."), misfit.Value)
	case err != nil:
		return l, err
	case l.Path != nil && l.Cost == nil:
		return l, errors.New(`a walk needs its "cost"`)
	case l.Path != nil && len(l.StepCosts) != len(l.Path)-1:
		return l, errors.New(`a walk needs "step_costs", one fewer than the states of its "path"`)
	case l.Path == nil && l.report == report{} && l.Counters == nil:
		return l, errors.New(`it has neither a "path" nor any of "seconds", "memory_bytes", "expansions", "first_seconds" and "counters"`)
	case isNegative(l.Seconds) || isNegative(l.MemoryBytes) || isNegative(l.Expansions) || isNegative(l.FirstSeconds):
		return l, errors.New("a measure is negative")
	}
	return l, nil
}

// maxCounters keeps a solver from filling the report with figures.
const maxCounters = 32

func addCounters(o *results.Outcome, text json.RawMessage) error {
	if json.Unmarshal(text, &o.Counters) != nil {
		return errors.New(`"counters" must map names to numbers, as in {"reopened": 12}`)
	}
	if len(o.Counters) > maxCounters {
		return fmt.Errorf("there are more than %d counters", maxCounters)
	}
	for name, n := range o.Counters {
		if err := results.CheckCounter(name); err != nil {
			return err
		}
		if n < 0 {
			return fmt.Errorf("the counter %q is negative", name)
		}
	}
	return nil
}

func isNegative[T whole | float64](n *T) bool { return n != nil && *n < 0 }

func (l line) check(problem domains.Problem, checker *check.Checker) error {
	cost, steps, err := l.costs(domains.ScaleOf(problem))
	if err != nil {
		return fmt.Errorf("%s %d %w", checker.Noun(), checker.Walks()+1, err)
	}
	walk := algorithms.Walk{Cost: cost, States: make([]algorithms.State, len(l.Path)), Steps: steps}
	for i, text := range l.Path {
		if walk.States[i], err = problem.Parse(string(text)); err != nil {
			return fmt.Errorf("%s %d has %.80q, which is no state: %w", checker.Noun(), checker.Walks()+1, text, err)
		}
	}
	return checker.Add(walk)
}
