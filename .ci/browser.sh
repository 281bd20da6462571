#!/usr/bin/env bash
# Lints and type-checks the scripts of the review and play pages, and tests both in headless Chromium.
# It uses target/debug/haipai, or $HAIPAI, and the first Chromium on the path, or $CHROMIUM.
set -euo pipefail
cd "$(dirname "$0")/.."

find_chromium() {
  command -v chromium || command -v chromium-browser || command -v google-chrome
}

missing=()
[[ -n "${CHROMIUM:-$(find_chromium)}" ]] || missing+=(chromium)
command -v npm >/dev/null || missing+=(nodejs npm)
if ((${#missing[@]} > 0)); then
  apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  "${apt[@]}" update
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" fonts-dejavu-core
fi
CHROMIUM="${CHROMIUM:-$(find_chromium)}"
export CHROMIUM

[[ -n "${HAIPAI:-}" || -x target/debug/haipai ]] || cargo build
npm ci --prefix tests/browser --no-audit --no-fund --ignore-scripts

tools=tests/browser/node_modules/.bin
"$tools/eslint" --config tests/browser/eslint.config.js src/report/review/page src/play/page tests/browser
"$tools/tsc" --project tests/browser
node --test --test-timeout=300000 tests/browser/*.test.js
