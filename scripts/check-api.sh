#!/usr/bin/env bash
# Fails if a program written against the released commit could stop compiling.
set -euo pipefail
cd "$(dirname "$0")/.."
released=${1:-7cef954}

if ! cargo semver-checks --version >/dev/null 2>&1; then
  echo "this needs cargo-semver-checks: cargo install --locked cargo-semver-checks" >&2
  exit 2
fi
# Before 1.0 any new minor version may break, so the kind of release is stated and not taken from the numbers.
cargo semver-checks --baseline-rev "$released" --release-type minor --default-features

# That tool does not see a changed type, so the release's own tests and example must compile too.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git ls-files -z -- ':!tests' ':!examples' | xargs -0 cp --parents -t "$scratch"
git archive "$released" tests examples | tar -x -C "$scratch"
for program in tests/*.rs examples/*.rs; do
  [[ -e "$scratch/$program" ]] || echo 'fn main() {}' >"$scratch/$program"
done
cargo check --manifest-path "$scratch/Cargo.toml" --target-dir target/released --tests --examples
echo "programs written against $released still compile"
