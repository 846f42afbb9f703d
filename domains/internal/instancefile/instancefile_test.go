package instancefile

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
)

func join(fields []string) (domains.Instance, error) {
	if slices.Contains(fields, "666") {
		return domains.Instance{}, errors.New("the domain refuses it")
	}
	return domains.Instance{From: strings.Join(fields, " ")}, nil
}

type reader func(path string, parse func([]string) (domains.Instance, error)) ([]domains.Instance, error)

func readScenario(path string, parse func([]string) (domains.Instance, error)) ([]domains.Instance, error) {
	return ReadScenario(path, 30, 20, parse)
}

func wantInstances(t *testing.T, read reader, name, text string, want ...string) {
	t.Helper()
	instances, err := read(inputtest.File(t, "pairs", text), join)
	var got []string
	for _, in := range instances {
		got = append(got, in.ID+": "+in.From)
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("%s: got %q, %v; want %q", name, got, err, want)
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
	} {
		spellings[text] = text
	}
	for name, text := range spellings {
		for _, read := range []reader{Read, ReadPairs, readScenario} {
			wantInstances(t, read, name, text, "0: 1 2", "10: 3 4")
		}
	}
}

func TestIDsStayText(t *testing.T) {
	wantInstances(t, ReadPairs, "ids", "p 1 2\nc 3 4\n\"to \"\"Köln\"\", fast\" 5 6\n=1+1 7 8\n007a 9 9\n",
		"p: 1 2", "c: 3 4", `to "Köln", fast: 5 6`, "=1+1: 7 8", "007a: 9 9")
}

func TestQuotedStateAfterATextIDIsNoHeader(t *testing.T) {
	for _, header := range []string{"", "name,state\n", "name,\"stack of 3 discs\"\n"} {
		wantInstances(t, Read, header, header+"hard,\"2 0 1\"\n\"easy\",\"1, 0, 2\"\n7,\"0 2 1\"\n", "hard: 2 0 1", "easy: 1 0 2", "7: 0 2 1")
	}
}

func TestQueryFiles(t *testing.T) {
	for name, text := range inputtest.Spellings("c 2\np aux sp p2p 2\nc 1 2\nq 5 6\nq 7 8\n") {
		wantInstances(t, ReadPairs, name, text, "0: 5 6", "1: 7 8")
	}
	for name, text := range inputtest.Spellings("version 1\n0 maps/a.map 30 20 1 2 3 4 2.82842712\n0 my map 2.map 30 20 5 6 7 8 3\n") {
		wantInstances(t, readScenario, name, text, "0: 1 2 3 4", "1: 5 6 7 8")
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		read               reader
		text, place, cause string
	}{
		{Read, "", ":1: ", "no instances"},
		{Read, "# nothing\nid from to\n", ":2: ", "no instances"},
		{Read, "00 1 2\n\n0 3 4\n", ":3: ", `id "0" is repeated from line 1`},
		{Read, "0 1 2\n1 666\n", ":2: ", "the domain refuses it"},
		{Read, "0,1,,2\n", ":1: ", "field 3 is empty"},
		{Read, ",1,2\n", ":1: ", "field 1 is empty"},
		{Read, "0 1 2\n1", ":2: ", "cut off"},
		{Read, "0,\"1 2", ":1: ", "not closed"},
		{Read, "../up 1 2\n", ":1: ", "path separator"},
		{Read, "a\x1b[0m 1 2\n", ":1: ", "control character"},
		{Read, "caf\xe9 1 2\n", ":1: ", "not UTF-8"},
		{Read, strings.Repeat("x", 101) + " 1 2\n", ":1: ", "limit of 100"},
		{Read, "a,b,id\n1,0,0\n", ":1: ", "put the id first"},
		{Read, "id,target,source\n0,2,2,1,1\n", ":1: ", "source before the target"},
		{Read, "0,1,2\n#REF!,#N/A,666\n", ":2: ", "the domain refuses it"},
		{Read, inputtest.Gzip("0 1 2\n")[:20], ":1: ", "cut off"},
		{ReadPairs, "p aux sp p2p 2\nq 1 2\n", ":1: ", "says 2 queries, but the file has 1"},
		{ReadPairs, "p aux sp p2p 1\nq 1\n", ":2: ", `expected "q SOURCE TARGET"`},
		{ReadPairs, "p aux sp p2p many\n", ":1: ", "not a number"},
		{ReadPairs, "c a graph\np sp 2 1\na 1 2 3\n", ":2: ", "holds no queries"},
		{readScenario, "version 1\n0 a.map 31 20 1 2 3 4 5\n", ":2: ", "this one is 30×20"},
		{readScenario, "version 1\n0 a.map 30 20 1 2 3 4\n", ":2: ", "cut off"},
		{readScenario, "version 1\n", ":1: ", "no instances"},
	} {
		path := inputtest.File(t, "pairs", c.text)
		_, err := c.read(path, join)
		inputtest.WantError(t, err, path, c.place, c.cause)
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"id;a;b\n00;\"1 2\";3;\n", "c x\np aux sp p2p 1\nq 1 2\n", "version 1\n0 m 30 20 1 2 3 4 5\n", `"0 1 2"`} {
		f.Add([]byte(seed))
	}
	path := inputtest.File(f, "pairs", "")
	f.Fuzz(func(t *testing.T, raw []byte) {
		if err := os.WriteFile(path, raw, 0o600); err != nil {
			t.Fatal(err)
		}
		for _, read := range []reader{ReadPairs, readScenario} {
			instances, err := read(path, join)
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
