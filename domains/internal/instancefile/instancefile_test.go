package instancefile

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
	"github.com/kspbench/kspbench/internal/textfile"
)

// pairs takes any two values but 666.
func pairs(states States, log *Log) Format {
	return Format{States: states, Values: []string{"A", "B"}, Log: log, Parse: func(v []string) (domains.Instance, error) {
		if slices.Contains(v, "666") || states == Numbers && !textfile.IsDigits(v[0]+v[1]) {
			return domains.Instance{}, errors.New("the domain refuses it")
		}
		return domains.Instance{From: v[0], To: v[1]}, nil
	}}
}

type reader func(path string) ([]domains.Instance, error)

func readScenarios(path string) ([]domains.Instance, error) {
	instances, _, err := Format{States: Numbers, Values: []string{"X", "Y", "X", "Y"}, Parse: func(v []string) (domains.Instance, error) {
		return domains.Instance{From: v[0] + " " + v[1], To: v[2] + " " + v[3]}, nil
	}}.ReadScenarios(path, 30, 20)
	return instances, err
}

func wantInstances(t *testing.T, read reader, name, text string, want ...string) {
	t.Helper()
	instances, err := read(inputtest.File(t, "pairs", text))
	var got []string
	for _, in := range instances {
		got = append(got, strings.TrimSpace(in.ID+": "+in.From+" "+in.To))
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("%q: got %q, %v; want %q", name, got, err, want)
	}
}

func TestSpellings(t *testing.T) {
	spellings := inputtest.Spellings("0 1 2\n10 3 4\n")
	for _, text := range []string{
		"00 1 2\n010 3 4\n",
		"0,1,2\n10,3,4\n",
		"0, 1, 2\n10 ; 3 ; 4\n",
		"id;source;target;;\n0;1;2;;\n;;;;\n10;3;4;;\n",
		"sep=;\nPairs of New York\n\nInstance ID;Start;Goal\n0;1;2\n10;3;4\n",
		",source,target\n0,1.0,2.0\n10.0,3.00,4.0\n",
		"target,note,source,id\n2,far,1,0\n4,,3,10\n",
		"name,from,to,km\n0,1,2,50.5\n10,3,4\n",
		"ID,1,2\n0,1,2\n10,3,4\n",
		"\"id\",\"from\",\"to\"\n\"0\",\"1\",\"2\"\n\"10\",\"3\",\"4\"\n",
		"0,\"1 2\"\n10,\"3,4\"\n",
		"\"0 1 2\"\n\"10 3 4\"\n",
		"0 1 2\n\uFEFF10 3 4\n\x1a",
		"0 1,2\n10 3,4\n",
		"0: (1)-(2)\n10: 3 -> 4\n",
		"0;1,0;2,0\n10;3,00;4,0\n",
		"0 1.000000e+00 2.000000\n1.0e+01 3 4\n",
		"Pairs of 2024, part 2\nid,from,to\n0,1,2\nid,from,to\n10,3,4\n",
		"\tDestination\tOrigin\n0\t2\t1\n10\t4\t3\n",
		"# target source id\n2 1 0\n4 3 10\n",
		"a,b,id\n1,2,0\n3,4,10\n",
		"FromNodeId|from_name|start_time|ToNodeId|Query ID\n1|a b|9|2|0\n3|c, d|9|4|10\n",
		"id,note,from,to\n0,\"two\nlines\",1,2\n10,,3,4\n",
	} {
		spellings[text] = text
	}
	for name, text := range spellings {
		log := &Log{}
		wantInstances(t, pairs(Numbers, log).ReadPairs, name, text, "0: 1 2", "10: 3 4")
		if notices := log.Notices(); slices.ContainsFunc(notices, func(n string) bool { return !strings.Contains(n, "taken for ids") }) {
			t.Errorf("%q: %q", name, notices)
		}
	}
}

func TestFilesWithoutIDs(t *testing.T) {
	for _, text := range []string{
		"1 3\n2 3\n", "1;3\n2;3\n", "source,target\n1,3\n2,3\n", "source,target,distance\n1,3,2\n2,3,1\n", "origin,destination,trips\n1,3,4\n2,3,2\n",
		"origin,destination,trips\n,,a day\n1,3,4\n2,3,2\n", "to,trips,from\n3,4,1\n3,4,2\n", "trips,u,v\n4,1,3\n4,2,3\n", "# from to km\n1 3 7\n2 3 7\n", "von;nach\n1;3\n2;3\n", ",0,1\n0,1,3\n1,2,3\n",
	} {
		log := &Log{}
		if wantInstances(t, pairs(Numbers, log).ReadPairs, text, text, "0: 1 3", "1: 2 3"); log.Notices() != nil {
			t.Errorf("%q: %q", text, log.Notices())
		}
	}
	for _, text := range []string{"1 2 3 4\n", "goal_y,goal_x,start_y,start_x\n4,3,2,1\n", "x1,x2,y1,y2\n1,3,2,4\n", "to;from\n3,4;1,2\n", "(1, 2)-(3, 4)\n", "sy sx gy gx len\n2 1 4 3 9.5\n"} {
		wantInstances(t, readScenarios, text, text, "0: 1 2 3 4")
	}
}

func TestDoubtsGetANotice(t *testing.T) {
	for text, want := range map[string]string{
		"17 3 2\n5 3 1\n":                `:1: the first column was taken for ids, which gives the instance "17" from "3" to "2"`,
		"von,nach,km\n1,3,2\n2,3,1\n":    ":2: the first column was taken for ids",
		"trips,to,from\n20,3,1\n3,4,2\n": `:1: the column "trips" was taken for ids, which gives the instance "20" from "1" to "3"`,
		"from node to node km\n1 2 3\n":  `:1: the header has 5 names, but the rows have 3 fields, which gives an instance without an id from "1" to "3"`,
		"id from node to node\n0 1 2\n":  "", "name from to note\nfar 1 2\n": "",
		"ziel,start\n3,1\n":            `:1: in spite of the name "start", the columns went by position`,
		"nr;goal;anfang\n1;3;1\n":      `:1: in spite of the name "goal"`,
		"start,ziel\n3,1\n":            "",
		"pair,from,to\n1,3,1\n2,4,2\n": "", "route,from,to\nfar,3,1\n": "",
		"1 3 2\n2 3 1\n": "", "id,a,b\n17,3,2\n": "", "# id source target\n17 3 2\n": "", "far 3 2\n": "",
	} {
		log := &Log{}
		_, err := pairs(Numbers, log).Read(inputtest.File(t, "pairs", text))
		if got := strings.Join(log.Notices(), "\n"); err != nil || !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestRowBeforeColumnGetsANotice(t *testing.T) {
	for header, want := range map[string]int{"row1,col1,row2,col2": 1, "y,x,y,x": 1, "x,y,x,y": 0, "y1,x1,y2,x2": 0} {
		cells := Format{States: Numbers, Values: []string{"X", "Y", "X", "Y"}, Log: &Log{}, Parse: func([]string) (domains.Instance, error) {
			return domains.Instance{}, nil
		}}
		if _, err := cells.Read(inputtest.File(t, "cells", header+"\n0,2,2,0\n")); err != nil || len(cells.Log.Notices()) != want {
			t.Errorf("%s: got %q, %v; want %d notices", header, cells.Log.Notices(), err, want)
		}
	}
}

func TestAMissingTargetShiftsNoColumn(t *testing.T) {
	for _, text := range []string{
		"query,from,to\n1,2,3\n2,3,\n", "query from to\n1 2 3\n2 3\n", "from,km,to\n1,2,3\n2,3,\n", "id,from,km,to\n0,1,2,3\n1,2,3,\n",
	} {
		path := inputtest.File(t, "pairs", text)
		_, err := pairs(Numbers, &Log{}).Read(path)
		inputtest.WantError(t, err, path, ":3: ", `nothing under "to"`)
	}
	wantInstances(t, pairs(Numbers, nil).Read, "names of two words", "id from node to node\n7 1 2\n", "7: 1 2")
}

func TestIDsStayText(t *testing.T) {
	read := pairs(Numbers, nil).ReadPairs
	wantInstances(t, read, "ids", "p 1 2\nc 3 4\n\"to \"\"Köln\"\", fast\" 5 6\n=1+1 7 8\n007a 9 9\ncaf\xe9 1 1\n",
		"p: 1 2", "c: 3 4", `to "Köln", fast: 5 6`, "=1+1: 7 8", "007a: 9 9", "café: 1 1")
	for _, text := range []string{"id,source,target\nOld Harbour,1,4\nPier #4,2,3\n", "Old Harbour;1;4\nPier #4;2;3\n", "Old Harbour\t1\t4\nPier #4\t2\t3\n"} {
		wantInstances(t, read, text, text, "Old Harbour: 1 4", "Pier #4: 2 3")
	}
}

func TestStatesThatAreWords(t *testing.T) {
	towers := Format{Parse: func(v []string) (domains.Instance, error) {
		if len(v) != 1 || strings.Trim(v[0], "ABC") != "" {
			return domains.Instance{}, errors.New("no tower")
		}
		return domains.Instance{From: v[0]}, nil
	}}
	for _, header := range []string{"", "name,state\n", "Some small towers\n", "id tower\n"} {
		wantInstances(t, towers.Read, header, header+"hard,AAB\neasy,CCB\n", "hard: AAB", "easy: CCB")
	}
	wantInstances(t, towers.Read, "no ids", "state\nAAB\nCCB\n", "0: AAB", "1: CCB")
	wantInstances(t, towers.Read, "named", "moves,state\n7,AAB\n7,CCB\n", "0: AAB", "1: CCB")
	path := inputtest.File(t, "towers", "hard AXB\neasy CCB\n")
	_, err := towers.Read(path)
	inputtest.WantError(t, err, path, ":1: ", "no tower")
}

func TestQueryFiles(t *testing.T) {
	for name, text := range inputtest.Spellings("c 2\np aux sp p2p 2\nc 1 2\nq 5 6\nq 7 8\n") {
		wantInstances(t, pairs(Numbers, nil).ReadPairs, name, text, "0: 5 6", "1: 7 8")
	}
	for name, text := range inputtest.Spellings("version 1\n0 maps/a.map 30 20 1 2 3 4 2.82842712\n0 my map 2.map 30.0 20 5 6 7 8 3,5\n") {
		wantInstances(t, readScenarios, name, text, "0: 1 2 3 4", "1: 5 6 7 8")
	}
}

func TestRefusals(t *testing.T) {
	read := pairs(Numbers, &Log{}).ReadPairs
	for _, c := range []struct {
		read               reader
		text, place, cause string
	}{
		{read, "", ":1: ", "no instances"},
		{read, "# nothing\nid from to\n", ":2: ", "no instances"},
		{read, "00 1 2\n\n0 3 4\n", ":3: ", `id "0" is repeated from line 1`},
		{read, "0 1 2\n1 2 666\n", ":2: ", "the domain refuses it"},
		{read, "0,1,,2\n", ":1: ", "field 3 is empty"},
		{read, ",1,2\n", ":1: ", "field 1 is empty"},
		{read, "0 1 2\n1", ":2: ", "cut off"},
		{read, "0,\"1 2", ":1: ", "not closed"},
		{read, "../up 1 2\n", ":1: ", "path separator"},
		{read, "a\x1b[0m 1 2\n", ":1: ", "control character"},
		{read, "0 1 2\n3 4\n", ":2: ", `as on line 1, but found "3 4"`},
		{read, "a b\nc-d e\n", ":1: ", `no line is an instance: expected "ID A B" or "A B"`},
		{read, strings.Repeat("x", 101) + " 1 2\n", ":1: ", "limit of 100"},
		{read, "id,source,target\nPier 2,1\n", ":2: ", "expected"},
		{read, "origin,stop,trips\n1,2,3\n", ":2: ", "a header that names these"},
		{read, "0 7.000 2\n", ":1: ", "refuses"},
		{read, "id,target,source\n0,2,2,1,1\n", ":2: ", "cannot be matched to the 3 names on line 1"},
		{read, "0,1,2\n#REF!,#N/A,666\n", ":2: ", "the domain refuses it"},
		{read, inputtest.Gzip("0 1 2\n")[:20], ":1: ", "cut off"},
		{read, "p aux sp p2p 2\nq 1 2\n", ":1: ", "says 2 queries, but the file has 1"},
		{read, "p aux sp p2p 1\nq 1\n", ":2: ", `expected "q SOURCE TARGET"`},
		{read, "p aux sp p2p many\n", ":1: ", "not a number"},
		{read, "c a graph\np sp 2 1\na 1 2 3\n", ":2: ", "holds no queries"},
		{readScenarios, "version 1\n0 a.map 31 20 1 2 3 4 5\n", ":2: ", "this one is 30×20"},
		{readScenarios, "version 1\n0 a.map 30 20 1 2 3 4", ":2: ", "cut off"},
		{readScenarios, "version 2\nheight 3\n", ":1: ", "version 2 are not read"},
		{readScenarios, "version 1\n", ":1: ", "no instances"},
	} {
		path := inputtest.File(t, "pairs", c.text)
		_, err := c.read(path)
		inputtest.WantError(t, err, path, c.place, c.cause)
		if strings.HasSuffix(c.text, "\n") && strings.Contains(fmt.Sprint(err), "cut off?") {
			t.Errorf("%q is complete, but gives %v", c.text, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"id;a;b\n00;\"1 2\";3;\n", "c x\np aux sp p2p 1\nq 1 2\n", "version 1\n0 m 30 20 1 2 3 4 5\n", `"0 1 2"`, "t\nto,name,from\n1,\"a\nb\",2\n", "# from to\na: (1)-(2)\n"} {
		f.Add([]byte(seed))
	}
	path := inputtest.File(f, "pairs", "")
	f.Fuzz(func(t *testing.T, raw []byte) {
		if err := os.WriteFile(path, raw, 0o600); err != nil {
			t.Fatal(err)
		}
		for _, read := range []reader{pairs(Numbers, &Log{}).ReadPairs, pairs(Names, &Log{}).ReadPairs, pairs(Words, nil).Read, readScenarios} {
			instances, err := read(path)
			if err != nil {
				inputtest.WantLocated(t, err, path)
				continue
			}
			seen := map[string]bool{"": true}
			for _, in := range instances {
				if seen[in.ID] || in.From == "" {
					t.Errorf("instance %+v is empty or repeated", in)
				}
				seen[in.ID] = true
			}
		}
	})
}
