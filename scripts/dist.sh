#!/bin/sh
# Builds one archive per platform in dist/. `make dist` sets BUILD, PROGRAMS and VERSION;
# PLATFORMS narrows the list.
set -eu

rm -rf dist
for platform in ${PLATFORMS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64}; do
	os=${platform%/*} arch=${platform#*/}
	name=kspbench-${VERSION:-dev}-$os-$arch
	mkdir -p "dist/$name/results/reference"
	GOOS=$os GOARCH=$arch sh -c "$BUILD -o 'dist/$name/' $PROGRAMS"
	# shellcheck disable=SC2086 # PROGRAMS is a list.
	GOOS=$os GOARCH=$arch scripts/notices.sh $PROGRAMS >"dist/$name/THIRD-PARTY-NOTICES.txt"
	cp -R README.md docs examples "dist/$name"
	# The docs link to the reference run's pages and figures, and not to its records.
	cp -R results/reference/*.md results/reference/figures results/reference/tables "dist/$name/results/reference"
	mkdir "dist/$name/results/reference/second"
	cp results/reference/second/claims.md "dist/$name/results/reference/second"
	tar -C dist -czf "dist/$name.tar.gz" "$name"
	rm -r "dist/$name"
	echo "dist/$name.tar.gz"
done
cd dist
if command -v sha256sum >/dev/null; then sha256sum ./*.tar.gz; else shasum -a 256 ./*.tar.gz; fi >SHA256SUMS
