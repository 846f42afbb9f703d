package main

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// instances returns the fields of the cell's instances, each starting with its id.
func (b *bench) instances(c cell) ([][]string, error) {
	path, err := b.plain(c.instances)
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var instances [][]string
	for line := range strings.Lines(string(text)) {
		if fields := strings.Fields(line); len(fields) > 2 {
			instances = append(instances, fields)
		}
	}
	if len(instances) < c.skip+c.n {
		return nil, fmt.Errorf("%s has fewer than %d instances", c.instances, c.skip+c.n)
	}
	return instances[c.skip:][:c.n], nil
}

// plain returns an uncompressed copy of a data file, which the peer needs.
func (b *bench) plain(name string) (string, error) {
	path := filepath.Join(b.scratch, filepath.Base(name))
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	file, err := os.Open(filepath.Join(b.data, name+".gz"))
	zipped := err == nil
	if !zipped {
		if file, err = os.Open(filepath.Join(b.data, name)); err != nil {
			return "", err
		}
	}
	defer file.Close()
	var content io.Reader = file
	if zipped {
		if content, err = gzip.NewReader(file); err != nil {
			return "", fmt.Errorf("%s: %w", file.Name(), err)
		}
	}
	out, err := os.Create(path)
	if err != nil {
		return "", err
	}
	_, err = io.Copy(out, content)
	return path, errors.Join(err, out.Close())
}

// files returns the cell's input files by the key that both programs give them.
func (b *bench) files(c cell) (map[string]string, error) {
	names := map[string]map[string]string{
		"roadmap": {"graph": c.input + ".gr", "coordinates": c.input + ".co"},
		"map":     {"map": c.input},
	}[c.domain]
	files := map[string]string{}
	for key, name := range names {
		var err error
		if files[key], err = b.plain(name); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// write puts a file in the scratch folder, where both programs run.
func (b *bench) write(name, text string) error {
	return os.WriteFile(filepath.Join(b.scratch, name), []byte(text+"\n"), 0o600)
}
