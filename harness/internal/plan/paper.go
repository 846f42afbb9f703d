package plan

import (
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/manifest"
)

// Paper returns the experiments and claims of the paper, from the embedded
// manifests. It opens no input, so the experiments have no instances.
func Paper() ([]*Plan, error) {
	parser := manifest.Parser{Catalog: catalog.Builtin()}
	var plans []*Plan
	for _, domain := range []string{"roadmap", "map", "pancake", "puzzle"} {
		src, err := readEmbedded("paper/" + domain + ".yaml")
		if err != nil {
			return nil, err
		}
		m, err := parser.Parse(src.name, src.text)
		if err != nil {
			return nil, err
		}
		p := &Plan{Key: src.key, Manifest: src.name, Claims: m.Claims}
		for i := range m.Experiments {
			p.Experiments = append(p.Experiments, outline(&m.Experiments[i]))
		}
		plans = append(plans, p)
	}
	return plans, nil
}
