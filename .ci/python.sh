#!/usr/bin/env bash
# Builds the wheel, installs it in an environment of its own, and lints and tests it there.
set -euo pipefail
cd "$(dirname "$0")/.."

work=$PWD/target/python
python=$work/venv/bin/python
install() { "$python" -m pip install --quiet --no-compile --disable-pip-version-check "$@"; }

[ -x "$python" ] || python3 -m venv "$work/venv"
install -r python/requirements.txt
[[ "${1:-}" != --install-only ]] || exit 0

rm -rf "$work/dist"
# The tests' build is optimised where it matters, so the wheel shares it.
"$work/venv/bin/maturin" build --quiet --locked --profile dev --interpreter "$python" --out "$work/dist"
install --force-reinstall --no-deps "$work"/dist/*.whl

"$python" -m ruff format --no-cache --check
"$python" -m ruff check --no-cache
"$python" -m mypy --cache-dir "$work/mypy"
(cd "$work" && "$python" -m mypy.stubtest haipai._native)
"$python" -m pytest --quiet -p no:cacheprovider
