package gridmap

import (
	"fmt"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/instancefile"
)

func (s *space) ReadInstances(file string) ([]domains.Instance, error) {
	instances, scenarios, err := instancefile.Format{
		States: instancefile.Numbers, Values: []string{"X", "Y", "X", "Y"}, Log: &s.log,
		Parse: func(v []string) (domains.Instance, error) { return s.Instance(v[0]+","+v[1], v[2]+","+v[3]) },
	}.ReadScenarios(file, s.grid.width, s.grid.height)
	if scenarios == nil {
		return instances, err
	}

	own := s.settings.Values[mapKey]
	if i := slices.IndexFunc(scenarios, func(c instancefile.Scenario) bool { return mapName(c.Map) != mapName(own) }); i >= 0 {
		s.log.Addf("%s:%d: the scenario was made for the map %q, but is run on %s", file, scenarios[i].Line, scenarios[i].Map, own)
	}
	if first := scenarios[0]; !s.rules.octile || s.rules.paper {
		s.log.Addf(`%s:%d: the file's length of %v, like its others, needs "rules: movingai" and "variant: octile"; the costs of this experiment may differ`,
			file, first.Line, first.Length)
	}
	for i, c := range scenarios {
		if s.rules.octile && c.Length > 0 {
			instances[i].Expected = expectedCost(c.Length)
		}
	}
	return instances, nil
}

// mapName leaves out the folders, the letter case and the endings of a map's file.
func mapName(file string) string {
	name := strings.ToLower(path.Base(strings.ReplaceAll(file, `\`, "/")))
	return strings.TrimSuffix(strings.TrimSuffix(name, ".gz"), ".map")
}

// expectedCost bounds the octile cost of a shortest path whose length counts √2 for
// a diagonal, where the cost counts 14 tenths. Files give two decimals or six digits.
func expectedCost(length float64) domains.Expected {
	slack := 0.01 + length*1e-5
	return domains.Expected{
		Least:  int64(math.Ceil((length - slack) * 14 / math.Sqrt2)),
		Most:   int64((length + slack) * 10),
		Stated: fmt.Sprintf("a length of %v", length),
	}
}
