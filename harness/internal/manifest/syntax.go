package manifest

import (
	"bytes"
	"errors"
	"io"
	"sort"
	"strings"

	"gopkg.in/yaml.v3"
)

// parseYAML returns the root of the one document in text.
func parseYAML(file string, text []byte) (*yaml.Node, error) {
	documents, err := decodeDocuments(text)
	switch {
	case err != nil:
		return nil, explainSyntax(file, text, err)
	case len(documents) == 0:
		return nil, Position{file, 1}.Errorf("the manifest is empty; 'kspbench init' writes some to start from")
	case len(documents) > 1:
		return nil, Position{file, documents[1].Line}.Errorf("a second YAML document; put each manifest in a file of its own")
	}
	return documents[0].Content[0], nil
}

// decodeDocuments returns the first two documents that are not empty.
func decodeDocuments(text []byte) ([]*yaml.Node, error) {
	var documents []*yaml.Node
	for decoder := yaml.NewDecoder(bytes.NewReader(text)); len(documents) < 2; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if len(document.Content) > 0 && !isNull(document.Content[0]) {
			documents = append(documents, &document)
		}
	}
	return documents, nil
}

// explainSyntax places a syntax error and says what to do about it. The library
// names the line where the enclosing block began, or the one before, or none;
// the line at fault is the first with which the same error appears.
func explainSyntax(file string, text []byte, err error) error {
	lines := bytes.SplitAfter(bytes.TrimSuffix(text, []byte("\n")), []byte("\n"))
	i := sort.Search(len(lines)-1, func(i int) bool {
		_, early := decodeDocuments(bytes.Join(lines[:i+1], nil))
		return early != nil && early.Error() == err.Error()
	})

	cause := strings.TrimPrefix(err.Error(), "yaml: ")
	if strings.HasPrefix(cause, "line ") {
		_, cause, _ = strings.Cut(cause, ": ")
	}
	advice := "check the indentation, and put text with special characters in quotes"
	switch {
	case bytes.HasPrefix(lines[i], []byte("```")):
		advice = "remove the Markdown fence around the manifest"
	case strings.Contains(cause, "node content"):
		advice = "look for an empty list item, or for the file being cut off"
	case strings.Contains(cause, "','"):
		advice = "look for a missing comma or bracket, a {placeholder} outside quotes, or the file being cut off"
	case strings.Contains(cause, "end of stream"):
		advice = "look for an open quote, or for the file being cut off"
	case strings.Contains(cause, "anchor"):
		advice = "define it with & first, or put text that begins with * in quotes"
	}
	return Position{file, i + 1}.Errorf("not valid YAML: %s; %s", cause, advice)
}

// plainSpaces replaces the no-break spaces that text copied from a page has where
// YAML needs plain ones: in indentation, and after a dash, a colon or a comma.
func plainSpaces(text []byte) []byte {
	before := '\n'
	var out []byte
	for piece := range bytes.SplitAfterSeq(text, []byte("\u00a0")) {
		rest, found := bytes.CutSuffix(piece, []byte("\u00a0"))
		if len(rest) > 0 {
			before = rune(rest[len(rest)-1])
		}
		if found && strings.ContainsRune("\n\t -:,", before) {
			out = append(append(out, rest...), ' ')
		} else {
			out = append(out, piece...)
		}
	}
	return out
}

// expandTabs replaces the tabs in each line's indentation, which YAML forbids,
// with spaces up to the next multiple of width. A list's dashes count as indentation.
func expandTabs(text []byte, width int) []byte {
	var out []byte
	for line := range bytes.Lines(text) {
		rest := bytes.TrimLeft(line, " \t-")
		start := len(out)
		for _, c := range line[:len(line)-len(rest)] {
			if c == '\t' {
				out = append(out, bytes.Repeat([]byte(" "), width-(len(out)-start)%width)...)
			} else {
				out = append(out, c)
			}
		}
		out = append(out, rest...)
	}
	return out
}

func isNull(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.ShortTag() == "!!null" }
