#!/usr/bin/env bash
# Copies the figures and checks of `haipai reproduce --full --out DIR` into plots/.
set -euo pipefail
results=$(realpath "${1:-results}")
cd "$(dirname "$0")/.."
for stored in "$results"/*/results.json; do
  study=$(dirname "$stored")
  target="plots/$(basename "$study")"
  rm -rf "$target"
  mkdir -p "$target"
  cp "$study"/*.svg "$study"/*.png "$study"/*.pdf "$study/tables/checks.md" "$target"
  [[ ! -e "$study/tables/readings.md" ]] || cp "$study/tables/readings.md" "$target"
done
