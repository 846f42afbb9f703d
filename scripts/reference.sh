#!/bin/sh
# Copies what is committed of a campaign of the paper's manifests into
# results/reference. Its README.md is not generated, and stays.
set -eu

from=${1:?name the results folder}
to=results/reference
[ -f "$from/claims.md" ] || { echo "$from: no claims.md; name a results folder of experiments/paper" >&2; exit 2; }

# Of the figures, the runtimes of one set of each kind, and all measures on NY.
selection=$(cd "$from" && ls \
	figures/roadmap/dimacs/USA-road-d.NY.brute-force.* \
	figures/roadmap/dimacs/USA-road-d.NY.heuristic.runtime.png \
	figures/roadmap/dimacs/USA-road-d.NY.mixed.runtime.png \
	figures/roadmap/dimacs/USA-road-d.NY-calibrated.all.runtime.png \
	figures/roadmap/unit/USA-road-d.NY.*.runtime.png \
	figures/map/*/random512-10.*.runtime.png \
	figures/map/octile/random512-10.heuristic.mem.png \
	figures/pancake/*/*.runtime.png \
	figures/puzzle/*/*.runtime.png)

rm -rf "$to/figures" "$to/tables"
mkdir -p "$to"
gzip -9 -n <"$from/runs.csv" >"$to/runs.csv.gz"
cp -R "$from/claims.md" "$from/tables" "$to"
for figure in $selection; do
	mkdir -p "$to/${figure%/*}"
	cp "$from/$figure" "$to/$figure"
done
du -sh "$to"
