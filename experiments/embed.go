// Package experiments holds the manifests that come with kspbench. They are embedded
// as [Files], so that "kspbench run" works without a checkout, and "kspbench init"
// writes copies of them to edit.
package experiments

import "embed"

// Files has the short manifests at its top, and the folders smoke, paper and loopless.
//
//go:embed *.yaml smoke/*.yaml paper/*.yaml loopless/*.yaml
var Files embed.FS
