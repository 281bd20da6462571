#!/usr/bin/env bash
# Puts every table and plot below a results folder into one article, and fails if anything overflows its page.
set -euo pipefail
cd "$1"

{
  printf '%s\n' '\documentclass{article}\usepackage{booktabs,longtable,graphicx}\begin{document}'
  find . -name '*.tex' -path '*/tables/*' | sort | sed 's/.*/\\input{&}\\clearpage/'
  find . -name '*.pdf' ! -name all.pdf | sort | sed 's/.*/\\includegraphics{&}\\par/'
  printf '%s\n' '\end{document}'
} >all.tex
# A long table finds its widths in the first pass.
for _ in 1 2; do
  pdflatex -interaction=nonstopmode -halt-on-error all.tex >/dev/null || { tail -20 all.log; exit 1; }
done
if grep -E -A2 'Overfull|Float too large|multiply.defined|pdfTeX warning' all.log; then
  exit 1
fi
grep 'Output written' all.log
