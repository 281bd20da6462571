"""Plots the strength of each stage of a training run of `neural` against its training time."""

import argparse
import csv
from pathlib import Path

import haipai
from matplotlib import pyplot

# Cheap to play against, and never met in training.
OPPONENT = "nakano-d"


def stages(folder: Path) -> list[tuple[int, float, Path]]:
    """The decisions of self-play, the core-minutes and the weights of each stage that was kept, and of the last."""
    with (folder / "progress.csv").open() as log:
        minutes = {int(row["decisions"]): float(row["core_minutes"]) for row in csv.DictReader(log)}
    kept = {int(path.stem.removeprefix("after-")): path for path in folder.glob("after-*.safetensors")}
    kept[max(minutes, default=0)] = folder / "weights.safetensors"
    return [(decisions, minutes.get(decisions, 0.0), path) for decisions, path in sorted(kept.items())]


def placement(player: str, games: int, seed: int) -> dict[str, float]:
    results = haipai.match([player, OPPONENT, OPPONENT, OPPONENT], games=games, seed=seed)
    estimate: dict[str, float] = results.to_dict()["players"][0]["placement"]
    return estimate


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="the folder of `python -m haipai.neural`")
    parser.add_argument("--games", type=int, default=6000, help="for each point")
    parser.add_argument(
        "--every", type=int, default=1, help="play only every so many stages, back from the last"
    )
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument(
        "--out", type=Path, default=Path("training"), help="the files' name, without an ending"
    )
    given = parser.parse_args()

    first, *later = stages(given.folder)
    rows = [
        {"decisions": decisions, "core_minutes": minutes}
        | placement(f"neural:weights={path}", given.games, given.seed)
        for decisions, minutes, path in [first, *later[:: -given.every][::-1]]
    ]
    with given.out.with_suffix(".csv").open("w", newline="") as table:
        writer = csv.DictWriter(table, rows[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows({key: round(value, 4) for key, value in row.items()} for row in rows)

    figure, axes = pyplot.subplots(figsize=(6.4, 3.8), layout="constrained")
    minutes, means = ([row[key] for row in rows] for key in ("core_minutes", "mean"))
    axes.errorbar(minutes, means, [row["high"] - row["mean"] for row in rows], marker="o", capsize=3)
    axes.set_xlabel("minutes of one core; imitation alone is at 0")
    axes.set_ylabel(f"mean placement against three {OPPONENT}")
    axes.set_title(f"{given.games:,} East-South games a point, with 95% intervals; lower is better", size=10)
    axes.grid(alpha=0.3)
    for ending in (".png", ".svg"):
        figure.savefig(given.out.with_suffix(ending), dpi=150)


if __name__ == "__main__":
    main()
