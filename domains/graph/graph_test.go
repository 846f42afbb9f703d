package graph

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
	"github.com/kspbench/kspbench/internal/decimal"
)

// settings returns those of a file. keys are further ones, each followed by its value.
func settings(t testing.TB, text string, keys ...string) domains.Settings {
	values := map[string]string{edgesKey: inputtest.File(t, "rües.csv", text)}
	for pair := range slices.Chunk(keys, 2) {
		values[pair[0]] = pair[1]
	}
	return domains.Settings{Values: values}
}

// arcs spells all arcs of a space, in the order of the alphabet.
func arcs(t testing.TB, opened domains.Space) string {
	s := opened.(*space)
	name := string(s.names.at(0))
	p := inputtest.Problem(t, s, name, name, false)
	var all []string
	for from := range algorithms.State(s.graph.Vertices()) {
		for _, a := range p.Successors(from, nil) {
			all = append(all, fmt.Sprintf("%s>%s=%s", p.Format(from), p.Format(a.To), decimal.Format(a.Cost, domains.ScaleOf(p).Places)))
		}
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

func TestSpellingsGiveOneDigest(t *testing.T) {
	const plain = "1 2 4.5\n2 3 5\n"
	spellings := inputtest.Spellings(plain)
	delete(spellings, "comments") // Here c may be a vertex.
	delete(spellings, "comments in Latin-1")
	for _, text := range []string{
		"2 3 5.000\n1 2 0.45e1\n", "1,2,4.5\n2,3,5\n", "1, 2, 4.5 # a, b\n2, 3, 5\n", "1;2;4,5\n2;3;5\n", "1\t2\t4,5\n2\t3\t5\n", "1 2 4,5\n2 3 5\n", "1 2\t4.5\n2\t3 5\n",
		"1,2,\"4,5\"\n\"2\",\"3\",\"5\"\n", "\"1,2,4.5\"\n\"2,3,5\"\n", "1 2 4.5\n2.0 3 5\n", "3\n" + plain, "3 2\n" + plain, "3\n2\n" + plain, "Streets\n" + plain,
		"sep=;\nStreets of 2024;;\n;;\nFrom;To;Length (km);;\n1;2;4,5;;\n;;;\n2;3;5;;\n",
		"weight,target,source\n4.5,2,1\nweight,target,source\n5,3,2\n",
		",source,target,weight\n0,1,2,4.5\n1,2,3,5.0\n", "\tu\tv\tw\n0\t1\t2\t4.5\n1\t2\t3\t5\n",
		"\"from\" \"to\" \"cost\"\n\"1\" 1 2 4.5\n\"2\" 2 3 5\n",
		"# Nodes: 3 Edges: 2\n# Weight\tFromNodeId\tToNodeId\n4.5\t1\t2\n5\t2\t3\n",
		"1 2 {'name': 'a, b: {c', 'weight': 4.5}\n2 3 {'weight': np.float64(5.0)}\n", "1,2,{'length': 4.5, 'lanes': 2}\n2,3,{'length': 5}\n",
		"u,v,key,osmid,name,oneway,length,geometry\n1,2,0,\"[7, 8]\",\"Main\n# St\",True,4.5,\"LINESTRING (1 2, 3 4)\"\n2,3,0,9,,False,5,\n",
		" id | source | target | cost\n----+--------+--------+------\n  1 |      1 |      2 |  4.5\n  2 |      2 |      3 |    5\n(2 rows)\n",
		"c x\np sp 3 2\na 1 2 4.5\nc 1 2\na 2 3.0 5\n",
		"%%MatrixMarket matrix coordinate real general\n% x\n3 3 2\n1 2 4.5e+00\n2 3 5\n",
	} {
		spellings[text] = text
	}
	want := inputtest.Open(t, Domain, settings(t, plain)).Digest()
	for name, text := range spellings {
		if s, err := Domain.Open(settings(t, text)); err != nil {
			t.Errorf("%q: %v", name, err)
		} else if got := arcs(t, s); got != "1>2=4.5 2>3=5" || s.Digest() != want || s.Notices() != nil {
			t.Errorf("%q: got %s, %s and the notices %q", name, got, s.Digest(), s.Notices())
		}
	}
	for _, text := range []string{"1 2 45\n2 3 50\n", "1 2 4.5\n2 4 5\n", plain + "2 3 5\n"} {
		if inputtest.Open(t, Domain, settings(t, text)).Digest() == want {
			t.Errorf("%q has the same digest", text)
		}
	}
}

func TestReadings(t *testing.T) {
	for _, c := range []struct{ text, columns, direction, want, notice string }{
		{text: "a b\nc d\n", want: "a>b=1 c>d=1"},
		{text: "s t\nt u\nu v\n", want: "s>t=1 t>u=1 u>v=1"},
		{text: "source,target\nsource,target\n", want: "source>target=1"},
		{text: "New York,Los Angeles\nRoute 1,Route 2\n", want: "New York>Los Angeles=1 Route 1>Route 2=1"},
		{text: "Pier #4,\"Paris, \"\"TX\"\"\",2\n007,7,0\n", want: `007>7=0 Pier #4>Paris, "TX"=2`},
		{text: "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", want: "(0, 0)>(0, 1)=1 (0, 1)>(1, 1)=1"},
		{text: "1.0,2.0,3\n1.10,1.1,4\n", want: "1.0>2.0=3 1.10>1.1=4"},
		{text: "K\xf6ln;Z\xfcrich;2\n", want: "Köln>Zürich=2", notice: ":1: a name is not UTF-8"},
		{text: "1 2\n3E+00 4\nNaN 3\n", want: "1>2=1 3>4=1 NaN>3=1", notice: `but "NaN" is not`},
		{text: "a b 1\na b 1\na b 2\n", want: "a>b=1 a>b=1 a>b=2", notice: "some rows (1) repeat"},
		{text: "a b 1\nb b 2\n", direction: undirected, want: "a>b=1 b>a=1 b>b=2"},
		{text: "# Undirected graph: x\n0\t1\n", want: "0>1=1", notice: ":1: the file calls its graph undirected"},
		{text: "a b {'weight': 2}\nb c {}\n", want: "a>b=2 b>c=1", notice: `:2: an edge has no attribute "weight"`},
		{text: "a b {'km': 2, 'toll': 7}\n", columns: "source,target,toll", want: "a>b=7"},
		{text: "3 2\n1 2\n2 3\n", want: "1>2=1 2>3=1", notice: ":1: the line was taken for the numbers of vertices and edges"},
		{text: "3 1\n1 2\n2 3\n", want: "1>2=1 2>3=1 3>1=1"},
		{text: "1 1 7\n1 2 3\n", want: "1>1=7 1>2=3"},
		{text: "My streets 2024\n1 2 3\n2 3 4\n", want: "1>2=3 2>3=4", notice: ":1: "},
		{text: "Two streets\nA B 3\n", want: "A>B=3", notice: `:1: "Two streets" was taken for a title`},
		{text: "von;nach;Kosten\nA;B;3\n", want: "A>B=3", notice: `"von" was taken for the source, "nach" for the target, and "Kosten" for the cost`},
		{text: "1 2 3 99\n", want: "1>2=3", notice: "--columns 1,2,3"},
		{text: "1 2 3 99\n", columns: "2,3,4", want: "2>3=99"},
		{text: "a,b,x\nb,c,y\n", columns: "1,2", want: "a>b=1 b>c=1"},
		{text: "u,v,length,travel_time\n1,2,3,4\n", want: "1>2=3", notice: `"length" for the cost`},
		{text: "p,q,r,s\n1,2,3,4\n", columns: "Q, p, s", want: "2>1=4"},
		{text: "p,q,r,s\n1,2,3,4\n", columns: "2,1,4", want: "2>1=4"},
		{text: "id,source,target,cost,reverse_cost\n1,1,2,3,4\n2,2,3,-1,5\n", want: "1>2=3 2>1=4 3>2=5", notice: ":3: beside a reverse cost"},
		{text: "p sp 3 2\na 0 1 4\na 1 2 5\n", want: "0>1=4 1>2=5"},
		{text: "~ init_node term_node length\n 1 2 6\n 2 3 4\n", want: "1>2=6 2>3=4"},
		{text: "from to length (m)\n1 2 6\n", want: "1>2=6"},
		{text: "name from to cost note\nx 1 2 6\n", want: "1>2=6", notice: ":1: the header has 5 names, but the rows have 4 fields"},
		{text: "1 -> 2 7\n2 -> 3 4\n", columns: "1,3,4", want: "1>2=7 2>3=4"},
		{text: "Source,Target,Type,Weight\n1,2,Undirected,3\n", want: "1>2=3", notice: ":2: the file calls its graph undirected"},
		{text: "Source,Target,Type,Weight\n1,2,Undirected,3\n", direction: undirected, want: "1>2=3 2>1=3"},
		{text: "from,to\na,#go\n#go,b\n", want: "a>#go=1", notice: `:3: the line was taken for a comment, though there is a vertex "#go"`},
		{text: "# tags\nfrom,to\na,#go\n\"#go\",b\n", want: "#go>b=1 a>#go=1"},
		{text: "from,to\na,b\n#b,c\n", want: "a>b=1"},
		{text: "graph\n<html> b\n", want: "<html>>b=1"},
		{text: "p edge 2 1\ne 1 2\n", want: "1>2=1 2>1=1"},
		{text: "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n", direction: undirected, want: "1>2=1 2>1=1 2>2=1"},

		{text: "a;b;1.234,5\nb;c;2.000\nc;d;1 000\n", want: "a>b=1234.5 b>c=2000 c>d=1000", notice: `:2: the cost "2.000" was read as 2000`},
		{text: "a,b,\"1,234\"\nb,c,2.5\n", want: "a>b=1234 b>c=2.5", notice: "read as 1234"},
		{text: "a;b;1,234\n", want: "a>b=1.234", notice: "read with a decimal comma"},
		{text: "a,b,81.107\n", want: "a>b=81.107"},
		{text: "a b 9223372036854775807\nb c 9223372036854775806\n", want: "a>b=9223372036854775807 b>c=9223372036854775806"},
		{text: "a b 0.30000000000000004\nb c 1e-17\n", want: "a>b=0.30000000000000004 b>c=0.00000000000000001"},
		{text: "a b 0.30000000000000004\nb c 5000\n", want: "a>b=0.3 b>c=5000", notice: "1 of the 2 were rounded to multiples of 0.00000000000001, each by at most 0.000000000000005"},
		{text: "a b 1e20\nb c 149\n", want: "a>b=100000000000000000000 b>c=100", notice: "multiples of 100, each by at most 50"},
	} {
		s, err := Domain.Open(settings(t, c.text, columnsKey, c.columns, directionKey, c.direction))
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if got, notices := arcs(t, s), strings.Join(s.Notices(), "\n"); got != c.want || !strings.Contains(notices, c.notice) || c.notice == "" && notices != "" {
			t.Errorf("%q: got %s and the notices %q; want %s and %q", c.text, got, notices, c.want, c.notice)
		}
	}
}

func TestRefusals(t *testing.T) {
	const matrix = "%%MatrixMarket matrix coordinate real general\n"
	for _, c := range [][4]string{
		{"", ":1: ", "no edges"},
		{"# x\nfrom,to\n", ":2: ", "no edges"},
		{"a,b,1\nb,c,-2\n", ":2: ", `cost "-2" is negative`},
		{"source,target,cost\na,b,-1\n", ":2: ", "negative"},
		{"a,b,1\n\nb,c,\n", ":3: ", "cost is empty"},
		{"a,b,\nc,d,1\n", ":1: ", "cost is empty"},
		{"1 2\n2 3 5\n3 4 5\n3 1 5\n", ":1: ", "an edge without its cost"},
		{"1,2,\n2,3,5\n1,3,7\n", ":1: ", "an edge without its cost"},
		{"1 -> 2\n2 -> 3\n", ":1: ", "or --columns 1,3"},
		{"a -- b 2\nb -- c 3\n", ":1: ", "or --columns 1,3,4"},
		{"edge id from to cost\n7 1 2 3\n", ":1: ", "the header has 5 names, but the rows have 4 fields"},
		{`{"links":[{"source":1,"target":2}]}`, ":1: ", "looks like JSON"},
		{"[\n  {\"source\": 1, \"target\": 2}\n]\n", ":1: ", "looks like JSON"},
		{"<?xml version=\"1.0\"?>\n<graphml>\n<edge source=\"a\" target=\"b\"/>\n</graphml>\n", ":1: ", "looks like XML"},
		{"// roads\ndigraph G {\n a -> b;\n}\n", ":2: ", "looks like Graphviz's DOT"},
		{"graph [\n node [\n id 0\n ]\n]\n", ":1: ", "looks like GML"},
		{"*Vertices 2\n1 \"a\"\n2 \"b\"\n*Arcs\n1 2 4\n", ":1: ", "looks like Pajek's format"},
		{"a,b,1\nb,c,NaN\n", ":2: ", `"NaN" is not a number`},
		{"a,b,NaN\nc,d,1\n", ":1: ", "not a number"},
		{"a,b,x\nb,c,1\n", ":1: ", "not a number"},
		{"1,2,x\n3,4,1\n", ":1: ", "not a number"},
		{"a,b,1\nb,c,1.2.3\n", ":2: ", "not a number"},
		{"a,b,1\n,c,2\n", ":2: ", "source in column 1 is empty"},
		{"a,b,1\n#N/A,c,2\n", ":2: ", "failed formula"},
		{"a,b,1\nb,c,2\nc", ":3: ", "cut off"},
		{"from,to,cost\na,b,1,5\n", ":2: ", "the row has 4 fields, but line 1 has 3"},
		{"a,b,1\nb,c,2\nc,d,1,5\n", ":3: ", "the row has 4 fields"},
		{"a,b,1\n\"b,c,2\nc,\"d\",3\n", ":2: ", "not closed"},
		{"a,b,1\n\"b\nb\",c,2\n", ":2: ", "control character"},
		{"a,b,\"1,234\"\nb,c,950\n", ":1: ", "may be 1 and a fraction or 1234"},
		{"from,to,length,time\n1,2,3,4\n", ":1: ", `"from", "to", "length", "time" hold the cost; name the source, the target and any cost, as in "columns: from,to,length"`},
		{"p,q,r,z\n1,2,3,4\n", ":1: ", "hold the source and the target"},
		{"u,v\n1,2\n", ":1: ", `no column "km"; the columns are "u", "v"`, "u,v,km"},
		{"1,2\n", ":1: ", "by their numbers", "u,v"},
		{"3 5\n1 2 3\n2 3 4\n", ":1: ", "the file has 2 edges"},
		{"p sp 2 2\na 1 2 3\n", ":2: ", "ends after 1 edges"},
		{"p sp 2 2\na 0 1 3\na 1 2 3\n", ":3: ", "line 2 has vertex 0 and line 3 has vertex 2"},
		{"p sp 2 1\na 1 3 3\n", ":2: ", "out of range"},
		{"p sp 2 1\na 1 2\n", ":2: ", `expected "a FROM TO COST"`},
		{"p sp 200000000 1\n", ":1: ", "limit"},
		{"%%MatrixMarket matrix array real general\n", ":1: ", "is not read"},
		{matrix + "2 3 0\n", ":2: ", "square"},
		{matrix + "2 2 1\n1 2 1\n2 1 1\n", ":4: ", "more edges"},
		{strings.Repeat("c endless\n", maxHeldLines+1), ":100001: ", "limit"},
		{inputtest.Gzip("a b 1\n")[:20], ":1: ", "gzip stream is cut off"},
	} {
		given := settings(t, c[0], columnsKey, c[3])
		_, err := Domain.Open(given)
		inputtest.WantError(t, err, given.Values[edgesKey], c[1], c[2])
		if strings.HasSuffix(c[0], "\n") && strings.Contains(fmt.Sprint(err), "cut off?") {
			t.Errorf("%q is complete, but gives %v", c[0], err)
		}
	}
}

// TestRandomGraphs has more rows than are sampled, long and short names, repeated rows
// and wide costs, and reads each graph back from its cache.
func TestRandomGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 24 {
		prefix, direction, n := []string{"", "v", "a long name, "}[round%3], directions[round%2], 2+random.IntN(400)
		text, want := "source;target;cost\n", []string{}
		for range 1 + random.IntN(900) {
			from, to := fmt.Sprint(prefix, random.IntN(n)), fmt.Sprint(prefix, random.IntN(n))
			cost := decimal.Format(random.Int64N(5)*cmp.Or(int64(round/12)*999_999_999, 1), 2)
			text, want = text+from+";"+to+";"+cost+"\n", append(want, from+">"+to+"="+cost)
			if direction == undirected && from != to {
				want = append(want, to+">"+from+"="+cost)
			}
		}
		given := settings(t, text, directionKey, direction, heuristicKey, "landmarks")
		given.Cache = t.TempDir()
		s := inputtest.Open(t, Domain, inputtest.Open(t, Domain, given).Settings())
		if slices.Sort(want); arcs(t, s) != strings.Join(want, " ") {
			t.Fatalf("round %d: got %s from\n%s", round, arcs(t, s), text)
		}
		last := uint32(s.(*space).graph.Vertices() - 1)
		inputtest.CheckProblem(t, inputtest.Problem(t, s, string(s.(*space).names.at(0)), string(s.(*space).names.at(last)), true), int(last+1))
	}
}

func TestOneWayRepeatIsNoSymmetry(t *testing.T) {
	inputtest.CheckProblem(t, inputtest.Problem(t, inputtest.Open(t, Domain, settings(t, "a b 1\na b 1\nb a 1\n")), "a", "b", false), 2)
}

func TestCountedVerticesNeedNoEdge(t *testing.T) {
	for _, text := range []string{"4\n1 2 3\n", "4 1\n1 2 3\n", "p sp 4 1\na 1 2 3\n"} {
		if in, err := inputtest.Open(t, Domain, settings(t, text)).Instance("1.0", "4"); err != nil || in.From != "1" {
			t.Errorf("%q: got %+v, %v", text, in, err)
		}
	}
}

func TestAccentsAreFoundInEitherForm(t *testing.T) {
	in, err := inputtest.Open(t, Domain, settings(t, "Zu\u0308rich,Köln\n")).Instance("Zürich", "Ko\u0308ln")
	if err != nil || in.From != "Zu\u0308rich" || in.To != "Köln" {
		t.Errorf("got %+v, %v", in, err)
	}
}

func TestInstanceFiles(t *testing.T) {
	s := inputtest.Open(t, Domain, settings(t, "Old Harbour;c;1\nc;Paris, TX;2\n"))
	want := []domains.Instance{{ID: "0", From: "Old Harbour", To: "Paris, TX"}, {ID: "1", From: "c", To: "Old Harbour"}}
	for _, text := range []string{
		"Old Harbour,\"Paris, TX\"\nc,Old Harbour\n", "Old Harbour;Paris, TX\nc;Old Harbour\n", "0\tOld Harbour\tParis, TX\n1\tc\tOld Harbour\n",
		"\"Old Harbour\" \"Paris, TX\"\nc \"Old Harbour\"\n", "Trips\ndestination;trips;origin\nParis, TX;3;Old Harbour\nOld Harbour;3;c\n",
	} {
		if got, err := s.ReadInstances(inputtest.File(t, "pairs", text)); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	path := inputtest.File(t, "pairs", "old harbour,c\nc,Old Harbour\n")
	_, err := s.ReadInstances(path)
	inputtest.WantError(t, err, path, ":1: ", `did you mean "Old Harbour"?`)
}

func TestGeneratedQueriesHaveWalks(t *testing.T) {
	s := inputtest.Open(t, Domain, settings(t, "a b 1\nb c 1\nc b 1\nx y 1\n"))
	all, err := s.GenerateInstances(5, 1)
	few, _ := s.GenerateInstances(2, 1)
	var got []string
	for _, in := range all {
		got = append(got, in.From+in.To)
	}
	if slices.Sort(got); err != nil || !slices.Equal(got, []string{"ab", "ac", "bc", "cb", "xy"}) || !slices.Equal(few, all[:2]) {
		t.Errorf("got %v and %v, %v", all, few, err)
	}
}

// FuzzEdges holds whatever is accepted to the whole contract.
func FuzzEdges(f *testing.F) {
	for _, seed := range []string{
		"Title\nu,v,length\n1,\"a\"\"b\",4.5\n2.0,2,1e3\n", "3 2\n1;2;1.234,5\n2;3;1,250\n", "a b {'weight': np.float64(2)}\n(0, 1) b {}\n", "# from to\n3 2\n1 2\n2 3\n",
		"id,source,target,cost,reverse_cost\n1,1,2,-1,4\n", "c\np sp 3 1\na 0 1 4\n", "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n",
	} {
		f.Add(seed, "", false)
	}
	f.Add("x,y,z\n1,2,3\n", "y,1,z", true)
	f.Fuzz(func(t *testing.T, text, columns string, twoWay bool) {
		if _, err := parseColumns(columns); err != nil {
			return
		}
		given := settings(t, text, columnsKey, columns)
		if twoWay {
			given.Values[directionKey] = undirected
		}
		opened, err := Domain.Open(given)
		if err != nil {
			inputtest.WantLocated(t, err, given.Values[edgesKey])
			return
		}
		s := opened.(*space)
		name := string(s.names.at(0))
		p, n := inputtest.Problem(t, s, name, name, false), s.graph.Vertices()
		for state := range algorithms.State(min(n, 100)) {
			if back, err := p.Parse(p.Format(state)); err != nil || back != state {
				t.Fatalf("%q reads back as %d, %v", p.Format(state), back, err)
			}
			if slices.ContainsFunc(p.Successors(state, nil), func(a algorithms.Arc) bool { return a.Cost < 0 }) {
				t.Fatalf("%q has an arc of negative cost", p.Format(state))
			}
		}
		if n < 1000 {
			inputtest.CheckProblem(t, p, n)
		}
	})
}
