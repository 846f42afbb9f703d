package main

import "testing"

func TestTheStyleComesFromTheManifestUnlessReportNamesOne(t *testing.T) {
	c := newCampaign(t)
	c.write("m.yaml", `version: 1
experiments:
  - {name: grid, domain: map, generate: {size: 8}, instances: {generate: 1}, algorithms: [K0], k: [1], figures: {style: column}}
`)
	c.run(0, "1 run to make")
	for _, step := range []struct {
		flags  []string
		column bool
	}{{nil, true}, {[]string{"--style", "full"}, false}, {[]string{"--style", "column"}, true}} {
		c.finish(c.command(append([]string{"report", "out"}, step.flags...)...), 0)
		if files := c.glob("out/figures/map/unit/grid.brute-force.cactus.*"); (len(files) == 3) != step.column || len(files) == 0 {
			t.Errorf("with %v: %v", step.flags, files)
		}
	}
	c.finish(c.command("report", "out", "--style", "colum"), 2, `did you mean "column"`)
}
