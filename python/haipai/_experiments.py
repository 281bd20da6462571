"""Matches, solitaire and experiment files, with the same numbers as the command gives."""

import json
import os
import warnings
from collections.abc import Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from . import _native
from ._native import LogStats, Results
from ._players import BatchPlayer, Entry, Guest, Player, enlist
from ._progress import Progress, RunWarning
from ._types import Path, Rules, path_list

if TYPE_CHECKING:
    from typing_extensions import Unpack


class RunOptions(TypedDict, total=False):
    """How an experiment is run. None of these changes its numbers."""

    #: The games that run at once. By default all cores, or one where a `Player` takes part.
    threads: int | None
    #: The most decisions that a `BatchPlayer` is handed at once; 256 by default.
    batch_size: int
    #: A folder for a checkpoint, results, tables, plots and a report. The same call resumes a run there.
    out: Path | None
    #: Replaces another experiment's results in `out`.
    force: bool
    #: Reuses a finished run's games in `out`, even those of a Python player or an outside bot.
    reuse_games: bool
    #: A folder to write one MJAI log a game into.
    logs: Path | None
    #: Whether one row for each game and seat is kept for `Results.rows`, as it is by default.
    rows: bool
    #: The seconds that an outside bot may take over an answer; 10 by default.
    bot_timeout: float | None
    #: Whether progress is shown. By default it is, in a terminal or a notebook.
    progress: bool | None


@dataclass
class Job:
    """`RunOptions` with their defaults, and the Python players, for the compiled part."""

    guests: list[Guest] = field(default_factory=list)
    threads: int | None = None
    batch_size: int = 256
    out: Path | None = None
    force: bool = False
    reuse_games: bool = False
    logs: Path | None = None
    rows: bool = True
    bot_timeout: float | None = None
    progress: bool | None = None

    def __post_init__(self) -> None:
        self.reporter = Progress(self.progress)

    def close(self) -> None:
        self.reporter.clear()


def _play(experiment: _native.Experiment, guests: list[Guest], options: RunOptions) -> Results:
    with closing(Job(guests, **options)) as job:
        results = experiment.run(job)
    for warning in results.warnings():
        warnings.warn(warning, RunWarning, stacklevel=3)
    return results


def _stated(keys: Mapping[str, Any]) -> _native.Experiment:
    def plain(value: Any) -> Any:
        return os.fspath(value) if isinstance(value, os.PathLike) else value.tolist()

    given = {key: value for key, value in keys.items() if value is not None}
    return _native.Experiment.from_json(json.dumps(given, default=plain))


def match(
    players: Iterable[Entry],
    games: int | None = None,
    seed: int = 1,
    rules: Rules = "tenhou",
    *,
    dealing: Literal["paired", "sequential"] | None = None,
    adjusted_games: int | None = None,
    sprt: bool | Mapping[str, float] = False,
    **options: "Unpack[RunOptions]",
) -> Results:
    """Plays four players against each other, with the seats rotated on the same walls, as `haipai match` does.

    `games` is 1,000 by default, and is rounded up to a multiple of four. With `sprt` the match stops once the
    first player is shown to place better than 2.5, or not, after at most 100,000 games by default. A dict sets
    that test's `null`, `gain`, `alpha` and `beta`. Luck is removed from the first `adjusted_games`, none by default.
    """
    descriptions, guests = enlist(players)
    test = None if sprt is False else {} if sprt is True else dict(sprt)
    if games is None:
        games = 1000 if test is None else 100_000
    keys = {"players": descriptions, "games": games, "seed": seed, "rules": rules, "dealing": dealing}
    return _play(
        _stated({"kind": "match", "sprt": test, "adjusted_games": adjusted_games} | keys), guests, options
    )


def solitaire(
    players: Iterable[Entry],
    games: int = 1000,
    seed: int = 1,
    *,
    draws: int | None = None,
    all_yaku: bool = False,
    red_fives: bool = False,
    riichi: bool = False,
    ura: bool = False,
    adjusted_games: int | None = None,
    **options: "Unpack[RunOptions]",
) -> Results:
    """Lets each player play alone on the same walls, as `haipai solitaire` does, and compares each with the first."""
    descriptions, guests = enlist(players)
    keys = {"players": descriptions, "games": games, "seed": seed, "adjusted_games": adjusted_games}
    rules = {"draws": draws, "yaku": "tenhou" if all_yaku else None, "red_fives": red_fives or None}
    extras = {"riichi": riichi or None, "ura": ura or None}
    return _play(_stated({"kind": "solitaire", **keys, **rules, **extras}), guests, options)


def _loaded(experiment: Path | Mapping[str, Any], full: bool, allow_exec: bool) -> _native.Experiment:
    if isinstance(experiment, Mapping):
        loaded = _stated(experiment)
    else:
        loaded = _native.Experiment.load(experiment)
        if (commands := loaded.commands()) and not allow_exec:
            raise ValueError(
                f"{os.fspath(experiment)} would start a program: {commands[0]!r}. "
                "If you trust the file, add allow_exec=True"
            )
    return loaded.full() if full else loaded


def _named(players: Mapping[str, Player | BatchPlayer] | None) -> list[Guest]:
    return [Guest(player, name) for name, player in dict(players or {}).items()]


def run(
    experiment: Path | Mapping[str, Any],
    players: Mapping[str, Player | BatchPlayer] | None = None,
    *,
    full: bool = False,
    allow_exec: bool = False,
    **options: "Unpack[RunOptions]",
) -> Results:
    """Runs an experiment file, a `results.json`, or a dict of such a file's keys, as `haipai run` does.

    `players` gives the Python player behind each name that the experiment uses.
    """
    return _play(_loaded(experiment, full, allow_exec), _named(players), options)


def run_shard(
    experiment: Path | Mapping[str, Any],
    shard: tuple[int, int],
    players: Mapping[str, Player | BatchPlayer] | None = None,
    *,
    full: bool = False,
    allow_exec: bool = False,
    **options: "Unpack[RunOptions]",
) -> None:
    """Plays share `i` of `n` of an experiment into the folder `out`, for `merge` to join."""
    with closing(Job(_named(players), **options)) as job:
        _loaded(experiment, full, allow_exec).run_shard(f"{shard[0]}/{shard[1]}", job)


def merge(folders: Path | Iterable[Path]) -> Results:
    """Joins the shards in these folders. The results are those of a run in one piece."""
    return _native.merge(path_list(folders))


def agree(
    logs: Path | Iterable[Path],
    player: Entry,
    *,
    share: Literal["even", "odd"] | None = None,
    games: int | None = None,
    threads: int | None = None,
    batch_size: int = 256,
    progress: bool | None = None,
) -> dict[str, Any]:
    """How often a player's first 1 to 5 choices hold the tile played in logs: what `haipai agree --json` prints.

    A Python player has choices after its first only where it notes values, as `best_discard` does.
    """
    (description,), guests = enlist([player])
    with closing(Job(guests, threads, batch_size, progress=progress)) as job:
        return _native.agree(path_list(logs), description, share, games, job)


def stats(
    logs: Path | Iterable[Path],
    *,
    rules: Rules | None = None,
    adjusted_games: int | None = None,
    threads: int | None = None,
    progress: bool | None = None,
) -> LogStats:
    """A match's statistics for each named player in logs, also with luck removed, as `haipai stats` gives them."""
    with closing(Job(threads=threads, progress=progress)) as job:
        return _native.stats(path_list(logs), rules, adjusted_games, job)
