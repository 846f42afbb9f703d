package plan

import (
	"strings"
	"testing"
)

func TestMissingFilesOfThePaperAreToldOnce(t *testing.T) {
	workspace(t, map[string]string{"data/empty": "", "m.yaml": `version: 1
defaults: {domain: pancake, algorithms: [BELA*], k: 1}
experiments:
  - {name: a, instances: pancake/test-10.test, stand_in: {name: generated-a, size: 4, instances: {generate: 1}}}
  - {name: b, instances: pancake/test-10.test, stand_in: {name: generated-b, size: 5, instances: {generate: 1}}}
  - {name: c, instances: pancake/test-20.test}
`})
	_, notices := mustLoad(t, "m.yaml")
	wantText(t, notices, "2 files of the paper", "place of 2 experiments", "leaves out pancake/unit/c", "kspbench data fetch 10pancake 20pancake")
	if strings.Count(notices, "\n") != 2 {
		t.Errorf("want one notice and one command:\n%s", notices)
	}
}
