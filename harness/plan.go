package harness

import "github.com/kspbench/kspbench/harness/internal/plan"

// Selection narrows a command to some experiments, algorithms, values of κ and
// instances. Its zero value keeps everything.
type Selection = plan.Selection
