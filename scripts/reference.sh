#!/bin/sh
# Replaces results/reference with two campaigns: the whole of one, and a second
# that repeats its claimed runs. Its README.md, which says how to make them, stays.
set -eu

usage='usage: scripts/reference.sh FIRST SECOND, with two results folders'
first=${1:?$usage} second=${2:?$usage}
kspbench=${KSPBENCH:-bin/kspbench}
to=results/reference
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# unpack FOLDER NAME puts an anonymous export of FOLDER in $work/NAME.
unpack() {
	"$kspbench" export "$1" --out "$work/$2.tar.gz" --anonymous
	tar -C "$work" -xzf "$work/$2.tar.gz"
}
unpack "$first" reference
unpack "$second" second
new=$work/reference
"$kspbench" compare "$new" "$work/second" --verdicts --format markdown >"$work/verdicts"

# The outputs are drawn from the export, and so name no host either.
cp -R "$new" "$work/drawn"
"$kspbench" report "$work/drawn" >/dev/null
for file in claims.md tables/coverage.tex tables/speedup.tex \
	figures/roadmap/dimacs/USA-road-d.NY.brute-force.runtime.png \
	figures/roadmap/dimacs/USA-road-d.NY.brute-force.mem.png \
	figures/roadmap/dimacs/USA-road-d.NY-landmarks.mixed.runtime.png \
	figures/map/octile/random512-10.heuristic.runtime.png \
	figures/map/octile/random512-10.heuristic.speedup.png \
	figures/pancake/unit/20pancake.heuristic.runtime.png \
	figures/puzzle/unit/15puzzle.heuristic.cactus.png; do
	mkdir -p "$(dirname "$new/$file")"
	cp "$work/drawn/$file" "$new/$file"
done
{
	printf '# The verdicts of both campaigns\n\nThe [README](README.md) says how each was made, and [claims.md](claims.md) gives the first by experiment.\n\n'
	cat "$work/verdicts"
} >"$new/verdicts.md"

cp -R "$work/second" "$new/second"
"$kspbench" report "$work/second" >/dev/null
cp "$work/second/claims.md" "$new/second"
# The authors' results are theirs to hand out.
rm -f "$new/published.json.gz" "$new/second/published.json.gz"
cp "$to/README.md" "$to/go.mod" "$new"
rm -rf "$to"
mv "$new" "$to"
du -sh "$to"
