"""Races `VecEnv` and `Dataset` against riichienv, and times a Python player. It needs a release wheel.

    pip install . riichienv && python benches/learning.py

The racers take turns in short rounds, and each figure is the median round. Work on one core is timed in CPU
seconds of the whole process. Two threads are set against one by the clock on the wall, so that ratio needs two
idle cores.
"""

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import haipai
import numpy as np
import riichienv

#: Does some work, and returns how many steps, samples or games that was.
Racer = Callable[[], int]

ROUNDS = 9
STEPS_A_ROUND = 1 << 19
PEER_STEPS_A_ROUND = 8000
PEER_LOGS = 20


def race(racers: dict[str, Racer], clock: Callable[[], float] = time.process_time) -> dict[str, float]:
    rates: dict[str, list[float]] = {name: [] for name in racers}
    for _ in range(ROUNDS):
        for name, racer in racers.items():
            started = clock()
            done = racer()
            rates[name].append(done / (clock() - started))
    return {name: statistics.median(own) for name, own in rates.items()}


def stepping(tables: int, threads: int = 1, features: bool = False, by_numpy: bool = False) -> Racer:
    """Random legal actions, with a new observation and mask for each."""
    env, rng = haipai.VecEnv(tables, threads=threads, features=features), np.random.default_rng(0)
    step = env.reset()

    def run() -> int:
        nonlocal step
        steps = STEPS_A_ROUND // tables // (8 if features else 1)
        for _ in range(steps):
            if by_numpy:
                counts = np.count_nonzero(step.mask, axis=1)
                chosen = np.cumsum(counts) - 1 - rng.integers(counts)
                step = env.step(np.flatnonzero(step.mask)[chosen] % env.num_actions)
            else:
                step = env.step(env.random_actions())
        return steps * tables

    return run


def peer_stepping() -> int:
    """The same for riichienv. Each seat's action counts as a step, forced ones too."""
    env, steps = riichienv.RiichiEnv(game_mode="4p-red-half"), 0
    waiting = env.reset()
    while steps < PEER_STEPS_A_ROUND:
        for seen in waiting.values():
            seen.encode()
            seen.mask()  # type: ignore[attr-defined]
        steps += len(waiting)
        waiting = env.step({seat: random.choice(seen.legal_actions()) for seat, seen in waiting.items()})
        if env.done():
            waiting = env.reset()
    return steps


def peer_reading(logs: list[Path]) -> int:
    samples = 0
    for log in logs:
        for hand in riichienv.MjaiReplay.from_jsonl(str(log), rule="tenhou").take_kyokus():
            for _, seen, _ in hand.steps():
                seen.encode()
                seen.mask()
                samples += 1
    return samples


def peak_memory(logs: Path, passes: int) -> float:
    """The most megabytes that a new process holds while it reads the logs so many times in one epoch."""
    script = f"""import haipai, re
for batch in haipai.Dataset([{str(logs)!r}] * {passes}): pass
print(re.search(r'VmHWM:\\s*(\\d+)', open('/proc/self/status').read())[1])"""
    return int(subprocess.check_output([sys.executable, "-c", script])) / 1024


class Tsumogiri(haipai.Player):
    def act(self, decision: haipai.Decision) -> haipai.Action:
        return decision.legal.win() or decision.default_action()


def playing() -> int:
    haipai.match([Tsumogiri(), "ukeire", "ukeire", "ukeire"], games=400, threads=1, progress=False)
    return 400


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--logs", type=Path, help="a folder of MJAI logs; by default our own players' games")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.logs or Path(scratch)
        if args.logs is None:
            haipai.match(["nakano-d"] * 4, games=1000, logs=folder, progress=False)
            for log in folder.rglob("*.mjson"):
                # Other programs' logs do not give their rules, so the reader has to work them out.
                events = log.read_text().splitlines()[1:]
                log.write_text("\n".join(['{"type":"start_game"}', *events]))
        logs = sorted(path for path in folder.rglob("*") if path.is_file())
        samples = race(
            {
                "riichienv": lambda: peer_reading(logs[:PEER_LOGS]),
                "haipai": lambda: sum(map(len, haipai.Dataset(folder))),
            }
        )
        memory = {f"{n * len(logs)} logs": peak_memory(folder, n) for n in (1, 10) if sys.platform == "linux"}
    steps = race(
        {
            "riichienv": peer_stepping,
            "haipai": stepping(1024),
            "haipai, actions drawn by NumPy": stepping(1024, by_numpy=True),
            "haipai, with features": stepping(1024, features=True),
        }
    )
    threads = race({"one": stepping(8192), "two": stepping(8192, threads=2)}, time.perf_counter)
    figures = {
        "steps a second": steps,
        "steps ÷ riichienv's": steps["haipai"] / steps["riichienv"],
        "two threads ÷ one": threads["two"] / threads["one"],
        "samples a second": samples,
        "samples ÷ riichienv's": samples["haipai"] / samples["riichienv"],
        "Dataset's peak megabytes": memory,
        "games a second": race({"a Python player against three ukeire": playing}),
    }
    rounded = json.loads(json.dumps(figures), parse_float=lambda text: round(float(text), 2))
    print(json.dumps(rounded, indent=2, ensure_ascii=False))


if __name__ == "__main__":
    main()
