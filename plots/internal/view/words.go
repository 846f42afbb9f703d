package view

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kspbench/kspbench/internal/results"
)

// Noun names a metric within a sentence.
func Noun(m results.Metric) string { return m.Measure().Noun }

// Heading names a metric with the unit that [Scale] gives it.
func Heading(m results.Metric) string {
	noun := Noun(m)
	first, size := utf8.DecodeRuneInString(noun)
	heading := string(unicode.ToUpper(first)) + noun[size:]
	switch m.Measure().Unit {
	case results.Seconds:
		return heading + " (seconds)"
	case results.Bytes:
		return heading + " (MiB)"
	default:
		return heading
	}
}

// Scale converts a measure to the unit in which it is shown.
func Scale(m results.Metric, v float64) float64 {
	if m.Measure().Unit == results.Bytes {
		return v / (1 << 20)
	}
	return v
}

// Value spells a measure in the unit of its heading.
func Value(m results.Metric, v float64) string {
	if m.Counts() {
		return m.Format(v)
	}
	return results.Number(Scale(m, v))
}

// Interval spells the confidence interval of e, or nothing if it has none.
func Interval(e results.Estimate, spell func(float64) string) string {
	if !e.Bounded {
		return ""
	}
	return spell(e.Low) + " – " + spell(e.High)
}

// Basis says what the points of e are.
func (e *Experiment) Basis() string {
	if len(e.Instances) == 1 {
		return "One instance"
	}
	return "Mean of " + results.Count(len(e.Instances), "instance")
}

// Title names the experiment with its domain and variant.
func (e *Experiment) Title() string {
	const longestName = 80
	name := Shorten(e.Name, longestName, func(s string) float64 { return float64(utf8.RuneCountInString(s)) })
	return fmt.Sprintf("%s (%s, %s)", name, e.Domain, e.Variant)
}

// Letter counts a, b, …, z, aa, bb, …
func Letter(n int) string { return strings.Repeat(string(rune('a'+n%26)), n/26+1) }

// Noise explains the dagger on a noisy point.
const Noise = "† Noisy: the repetitions differ much in time."

// Drift explains the double dagger on a ratio.
const Drift = "‡ The two sides come from different commands, so the ratio may include drift."

// Cause says in a word or two why a point with this status has no value.
func Cause(s results.Status) string {
	switch s {
	case results.Timeout:
		return "time limit"
	case results.Memout:
		return "memory limit"
	case results.Skipped:
		return "limit at a smaller κ"
	case results.Wrong:
		return "wrong answer"
	case results.Error:
		return "failed run"
	case results.OK:
		return "not recorded"
	default:
		return "not run"
	}
}

// Sentence ends text with a full stop, unless it has one.
func Sentence(text string) string { return strings.TrimRight(text, ". ") + "." }
