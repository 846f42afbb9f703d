package manifest

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/dustin/go-humanize"
	"golang.org/x/text/unicode/norm"
	"gopkg.in/yaml.v3"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/suggest"
	"github.com/kspbench/kspbench/internal/textfile"
)

// Scalars are read from their spelling and never through YAML's types, which
// would take 1.5 for 1, 010 for 8 and a name such as 1e3 for a number.

// literal returns a scalar as it is written.
func (r *reader) literal(v value, want string) (string, bool) {
	if !r.expect(v, yaml.ScalarNode, want) || !r.fits(v, v.node.Value) {
		return "", false
	}
	return v.node.Value, true
}

// fits accounts for a text, and reports whether it is within the limits.
func (r *reader) fits(v value, text string) bool {
	if len(text) > maxTextBytes {
		r.failf(v, "%s: the value is longer than %s bytes", v.key, results.Whole(maxTextBytes))
		return false
	}
	const bytesPerValue = 32
	return r.spend(v, len(text)/bytesPerValue)
}

// text returns one line of text, trimmed and with its placeholders filled in.
func (r *reader) text(v value, want string) string {
	before := r.failures
	text, ok := r.literal(v, want)
	text = strings.TrimSpace(r.fill(v, text))
	switch {
	case !ok || r.failures > before:
	case text == "":
		r.failf(v, "%s is empty; want %s", v.key, want)
	case strings.ContainsFunc(text, unicode.IsControl):
		r.failf(v, "%s: %q holds a line break or another control character", v.key, text)
	case strings.ContainsRune(text, unicode.ReplacementChar):
		r.failf(v, "%s: %q holds bytes that are not UTF-8; save the manifest as UTF-8", v.key, text)
	default:
		return text
	}
	return ""
}

// name returns a text that is fit to be part of a file name.
func (r *reader) name(v value) string {
	name := r.text(v, "a name")
	switch {
	case strings.ContainsAny(name, `/\`) || strings.Contains(name, ".."):
		r.failf(v, `the name %q holds a path separator or ".."; names become file names, so choose another`, name)
	case len(name) > maxNameBytes:
		r.failf(v, "the name is longer than %d bytes; choose a shorter one", maxNameBytes)
	default:
		return name
	}
	return ""
}

// choice returns the one of choices that v spells, in any letter case.
func (r *reader) choice(v value, kind string, choices []string) string {
	word := r.text(v, "one of "+strings.Join(choices, ", "))
	if i := slices.IndexFunc(choices, func(c string) bool { return strings.EqualFold(c, word) }); i >= 0 {
		return choices[i]
	}
	if word != "" {
		r.failf(v, "%v", suggest.Unknown(kind, word, choices))
	}
	return ""
}

// flag returns true or false, and false if v is absent.
func (r *reader) flag(v value) bool { return r.choice(v, "value", []string{"true", "false"}) == "true" }

// whole returns a whole number from low to high, or otherwise if v is absent or wrong.
func (r *reader) whole(v value, low, high, otherwise int64) int64 {
	text := r.text(v, "a whole number")
	if whole, fraction, _ := strings.Cut(text, "."); whole != "" && (fraction == "0" || fraction == "00") {
		text = whole
	}
	digits := strings.TrimPrefix(text, "-")
	n, err := strconv.ParseInt(text, 10, 64)
	switch {
	case text == "":
	case !textfile.IsDigits(digits):
		r.failf(v, "%s: %q is not a whole number; write digits only, with no fraction, separator or exponent", v.key, text)
	case len(digits) > 1 && digits[0] == '0':
		r.failf(v, "%s: %q has a leading zero; write numbers without them and without separators (10000, not 10,000)", v.key, text)
	case err != nil || n < low || n > high:
		r.failf(v, "%s: %s is out of range; want %s to %s", v.key, text, results.Whole(low), results.Whole(high))
	default:
		return n
	}
	return otherwise
}

// count returns a number from 1 to high, or 0.
func (r *reader) count(v value, high int64) int { return int(r.whole(v, 1, high, 0)) }

// number returns a finite number, or nil.
func (r *reader) number(v value) *float64 {
	text := r.text(v, "a number")
	if text == "" {
		return nil
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsInf(x, 0) || math.IsNaN(x) {
		r.failf(v, "%s: %q is not a number; write it as 1800 or 0.9, without separators", v.key, text)
		return nil
	}
	return &x
}

func (r *reader) seconds(v value) float64 {
	const want = "a positive time with a unit, such as 90s, 5m or 1h30m"
	text := r.text(v, want)
	d, err := time.ParseDuration(strings.ToLower(withoutUnitSpace(text)))
	if text != "" && (err != nil || d <= 0) {
		r.failf(v, "%s: %q is not %s", v.key, text, want)
	}
	return d.Seconds()
}

func (r *reader) bytes(v value) int64 {
	const want = "a size from 1MiB to 1PiB, with a unit, such as 512MiB or 4GiB"
	text := r.text(v, want)
	n, err := humanize.ParseBytes(text)
	// The library drops commas, and would read 1,5GiB as 15GiB.
	if text != "" && (err != nil || textfile.IsDigits(text) || strings.Contains(text, ",") || n < humanize.MiByte || n > humanize.PiByte) {
		r.failf(v, "%s: %q is not %s", v.key, text, want)
	}
	return int64(n)
}

// withoutUnitSpace joins "1 h 30 m", but leaves the digits of "1 30m" apart.
func withoutUnitSpace(text string) string {
	var joined string
	for word := range strings.FieldsSeq(text) {
		if joined != "" && textfile.IsDigits(joined[len(joined)-1:]) && textfile.IsDigits(word[:1]) {
			return text
		}
		joined += word
	}
	return joined
}

func isPlainText(s string) bool {
	return s != "" && len(s) <= maxNameBytes && !strings.ContainsFunc(s, unicode.IsControl)
}

// fold maps names that some file systems take for the same to one spelling.
func fold(s string) string { return strings.ToLower(norm.NFC.String(s)) }
