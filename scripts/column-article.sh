#!/bin/sh
# Compiles a two-column article from every figure, caption and table of a results
# folder in the column style, and fails on what a publisher would send back.
set -eu

cd "${1:?name a results folder that was rendered with --style column}"
figures=$(find figures -name '*.pdf' | sort)
[ -n "$figures" ] || { echo "$1: no PDF figures; render it with: kspbench report $1 --style column" >&2; exit 2; }

{
	printf '%s\n' '\documentclass[twocolumn]{article}' '\usepackage[textwidth=6.85in,columnsep=0.25in,textheight=9in]{geometry}' \
		'\usepackage{booktabs,graphicx}' '\begin{document}'
	# The figures are not scaled, and each float is placed before the next is read.
	echo "$figures" | while read -r figure; do
		printf '\\begin{figure}[!ht]\\centering\\includegraphics{%s}\\input{%s}\\end{figure}\\mbox{}\\newpage\n' "$figure" "${figure%.pdf}.caption.tex"
	done
	find tables -name '*.tex' | sort | while read -r table; do
		printf '\\input{%s}\\par\\bigskip\n' "$table"
	done
	printf '%s\n' '\end{document}'
} >article.tex

pdflatex -interaction=nonstopmode -halt-on-error article.tex >article.out || {
	tail -n 40 article.out
	exit 1
}
if grep -E 'Overfull|Float too large|pdfTeX warning' article.log; then
	exit 1
fi
# The article has the fonts of all its figures. "emb" is the fifth field from the end.
pdffonts article.pdf >article.fonts
awk 'NR > 2 && (/Type 3/ || $(NF - 4) != "yes") { print "unfit font: " $0; unfit = 1 } END { exit unfit }' article.fonts
echo "$1/article.pdf has $(echo "$figures" | wc -l) figures, no overfull box, and no Type 3 or unembedded font."
