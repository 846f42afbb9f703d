// Peerbench measures kspbench beside the solver of the paper's authors, and
// prints the search times, the peak memory and their ratios as Markdown.
//
//	go run ./scripts/peerbench -peer FOLDER -data FOLDER
//
// The peer's folder holds its ready binaries: roadmap, map, npancake and npuzzle.
// They are those of its commit 52ef3ee, or with -loopless those of e9e7c09.
// The two programs take turns, one instance a process. The exit status is 1 if
// kspbench's costs differ from those of the peer's blind algorithms.
//
//	go run ./scripts/peerbench -baseline BINARY -data FOLDER -cells peer
//
// measures it beside another build of kspbench instead, on one of three lists of
// cells. The exit status is then 1 if the two disagree on the cost of a last walk.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
)

func main() {
	var b bench
	flag.StringVar(&b.peer, "peer", "", "the `folder` of the peer's binaries")
	flag.StringVar(&b.data, "data", os.Getenv("KSPBENCH_DATA"), "the data `folder`")
	flag.StringVar(&b.kspbench, "kspbench", "bin/kspbench", "the kspbench `binary`")
	loopless := flag.Bool("loopless", false, "measure sBELA instead of the searches for walks")
	flag.StringVar(&b.baseline, "baseline", "", "another kspbench `binary`, to measure beside instead of the peer")
	flag.IntVar(&b.rounds, "rounds", 2, "with -baseline, how often each search is made; the least time counts")
	list := flag.String("cells", "peer", "with -baseline, the `list` of cells: peer, mastar or every")
	only := flag.String("only", "", "only the cells whose set and algorithm match this `regexp`, such as 'NY.* K0'")
	flag.Parse()
	selected, err := regexp.Compile(*only)
	cells := map[string]func() []cell{"peer": peerCells, "mastar": mastarCells, "every": everyCell}[*list]
	if *loopless {
		cells = looplessCells
	}
	if err != nil || cells == nil || (b.peer == "") == (b.baseline == "") || b.peer != "" && *list != "peer" || b.rounds < 1 || b.data == "" || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := b.run(slices.DeleteFunc(cells(), func(c cell) bool { return !selected.MatchString(c.String()) })); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

type bench struct {
	peer, baseline, data, kspbench string
	rounds                         int
	scratch                        string
}

// pair is the two programs' runs of one instance.
type pair struct{ peer, ours measure }

type measure struct {
	seconds    float64
	peakBytes  int64
	expansions int64
	costs      []int64
}

type row struct {
	cell
	pairs []pair
}

func (b *bench) run(cells []cell) (err error) {
	if len(cells) == 0 {
		return errors.New("-only matches no cell")
	}
	for _, path := range []*string{&b.peer, &b.baseline, &b.kspbench} {
		if *path == "" {
			continue
		}
		if *path, err = filepath.Abs(*path); err != nil {
			return err
		}
	}
	if b.scratch, err = os.MkdirTemp("", "peerbench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)

	if b.baseline != "" {
		return b.compareBuilds(cells)
	}
	var rows []row
	for _, c := range cells {
		fmt.Fprintln(os.Stderr, c)
		pairs, err := b.measure(c)
		if err != nil {
			return fmt.Errorf("%v: %w", c, err)
		}
		rows = append(rows, row{c, pairs})
	}
	if err := printRatios(os.Stdout, rows); err != nil {
		return err
	}
	return printCosts(os.Stdout, rows)
}

func (b *bench) measure(c cell) ([]pair, error) {
	instances, err := b.instances(c)
	if err != nil {
		return nil, err
	}
	pairs := make([]pair, len(instances))
	for i, fields := range instances {
		p := &pairs[i]
		turns := []func() error{
			func() (err error) { p.peer, err = b.runPeer(c, fields); return err },
			func() (err error) { p.ours, err = b.runOurs(c, fields); return err },
		}
		if i%2 == 1 { // so that drift favours neither
			slices.Reverse(turns)
		}
		for _, turn := range turns {
			if err := turn(); err != nil {
				return nil, fmt.Errorf("instance %s: %w", fields[0], err)
			}
		}
	}
	return pairs, nil
}
