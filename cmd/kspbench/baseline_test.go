package main

import (
	"fmt"
	"os"
	"testing"
)

// build writes a program that is the real one, but for a filter on its workers' outcomes.
func (c *campaign) build(name, filter string) {
	script := fmt.Sprintf("#!/bin/sh\n[ \"$1\" = worker ] || exec %[1]q \"$@\"\n%[1]q worker | %s\n", c.binary, filter)
	c.write(name+".txt", script)
	// A file that this process has open for writing as it forks cannot be started.
	if out, status := inShell(c.T, c.dir, fmt.Sprintf("cp %[1]s.txt %[1]s && chmod +x %[1]s", name)); status != 0 {
		c.Fatal(out)
	}
}

func TestBaseline(t *testing.T) {
	c := newCampaign(t)
	c.write("g.test", "0 1 5\n1 2 5\n2 3 5\n")
	c.plan("algorithms: [BELA0, " + c.solver("outside", "walks") + "], k: [2], sweep: one-pass")
	// The baselines' times are far from any real one, so noise decides nothing here.
	c.build("slow", `sed 's/"seconds":[^,]*/"seconds":30/'`)
	c.build("quick", `sed 's/"seconds":[^,]*/"seconds":1e-9/'`)
	c.build("other", `sed 's/"digest":"/"digest":"0/'`)
	const rest = " m.yaml --out turns --fail-above 10%"
	c.expect("compare --baseline ./slow --strict"+rest, exits(0), "better", "External solvers are left out")
	c.expect("compare --baseline ./quick"+rest, exits(1), "1 regression above 10%")
	c.expect("compare --baseline ./other"+rest, exits(1), "the answer changed in 3 runs", "Round 1,")
	c.expect("compare --baseline ./slow m.yaml --out turns", exits(0), "Round 9,")
	c.expect("report turns/after", exits(0), "27 ok")
	c.expect("compare --baseline ./slow --budget 1ns"+rest, exits(2), "budget of 1ns ended")
	c.expect("compare --baseline ./absent"+rest, exits(2), "cannot be started")
	c.expect("compare --baseline true"+rest, exits(2), "no build of kspbench")

	c.must(os.RemoveAll(c.path("turns")))
	c.expect("run m.yaml --out turns/before --algorithm BELA0", exits(0))
	c.expect("compare --baseline ./slow"+rest, exits(2), "holds the records of another command")
	c.expect("report turns/before", exits(0), "3 ok")
}
