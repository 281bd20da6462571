"""Loads MJAI logs into riichienv and into libriichi, and fails unless each ends with the log's scores.

python3 load_logs.py LOG...
"""

import gzip
import itertools
import json
import sys
from pathlib import Path

from mjai.mlibriichi.state import PlayerState  # type: ignore[import-not-found]
from riichienv import MjaiReplay

RIICHI_STICK = 1000
MOVES = ("dahai", "chi", "pon", "daiminkan", "kakan", "ankan", "reach", "hora")
# libriichi forgets what a seat may do when it hears one of these, so the next move is checked first.
ANNOUNCEMENTS = ("reach_accepted", "dora", "hora")


def with_leftover_sticks(scores: list[int], total: int) -> list[int]:
    """Neither reader ends a game, where the sticks on the table go to first place."""
    leftover = total - sum(scores)
    assert leftover >= 0 and leftover % RIICHI_STICK == 0, scores
    first = scores.index(max(scores))
    return [score + leftover * (seat == first) for seat, score in enumerate(scores)]


def by_riichienv(path: Path) -> list[int]:
    hands = list(MjaiReplay.from_jsonl(str(path)).take_kyokus())
    for hand in hands:
        # Each step is played on riichienv's own table, which refuses an illegal one.
        for _ in hand.steps():
            pass
    return list(hands[-1].end_scores)


def by_libriichi(lines: list[str]) -> list[int]:
    """Each seat checks each move. libriichi follows the sticks, and leaves a hand's payments to its caller."""
    seats = [PlayerState(seat) for seat in range(4)]
    paid = [0] * 4
    waiting: list[str] = []
    for line in lines:
        event = json.loads(line)
        if event["type"] in MOVES:
            seats[event["actor"]].validate_reaction(line)
        if event["type"] == "start_kyoku":
            paid = [0] * 4
        elif event["type"] in ("hora", "ryukyoku"):
            paid = [before + delta for before, delta in zip(paid, event["deltas"], strict=True)]
        waiting.append(line)
        if event["type"] not in ANNOUNCEMENTS:
            for seat, heard in itertools.product(seats, waiting):
                seat.update(heard)
            waiting.clear()
    return [score + delta for score, delta in zip(seats[0].scores, paid, strict=True)]


def main() -> None:
    paths = [Path(name) for name in sys.argv[1:]]
    for path in paths:
        data = path.read_bytes()
        lines = (gzip.decompress(data) if path.suffix == ".gz" else data).decode().splitlines()
        final = json.loads(lines[-1])["scores"]
        for reader, scores in [("riichienv", by_riichienv(path)), ("libriichi", by_libriichi(lines))]:
            if with_leftover_sticks(scores, sum(final)) != final:
                sys.exit(f"{path}: {reader} ends with {scores}, and the log with {final}")
    print(f"riichienv and libriichi each load {len(paths)} games, with the same final scores")


if __name__ == "__main__":
    main()
