// Package experiments holds the manifests that come with kspbench.
package experiments

import "embed"

// Files has the short manifests at its top, and the folders smoke, paper and loopless.
//
//go:embed *.yaml smoke/*.yaml paper/*.yaml loopless/*.yaml
var Files embed.FS
