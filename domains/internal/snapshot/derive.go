package snapshot

import (
	"errors"
	"fmt"
	"io/fs"
)

// Derive is [Format.Open] for arrays that are worked out from other snapshots,
// and not parsed from a file. Context must identify all that compute reads, and
// compute returns sections as Parse does.
func (f Format) Derive(cache string, compute func() ([][]byte, error)) (*Snapshot, error) {
	var notice string
	name := f.name(f.newHash())
	if cache != "" {
		s, err := f.load(cache, name, true)
		if err == nil {
			return s, nil
		}
		if !errors.Is(err, fs.ErrNotExist) {
			notice = fmt.Sprintf("%v; it has been rebuilt", err)
		}
	}
	sections, err := compute()
	if err != nil {
		return nil, err
	}
	if cache == "" {
		return &Snapshot{sections: sections}, nil
	}
	s, err := f.store(cache, name, sections)
	if err != nil {
		return nil, err
	}
	s.Notice = notice
	return s, nil
}
