package plan

import (
	"crypto/sha256"
	"fmt"

	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/harness/internal/provenance"
)

// identifyCode notes in e the code of the domain and the algorithms that are the
// program's own, so that an edit to one of them makes new chains.
func (l *loader) identifyCode(m *manifest.Experiment, e *Experiment) (err error) {
	if m.Domain.Own {
		if e.Code, err = l.code("the domain "+m.Domain.Name, func() (provenance.Code, error) { return provenance.OfDomain(m.Domain.Domain, l.cache) }); err != nil {
			return err
		}
	}
	for i := range e.Algorithms {
		row, unknown := l.catalog.FindAlgorithm(e.Algorithms[i].Builtin)
		if unknown != nil || !row.Own {
			continue
		}
		code, err := l.code(row.Name, func() (provenance.Code, error) { return provenance.OfAlgorithm(row.Run, l.cache) })
		if err != nil {
			return err
		}
		// The declaration may lie outside that code, and a default enters no other identity.
		sum := sha256.Sum256(fmt.Appendf(nil, "%s %q %q %q", code, row.Values(e.Algorithms[i].Spec), row.Counters, row.Problem))
		e.Algorithms[i].Code = fmt.Sprintf("%x", sum[:12])
	}
	return nil
}

// code identifies the code of one subject once.
func (l *loader) code(subject string, identify func() (provenance.Code, error)) (string, error) {
	if digest, found := l.codes[subject]; found {
		return digest, nil
	}
	code, err := identify()
	if code.Whole != nil {
		l.noticef("any change to this program will rerun %s, since %v", subject, code.Whole)
	}
	if code.Outdated {
		l.noticef("the source of %s has been edited since this program was built; build it again to measure the edit", subject)
	}
	l.codes[subject] = code.Digest
	return code.Digest, err
}
