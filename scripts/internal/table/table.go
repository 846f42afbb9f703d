// Package table reads named columns from the CSV files of kspbench and of the
// paper's authors. [Read] calls a function with those columns of each row.
package table

import (
	"compress/gzip"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
)

// Read calls each with these columns of every row, in a reused slice. It unpacks
// a file whose name ends in .gz, and refuses one without rows. A column whose name
// is given with a final ? may be absent, and is then empty.
func Read(path string, comma rune, columns []string, each func(row []string) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	var text io.Reader = file
	if strings.HasSuffix(path, ".gz") {
		if text, err = gzip.NewReader(file); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
	}
	rows := csv.NewReader(text)
	rows.Comma, rows.LazyQuotes = comma, true
	header, err := rows.Read()
	if err != nil {
		return fmt.Errorf("%s:1: no header: %w", path, err)
	}
	at := make([]int, len(columns))
	for i, column := range columns {
		name, optional := strings.CutSuffix(column, "?")
		if at[i] = slices.Index(header, name); at[i] < 0 && !optional {
			return fmt.Errorf("%s:1: no column %q", path, column)
		}
	}
	picked := make([]string, len(columns))
	for count := 0; ; count++ {
		row, err := rows.Read()
		switch {
		case errors.Is(err, io.EOF) && count == 0:
			return fmt.Errorf("%s:1: no row follows the header", path)
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return fmt.Errorf("%s: %w", path, err)
		}
		for i := range picked {
			if at[i] >= 0 {
				picked[i] = row[at[i]]
			}
		}
		if err := each(picked); err != nil {
			line, _ := rows.FieldPos(0)
			return fmt.Errorf("%s:%d: %w", path, line, err)
		}
	}
}
