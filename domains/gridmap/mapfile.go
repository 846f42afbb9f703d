package gridmap

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kspbench/kspbench/internal/textfile"
)

// maxSide limits the width and the height. Moving AI's largest is about 2,000.
const maxSide = 1 << 15

// parseMap reads a .map file. The grid grows with the rows that are there, and
// never by what the header claims.
func parseMap(lines *textfile.Scanner, r rules) (*grid, error) {
	g := &grid{}
	if err := g.readHeader(lines); err != nil {
		return nil, err
	}
	var rows int64
	for nextLine(lines) {
		if rows++; rows > g.height {
			return nil, lines.Errorf("there are more rows than the header's height of %d; correct it", g.height)
		}
		if err := g.readRow(lines, r); err != nil {
			return nil, err
		}
	}
	if err := lines.Err(); err != nil {
		return nil, err
	}
	if rows < g.height {
		return nil, lines.Errorf("the file ends after %d rows, but the header's height is %d; it is cut off, or the header is wrong (a line that begins with # is a comment)",
			rows, g.height)
	}
	g.findMoves(r)
	return g, nil
}

// nextLine moves past comments. No cell is a c, so DIMACS's comments work too.
func nextLine(lines *textfile.Scanner) bool {
	for lines.Scan() {
		if line := lines.Bytes(); !textfile.IsComment(line) && !bytes.EqualFold(firstWord(line), []byte("c")) {
			return true
		}
		lines.Ignore()
	}
	return false
}

func firstWord(line []byte) []byte {
	if end := bytes.IndexFunc(line, unicode.IsSpace); end >= 0 {
		return line[:end]
	}
	return line
}

func (g *grid) readHeader(lines *textfile.Scanner) error {
	sides := map[string]int64{}
	for nextLine(lines) {
		words := strings.Fields(strings.ToLower(string(lines.Bytes())))
		if comment := slices.IndexFunc(words, textfile.IsComment); comment > 0 {
			words = words[:comment]
		}
		switch key := words[0]; {
		case key == "type" && len(words) == 2:
			// The variant sets the moves, whatever the file suggests.
			lines.Ignore()
		case (key == "width" || key == "height") && len(words) == 2:
			n, err := textfile.Integer(key, words[1])
			switch {
			case err != nil:
				return lines.Errorf("%w", err)
			case sides[key] != 0:
				return lines.Errorf("the %s is repeated; give it once", key)
			case n < 1 || n > maxSide:
				return lines.Errorf("the %s is %d, but the limit is 1 to %d", key, n, maxSide)
			}
			sides[key] = n
		case key == "map" && len(words) == 1:
			if len(sides) < 2 {
				return lines.Errorf(`the header lacks "height ROWS" or "width COLUMNS"; give both before "map"`)
			}
			g.setSize(sides["width"], sides["height"])
			return nil
		default:
			return lines.Errorf(`expected "type octile", "height ROWS", "width COLUMNS" or "map", but found %s`, textfile.Quote(string(lines.Bytes())))
		}
	}
	if err := lines.Err(); err != nil {
		return err
	}
	return lines.Errorf(`the file ends before the line "map"; is it empty or cut off?`)
}

func (g *grid) readRow(lines *textfile.Scanner, r rules) error {
	row := lines.Bytes()
	if cells := firstWord(row); textfile.IsComment(bytes.TrimSpace(row[len(cells):])) {
		row = cells
	}
	for x, c := range row {
		cell, known := r.terrain(c)
		if !known {
			character, _ := utf8.DecodeRune(row[x:])
			return lines.Errorf("unknown cell %q at x = %d; free cells are . G S E, blocked ones @ O, and T and W depend on the rules", character, x)
		}
		if c == 'T' || c == 't' {
			g.trees++
		}
		g.cells = append(g.cells, cell)
	}
	if int64(len(row)) != g.width {
		return lines.Errorf("the row has %d cells, but the header's width is %d%s", len(row), g.width, lines.CutOff())
	}
	g.cells = append(g.cells, make([]terrain, 1<<g.shift-g.width)...)
	return nil
}
