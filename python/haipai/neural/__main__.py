"""The command that trains `neural`."""

import argparse
import os
import sys
from pathlib import Path

from .._native import Error


def count(text: str) -> int:
    """A whole number, which may be written like 2e8."""
    number = float(text)
    if not (number >= 0 and number.is_integer()):
        raise ValueError
    return int(number)


def positive(text: str) -> int:
    if (number := count(text)) == 0:
        raise ValueError
    return number


def parser() -> argparse.ArgumentParser:
    about = (
        "Trains weights for `neural:weights=FOLDER/weights.safetensors`. Run it again to resume, or to go on."
    )
    arguments = argparse.ArgumentParser(
        "python -m haipai.neural", description=about, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    add = arguments.add_argument
    add("folder", type=Path, help="where the weights and the checkpoint are kept")
    add("--decisions", type=count, default=200_000_000, help="decisions of self-play in all, such as 2e8")
    add("--teacher", default="strategist", help="the player to imitate first; its values must be points")
    add("--lessons", type=positive, default=400_000, help="decisions of the teacher")
    add("--width", type=int, choices=[64, 128, 192, 256], default=128, help="units of the first layer")
    add(
        "--seed",
        type=int,
        choices=range(1000),
        metavar="0..999",
        default=0,
        help="fixes the start and the walls",
    )
    add(
        "--threads", type=positive, default=min(os.cpu_count() or 1, 8), help="for the games, and for PyTorch"
    )
    add("--device", default="cpu", help="where PyTorch works, such as cuda; the games stay on the CPU")
    add("--progress", action=argparse.BooleanOptionalAction, help="the bar; unless told, in a terminal only")
    return arguments


def main() -> int:
    given = parser().parse_args()
    try:
        from ._training import WEIGHTS, Recipe, Training
    except ModuleNotFoundError as missing:
        print(f"error: training needs {missing.name}: pip install 'haipai[torch]'", file=sys.stderr)
        return 1
    try:
        recipe = Recipe(given.teacher, given.lessons, given.width, given.seed)
        Training(given.folder, recipe, given.threads, given.device, given.progress).run(given.decisions)
    except (Error, OSError, ValueError) as cause:
        print(f"error: {cause}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("stopped: the same command resumes from the last checkpoint", file=sys.stderr)
        return 130
    print(given.folder / WEIGHTS)
    return 0


if __name__ == "__main__":
    sys.exit(main())
