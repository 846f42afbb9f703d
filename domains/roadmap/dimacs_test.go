package roadmap

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
	"github.com/kspbench/kspbench/internal/textfile"
)

const (
	sampleGraph  = "p sp 3 5\na 1 2 900\na 2 1 900\na 2 3 1200\na 2 3 5000000000\na 3 3 9223372036854775807\n"
	samplePlaces = "p aux sp co 3\nv 1 -73530000 41085000\nv 2 -73531000 41085000\nv 3 -73531000 41086000\n"
)

// files returns the settings of a graph and, unless empty, its coordinates.
func files(t testing.TB, graph, places string) domains.Settings {
	values := map[string]string{graphKey: inputtest.File(t, "Añón.gr", graph)}
	if places != "" {
		values[coordinatesKey] = inputtest.File(t, "Añón.co", places)
	}
	return domains.Settings{Values: values}
}

func digests(t *testing.T, settings domains.Settings) [2]string {
	space := inputtest.Open(t, Domain, settings)
	heuristic, _ := space.Heuristic()
	return [2]string{space.Digest(), heuristic}
}

// backwards lists the lines after the header in the other order.
func backwards(text string) string {
	lines := strings.SplitAfter(text, "\n")
	slices.Reverse(lines[1:])
	return strings.Join(lines, "")
}

func TestSpellingsGiveOneDigest(t *testing.T) {
	want := digests(t, files(t, sampleGraph, samplePlaces))
	graphs, places := inputtest.Spellings(sampleGraph), inputtest.Spellings(samplePlaces)
	graphs["order"], places["order"] = backwards(sampleGraph), backwards(samplePlaces)
	graphs["repeats"], places["repeats"] = strings.Replace(sampleGraph, "3 5\n", "3 7\na 2 3 5000000000\na 01 +2 900\n", 1), samplePlaces
	for name := range graphs {
		t.Run(name, func(t *testing.T) {
			if got := digests(t, files(t, graphs[name], places[name])); got != want {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
}

func TestDigestsFollowContent(t *testing.T) {
	base := digests(t, files(t, sampleGraph, samplePlaces))
	unit, paper := files(t, sampleGraph, samplePlaces), files(t, sampleGraph, samplePlaces)
	unit.Variant, paper.Values[heuristicKey] = "UNIT", "Paper"
	for name, c := range map[string]struct {
		settings domains.Settings
		same     [2]bool
	}{
		"a cost":         {files(t, strings.Replace(sampleGraph, "1200", "1201", 1), samplePlaces), [2]bool{false, true}},
		"a wide cost":    {files(t, strings.Replace(sampleGraph, "5000000000", "5000000001", 1), samplePlaces), [2]bool{false, true}},
		"a place":        {files(t, sampleGraph, strings.Replace(samplePlaces, "41086000", "41086001", 1)), [2]bool{true, false}},
		"no coordinates": {files(t, sampleGraph, ""), [2]bool{true, false}},
		"the heuristic":  {paper, [2]bool{true, false}},
		"the variant":    {unit, [2]bool{false, false}},
	} {
		if got := digests(t, c.settings); [2]bool{got[0] == base[0], got[1] == base[1]} != c.same {
			t.Errorf("changing %s turns %v into %v", name, base, got)
		}
	}
}

func TestGraphRefusals(t *testing.T) {
	zipped := inputtest.Gzip(sampleGraph)
	for _, c := range [][3]string{
		{"", ":1: ", "no header"},
		{"c only\nc comments\n", ":2: ", "no header"},
		{"a 1 2 3\n", ":1: ", `expected "p sp VERTICES ARCS"`},
		{samplePlaces, ":1: ", `expected "p sp VERTICES ARCS"`},
		{"p sp 2 1\np sp 2 1\n", ":2: ", `expected "a FROM TO COST"`},
		{"p sp 2 2\na 1 2 3\n", ":2: ", "ends after 1 arcs, but the header on line 1 says 2"},
		{"p sp 2 1\na 1 2 3\na 2 1 3\n", ":3: ", "more arcs than the 1"},
		{"p sp 2 1\na 1 2", ":2: ", "cut off"},
		{zipped[:len(zipped)-3], ":1: ", "gzip stream is cut off"},
		{"p sp 2 1\na 1 2 3 4\n", ":2: ", `expected "a FROM TO COST"`},
		{"p sp 2 1\n\na 1 2 -3\n", ":3: ", "cost -3 is negative"},
		{"p sp 2 1\na 1 2 1.5\n", ":2: ", `cost "1.5" is not a whole number`},
		{"p sp 2 1\na 1 2 1,000\n", ":2: ", `cost "1,000" is not a whole number`},
		{"p sp 2 1\na 1 2 9223372036854775808\n", ":2: ", "does not fit in 64 bits"},
		{"p sp 2 1\na 0 2 1\n", ":2: ", "vertex 0 is out of range"},
		{"p sp 2 1\na 1 4294967297 1\n", ":2: ", "vertex 4294967297 is out of range"},
		{"p sp 0 0\n", ":1: ", "limit"},
		{"p sp 2 -1\n", ":1: ", "limit"},
		{"p sp 4000000000 1\n", ":1: ", "limit"},
		{"p sp 2 4000000000\n", ":1: ", "limit"},
		{"p sp 200000000 1\na 1 200000000 1\n", ":1: ", "without gaps"},
		{"p sp 250000000 1000000000\na 1 250000000 1\n", ":2: ", "cut off"},
	} {
		settings := files(t, c[0], "")
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Domain.Open(settings)
		runtime.ReadMemStats(&after)
		inputtest.WantError(t, err, settings.Values[graphKey], c[1], c[2])
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 4<<20 {
			t.Errorf("refusing %q took %d bytes", c[0], allocated)
		}
	}
}

func TestCoordinateRefusals(t *testing.T) {
	for _, c := range [][3]string{
		{"c x\np aux sp co 3000000000\n", ":2: ", "another graph"},
		{sampleGraph, ":1: ", `expected "p aux sp co VERTICES"`},
		{"p aux sp co 3\nv 1 0 0\nv 2 0 0\n", ":3: ", "ends after 2 vertices"},
		{"p aux sp co 3\nv 1 0 0\nv 1 0 0\n", ":3: ", "vertex 1 is repeated"},
		{"p aux sp co 3\nv 4 0 0\n", ":2: ", "out of range"},
		{"p aux sp co 3\nv 1 -73.53 41.08\n", ":2: ", `longitude "-73.53" is not a whole number`},
		{"p aux sp co 3\nv 1 180000001 0\n", ":2: ", "beyond 180"},
		{"p aux sp co 3\nv 1 37000000 -122000000\n", ":2: ", "beyond 90"},
	} {
		settings := files(t, sampleGraph, c[0])
		_, err := Domain.Open(settings)
		inputtest.WantError(t, err, settings.Values[coordinatesKey], c[1], c[2])
	}
}

// FuzzFiles holds whatever is accepted to the whole contract, heuristics included.
func FuzzFiles(f *testing.F) {
	f.Add(sampleGraph, samplePlaces)
	f.Add("p sp 2 2\na 1 2 0\na 2 1 20000000\n", "p aux sp co 2\nv 1 0 0\nv 2 180000000 1\n")
	f.Fuzz(func(t *testing.T, graphText, placesText string) {
		settings := files(t, graphText, "")
		opened, err := Domain.Open(settings)
		if err != nil {
			inputtest.WantLocated(t, err, settings.Values[graphKey])
			return
		}
		vertices := opened.(*space).graph.Vertices()
		if vertices > 1000 {
			return
		}
		inputtest.CheckProblem(t, inputtest.Problem(t, opened, "1", "1", false), vertices)
		settings.Values[coordinatesKey] = inputtest.File(t, "f.co", placesText)
		for _, heuristic := range heuristics {
			settings.Values[heuristicKey] = heuristic
			if opened, err = Domain.Open(settings); err != nil {
				inputtest.WantLocated(t, err, settings.Values[coordinatesKey])
			} else if _, err := opened.Heuristic(); err == nil {
				inputtest.CheckProblem(t, inputtest.Problem(t, opened, "1", fmt.Sprint(vertices), true), vertices)
			}
		}
	})
}

// FuzzRecord holds the fast way to read a record to the slow one.
func FuzzRecord(f *testing.F) {
	for _, seed := range []string{"a 1 2 3", "a\t01  -2 999999999999999999", "a 1 2 -", "a1 2 3", "a 1 2-3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, line string) {
		lines := textfile.NewScanner("f", strings.NewReader(line))
		if !lines.Scan() {
			return
		}
		if fast, ok := plainRecord(lines.Bytes(), 'a'); ok {
			if slow, err := graphDialect.anyRecord(lines); err != nil || slow != fast {
				t.Errorf("%q reads as %v, and as %v, %v", line, fast, slow, err)
			}
		}
	})
}
