package catalog

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/internal/suggest"
)

// AddAlgorithm checks the declaration of a program's own algorithm, and adds it.
func (c *Catalog) AddAlgorithm(a Algorithm) error {
	a.Own, a.Params = true, slices.Clone(a.Params)
	errs := []error{checkLabel(a.Name)}
	if other, err := c.FindAlgorithm(a.Name); err == nil {
		errs = append(errs, fmt.Errorf("the name is taken by %s; choose another", other.Name))
	}
	if a.Run == nil {
		errs = append(errs, errors.New("it has no Run function"))
	}
	var kinds []string
	for _, p := range spec.Problems() {
		kinds = append(kinds, p.Name)
	}
	if a.Problem != "" && !slices.Contains(kinds, a.Problem) {
		errs = append(errs, suggest.Unknown("problem", a.Problem, kinds))
	}
	for i := range a.Params {
		errs = append(errs, checkParam(&a.Params[i], a.Params[:i]))
	}
	for _, name := range a.Counters {
		errs = append(errs, results.CheckCounter(name))
	}
	if err := errors.Join(errs...); err != nil {
		return fmt.Errorf("the algorithm %q: %w", a.Name, err)
	}
	c.Algorithms = append(c.Algorithms, a)
	return nil
}

// checkParam also gives the default its one spelling.
func checkParam(p *spec.Param, earlier []spec.Param) (err error) {
	if err := spec.CheckName("parameter", p.Name); err != nil {
		return err
	}
	if slices.ContainsFunc(earlier, func(o spec.Param) bool { return o.Name == p.Name }) {
		return fmt.Errorf("the parameter %q is declared twice", p.Name)
	}
	if p.Default == "" && len(p.Choices) > 0 {
		p.Default = p.Choices[0]
	}
	if p.Default, err = p.Parse(p.Default); err != nil {
		return fmt.Errorf("a parameter has no valid Default: %w", err)
	}
	return nil
}

// AddDomain checks the declaration of a program's own domain, and adds it. Its
// keys must not be among the reserved words, which manifests and solve use.
func (c *Catalog) AddDomain(d domains.Domain, reserved []string) error {
	errs := []error{checkLabel(d.Name)}
	if other, err := c.FindDomain(d.Name); err == nil {
		errs = append(errs, fmt.Errorf("the name is taken by %s; choose another", other.Name))
	}
	if strings.ContainsFunc(d.Name, unicode.IsSpace) {
		errs = append(errs, errors.New("the name is a word of the solve command, so it cannot hold a blank"))
	}
	if d.Open == nil {
		errs = append(errs, errors.New("it has no Open function"))
	}
	if len(d.Variants) == 0 {
		errs = append(errs, errors.New(`it has no Variants; name at least one, such as "unit"`))
	}
	if d.Generator != nil && d.Generator.Write == nil {
		errs = append(errs, errors.New("its Generator has no Write function"))
	}
	for _, key := range d.Keys {
		errs = append(errs, spec.CheckName("key", key.Name))
		if slices.Contains(reserved, key.Name) {
			errs = append(errs, fmt.Errorf("the key %q is in use already; choose another", key.Name))
		}
		reserved = append(slices.Clip(reserved), key.Name)
	}
	if err := errors.Join(errs...); err != nil {
		return fmt.Errorf("the domain %q: %w", d.Name, err)
	}
	c.Domains = append(c.Domains, Domain{d, true})
	return nil
}

func checkLabel(name string) error {
	if name == "" || name != strings.TrimSpace(name) || strings.ContainsAny(name, `/\,{}`) || strings.ContainsFunc(name, unicode.IsControl) {
		return errors.New("it needs a Name without a slash, comma or brace, and without blanks at its ends")
	}
	return nil
}
