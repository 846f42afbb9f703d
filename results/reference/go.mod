// This file keeps the reference run out of what go get downloads.
module github.com/kspbench/kspbench/results/reference
