package datasets

import (
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/kspbench/kspbench/internal/usage"
)

// mirror is the place that replaces the listed addresses: a folder or a server.
// The zero value stands for the listed addresses.
type mirror struct {
	dir  string
	base *url.URL
}

func parseMirror(from string) (mirror, error) {
	if from == "" {
		return mirror{}, nil
	}
	if !strings.Contains(from, "://") {
		if info, err := os.Stat(from); err != nil || !info.IsDir() {
			return mirror{}, usage.Errorf("--from %s: no such folder; name a folder, or an address that begins with http:// or https://", from)
		}
		return mirror{dir: from}, nil
	}
	base, err := url.Parse(from)
	if err != nil || base.Scheme != "http" && base.Scheme != "https" || base.Hostname() == "" {
		return mirror{}, usage.Errorf("--from: the address must begin with http:// or https:// and a host; name a folder by its path")
	}
	return mirror{base: base}, nil
}

// spellings lists where a mirror may hold f: laid out as a data directory, or
// all in one folder, as files are when they were fetched by hand.
func spellings(f File) []string {
	name := path.Base(f.Path)
	return []string{f.Path + ".gz", f.Path, name + ".gz", name}
}

// files returns the files in the mirror's folder that are named like f.
func (m mirror) files(f File) []string {
	var names []string
	for _, spelling := range spellings(f) {
		if name := filepath.Join(m.dir, filepath.FromSlash(spelling)); isFile(name) {
			names = append(names, name)
		}
	}
	return names
}

// addresses returns where to ask for f, in order.
func (m mirror) addresses(f File) ([]*url.URL, error) {
	var addresses []*url.URL
	if m.base != nil {
		for _, spelling := range spellings(f) {
			addresses = append(addresses, m.base.JoinPath(spelling))
		}
		return addresses, nil
	}
	for _, listed := range f.Addresses {
		address, err := url.Parse(listed)
		if err != nil {
			return nil, err
		}
		addresses = append(addresses, address)
	}
	return addresses, nil
}
