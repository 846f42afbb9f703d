package plan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/internal/termtable"
)

// opened is the outcome of opening one input.
type opened struct {
	space domains.Space
	err   error
}

// open returns the space of an experiment under some values of its domain's
// keys. Each distinct one is opened once, and stays open until the loader closes.
func (l *loader) open(ctx context.Context, m *manifest.Experiment, values map[string]string) (domains.Space, error) {
	identity := maps.Clone(values)
	for _, key := range m.Domain.Keys {
		if len(key.Choices) > 0 && values[key.Name] == key.Choices[0] {
			delete(identity, key.Name)
		}
	}
	id := fmt.Sprintf("%q %q %q", m.Domain.Name, m.Variant, identity)
	if o := l.spaces[id]; o != nil {
		return o.space, o.err
	}
	settings := domains.Settings{Variant: m.Variant, Values: values, Cache: l.cache}
	space, err := Open(ctx, m.Domain.Domain, settings, cmp.Or(l.notices, io.Discard), "reading the input of "+termtable.Safe(m.Name))
	if err != nil {
		space, err = nil, m.At.Errorf("%w", err)
	} else {
		l.tell(space)
	}
	l.spaces[id] = &opened{space, err}
	return space, err
}

// tell prints the notices of a space that have not been printed.
func (l *loader) tell(space domains.Space) {
	for _, notice := range space.Notices() {
		l.noticef("%s", notice)
	}
}

// prepare readies the heuristic of a space, and says what that cost.
func (l *loader) prepare(ctx context.Context, m *manifest.Experiment, space domains.Space) (Preparation, error) {
	p, err := Prepare(ctx, space, cmp.Or(l.notices, io.Discard), "preparing the heuristic of "+termtable.Safe(m.Name))
	if err != nil {
		return p, err
	}
	l.tell(space)
	if p != (Preparation{}) {
		l.noticef("%s: %v", title(m), p)
	}
	return p, nil
}

func (l *loader) close() {
	for _, o := range l.spaces {
		if o.space != nil {
			o.space.Close()
		}
	}
}

// generate writes an experiment's input into the cache, and returns its files by key.
func (l *loader) generate(ctx context.Context, m *manifest.Experiment) (map[string]string, error) {
	if l.cache == "" {
		return nil, errors.New("generated input needs a cache folder")
	}
	dir := filepath.Join(l.cache, "generated", m.Domain.Name+"-"+parameters(m, "-", "-"))
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	return await(ctx, cmp.Or(l.notices, io.Discard), "generating the input of "+termtable.Safe(title(m)), func() string { return "" }, func() (map[string]string, error) {
		return m.Domain.Generator.Write(m.Generate, dir)
	})
}

// parameters spells the generator's parameters. is stands between a name and its
// value, and separator between two parameters.
func parameters(m *manifest.Experiment, is, separator string) string {
	var parts []string
	for _, p := range m.Domain.Generator.Params {
		parts = append(parts, fmt.Sprint(p.Name, is, m.Generate[p.Name]))
	}
	return strings.Join(parts, separator)
}
