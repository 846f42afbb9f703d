// Package input reads files for the author of a domain, as the built-in domains
// read theirs: plain or gzipped, in UTF-8 or UTF-16, with any line ends. Its
// errors begin with the file and the line.
package input

import (
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/instancefile"
	"github.com/kspbench/kspbench/internal/textfile"
)

// Instances reads an instance file, which is a table as typed or as a spreadsheet
// saves it, with an id in its first column. parse gets the other fields of each
// row, and Instances sets the ID of what it returns.
func Instances(path string, parse func(fields []string) (domains.Instance, error)) ([]domains.Instance, error) {
	return instancefile.Read(path, parse)
}

// Lines calls each for every line that is not blank, without the space around
// it. An error from each ends the reading.
func Lines(path string, each func(line string) error) error {
	file, err := textfile.OpenRaw(path)
	if err != nil {
		return err
	}
	defer file.Close()
	lines := textfile.NewScanner(path, file)
	for lines.Scan() {
		if err := each(string(lines.Bytes())); err != nil {
			return lines.Errorf("%w", err)
		}
	}
	return lines.Err()
}
