#!/usr/bin/env bash
# Lints the example bots, plays a few games with each real one, and has others read our logs.
# It needs target/debug/haipai.
set -euo pipefail
cd "$(dirname "$0")/.."

haipai=target/debug/haipai
work=$PWD/target/bots
python=$work/venv/bin/python
bridge=$work/majiang

[ -x "$python" ] || python3 -m venv "$work/venv"
"$python" -m pip install --quiet --disable-pip-version-check -r examples/bots/requirements.txt ruff==0.17.8 mypy==2.5.0
(
  cd examples/bots
  "$python" -m ruff format --no-cache --check .
  "$python" -m ruff check --no-cache .
  "$python" -m mypy --cache-dir "$work/mypy" ./*.py
)

rm -rf "$bridge" "$work/logs" "$work/converted"
mkdir -p "$bridge"
cp examples/bots/majiang/{*.js,*.json,*.ts,.npmrc} "$bridge"
npm ci --prefix "$bridge" --silent --no-audit --no-fund
npm run --prefix "$bridge" --silent lint

# play NAME MOST_FAULTS PLAYER...: four games, in which each player must win a hand.
play() {
  local name=$1 most_faults=$2
  shift 2
  "$haipai" match "$@" --games 4 --rules tenhou-east --bot-timeout 60 --logs "$work/logs/$name" --json \
    >"$work/$name.json" || [ $? -eq 1 ]
  "$python" - "$work/$name.json" "$most_faults" <<'PYTHON'
import json, sys
for player in json.load(open(sys.argv[1]))["players"]:
    assert player["faults"] <= int(sys.argv[2]) and player["win"]["mean"] > 0, player
PYTHON
  "$haipai" replay "$work/logs/$name"
}

play starter 0 "exec:'$python' examples/bots/starter.py" ukeire ukeire ukeire
# This bot makes an illegal discard now and then.
play rulebase 2 "exec-batch:'$python' examples/bots/rulebase.py {seat}" nakano-d hidaka ukeire
majiang="node '$bridge/bridge.js'"
play majiang 0 "exec:$majiang" "exec-batch:$majiang" "exec-batch:$majiang" "exec-batch:$majiang"
logs=("$work"/logs/majiang/*)
node "$bridge/check.js" "${logs[0]}"

"$python" examples/bots/riichienv_host.py --games 10 -- "$haipai" bot nakano-d --rules tenhou-east

"$haipai" convert "$work/logs/majiang" --to tenhou6 --out "$work/converted/tenhou6"
"$haipai" convert "$work/converted/tenhou6" --to mjai --gzip --out "$work/converted/mjai"
"$python" examples/bots/load_logs.py "${logs[@]}" "$work"/converted/mjai/*.json.gz
