// Package datasets lists the files that the paper's experiments need, says
// which of them a data directory holds, and fetches the rest. It is the only
// package that uses the network.
//
// The files are grouped into downloads, such as NY, which sources.txt lists. [Select]
// picks downloads by name, [Survey] checks their files, and [Fetch] brings those that
// are missing.
package datasets

import (
	_ "embed"
	"fmt"
	"path"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
)

//go:embed sources.txt
var sources string

// Download is one of the paper's inputs, with its instances and the authors' results.
type Download struct {
	Name, Domain string
	Files        []File
}

// File is one file of a data directory, where it may also be kept gzipped.
type File struct {
	// Path is relative to the data directory, with slashes and without ".gz".
	Path string
	// Bytes and SHA256 describe the uncompressed content.
	Bytes  int64
	SHA256 string
	// Unconfirmed marks a checksum that was never checked against a copy.
	Unconfirmed bool
	// Addresses are in the order to try them.
	Addresses []string
}

// Published reports whether the file holds results of the authors, not an input.
func (f File) Published() bool { return strings.HasPrefix(f.Path, "published/") }

// Downloads returns every download, by domain and then by size.
func Downloads() []Download {
	downloads, err := parseSources(sources)
	if err != nil {
		panic(err) // The list is part of the program, and a test reads it.
	}
	return downloads
}

// parseSources reads the format that sources.txt describes at its top.
func parseSources(text string) ([]Download, error) {
	var downloads []Download
	templates := map[string]string{}
	for i, line := range strings.Split(text, "\n") {
		switch fields := strings.Fields(line); {
		case len(fields) == 0 || fields[0][0] == '#':
		case len(fields) == 3 && fields[0] == "source":
			templates[fields[1]] = fields[2]
		case len(fields) == 3 && fields[0] == "download":
			downloads = append(downloads, Download{Name: fields[1], Domain: fields[2]})
		case len(fields) > 3 && len(downloads) > 0:
			f, err := parseFile(fields, templates)
			if err != nil {
				return nil, fmt.Errorf("sources.txt:%d: %w", i+1, err)
			}
			download := &downloads[len(downloads)-1]
			download.Files = append(download.Files, f)
		default:
			return nil, fmt.Errorf("sources.txt:%d: neither a source, a download nor a file of a download", i+1)
		}
	}
	return downloads, nil
}

func parseFile(fields []string, templates map[string]string) (File, error) {
	size, err := strconv.ParseInt(fields[1], 10, 64)
	if err != nil {
		return File{}, err
	}
	f := File{Path: fields[0], Bytes: size}
	f.SHA256, f.Unconfirmed = strings.CutSuffix(fields[2], "?")
	_, below, _ := strings.Cut(f.Path, "/")
	for _, source := range fields[3:] {
		name, date, _ := strings.Cut(source, ":")
		address, ok := templates[name]
		if !ok {
			return File{}, fmt.Errorf("unknown source %q", name)
		}
		address = strings.Replace(address, "{name}", path.Base(f.Path), 1)
		address = strings.Replace(address, "{path}", below, 1)
		f.Addresses = append(f.Addresses, strings.Replace(address, "{date}", date, 1))
	}
	return f, nil
}

// Size spells a number of bytes for people.
func Size(bytes int64) string { return humanize.Bytes(uint64(bytes)) }
