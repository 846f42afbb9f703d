#!/bin/sh
# Prints the licence notices of all that the named programs link for $GOOS and
# $GOARCH: Go itself, each module, and the fonts that modules embed. They are read
# from the toolchain and the module cache. A module without one is an error.
set -eu
export CGO_ENABLED=0 LC_ALL=C

rule=================================================================================
heading() { printf '\n%s\n%s\n%s\n' "$rule" "$1" "$rule"; }
show() {
	printf '\n--- %s ---\n\n' "${2#"$1"/}"
	cat "$2"
}

# notices_in lists the notices of one folder, and those in its folders of licences.
notices_in() {
	find "$1" -maxdepth 1 \( -iname '*licen[cs]e*' -o -iname 'copying*' -o -iname 'copyright*' -o -iname 'notice*' -o -iname 'patents*' \) ! -name '*.go' |
		while IFS= read -r found; do find "$found" -type f; done
}

echo "The programs in this archive include the following works of others."
echo "These notices are theirs, and are no licence for kspbench itself."

goroot=$(go env GOROOT)
heading "Go $(go env GOVERSION), with its standard library"
# Some packagers move Go's licence. The modules that it vendors have the same one.
for file in "$goroot/LICENSE" "$goroot/../LICENSE" "$goroot/src/vendor/golang.org/x/net/LICENSE"; do
	[ ! -f "$file" ] || break
done
show "$goroot" "$file"
[ ! -f "$goroot/PATENTS" ] || show "$goroot" "$goroot/PATENTS"

packages=$(go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}|{{.Dir}}|{{$.Dir}}{{end}}{{end}}' "$@")
printf '%s\n' "$packages" | cut -d '|' -f 1,2 | sort -u | while IFS='|' read -r module root; do
	# A package is under the notices of each folder from its own up to the module's.
	files=$(printf '%s\n' "$packages" | grep -F "$module|" | while IFS='|' read -r owner _ dir; do
		while [ "$owner" = "$module" ] && [ ${#dir} -ge ${#root} ]; do
			echo "$dir"
			dir=${dir%/*}
		done
	done | sort -u | while IFS= read -r dir; do
		notices_in "$dir"
		# The Go fonts have their licence in a file of another name.
		case $dir in */font/gofont) echo "$dir/ttfs/README" ;; esac
	done | sort -u)
	if [ -z "$files" ]; then
		echo "$0: $module has no licence notice in $root" >&2
		exit 1
	fi
	heading "$module"
	printf '%s\n' "$files" | while IFS= read -r file; do show "$root" "$file"; done
done
