package graph

import "strings"

// foreignKind names the format that a file begins like, if that is a usual one for
// graphs and no list of edges. Only a file that fails as a table is asked, since a
// vertex may have any name.
func foreignKind(first string) string {
	for _, f := range [...]struct{ start, kind string }{
		{`<(\?xml|graphml|gexf|osm)\b`, "XML, such as GraphML"},
		{`<(!doctype html|html)\b`, "a web page"},
		{`[\[{][\[{ ]*("|$)|\[\[`, "JSON"},
		{`(strict )?(di)?graph\b.*\{`, "Graphviz's DOT"},
		{`graph *(\[|$)|creator "`, "GML"},
		{`\*(vertices|network)\b`, "Pajek's format"},
	} {
		if pattern(`(?i)^(` + f.start + `)`)().MatchString(strings.TrimSpace(first)) {
			return f.kind
		}
	}
	return ""
}

// readTableOrExplain is readTable, with the real cause for a file of another format.
func (e *edges) readTableOrExplain(columns []string) error {
	var first line
	if len(e.head) > 0 {
		first = e.head[0]
	}
	err := e.readTable(columns)
	if err == nil {
		return nil
	}
	if kind := foreignKind(first.text); kind != "" {
		e.line = first.number
		return e.errorf(`this looks like %s, which is not read; export the edges one a line, as "SOURCE TARGET COST"`, kind)
	}
	return err
}
