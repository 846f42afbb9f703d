// Package input reads files for the author of a domain, as the built-in domains
// read theirs: plain or gzipped, in UTF-8 or UTF-16, with any line ends. Its
// errors begin with the file and the line.
//
// A space calls [Instances] for a file of instances, and [Lines] for any other text.
package input

import (
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/instancefile"
	"github.com/kspbench/kspbench/internal/textfile"
)

// Instances reads an instance file, which is a table as typed or as a spreadsheet
// saves it. parse gets the words of each row without its id, and Instances sets the
// ID of what it returns. The id is the first column, unless a header says otherwise.
// If parse takes the rows only whole, they have no ids, and are numbered from 0.
// parse is thus tried on several readings of a row, and should have no side effects.
func Instances(path string, parse func(fields []string) (domains.Instance, error)) ([]domains.Instance, error) {
	return instancefile.Format{Parse: parse}.Read(path)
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
