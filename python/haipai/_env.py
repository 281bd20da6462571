"""The vector environment."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._layout import ACTIONS, Layout
from ._types import Bytes, Flags, Indices, Points, Rules

Reward: TypeAlias = Literal["score", "placement", "result"]


@dataclass(frozen=True, eq=False)
class Step:
    """What a step did at each of `n` tables, and the choice that each now waits for."""

    #: (n, layout.size): what the seat that must choose can see.
    obs: Bytes
    #: (n, len(ACTIONS)): its legal actions.
    mask: Flags
    #: (n,): which seat that is.
    seat: Indices
    #: (n, 4): what the step paid each seat.
    reward: NDArray[np.float32]
    #: (n,): whether the game ended. `obs`, `mask` and `seat` then belong to the table's next game.
    done: Flags
    #: (n,): whether a hand ended.
    hand_done: Flags
    #: (n, 4): the scores as the last hand left them, which are the final ones where `done`.
    scores: Points
    #: (n, hidden_layout.size): what the seat cannot see, with `hidden=True`.
    hidden: Bytes | None


class VecEnv:
    """Many games at once, stepped in Rust. Each table waits for one choice, and starts again when it ends.

    Args:
        num_envs: The number of tables.
        rules: A preset, a TOML file or a dict of its keys. `"solitaire"` is the one-player game, as is a dict
            such as `{"preset": "solitaire", "draws": 12}`.
        seed: It fixes every wall, and the opponents' random streams.
        threads: They change the speed and nothing else.
        opponents: Three built-in players, or one name for all three. Without them you play all four seats.
        features: Adds safe tiles, and the shanten, ukeire and points that each action leaves, to `obs`.
        hidden: Gives `step.hidden`, for a critic.
        reward: `"score"` pays each hand's change of score, in thousands. At the end of the game alone,
            `"placement"` pays 2.5 less the placement, and `"result"` the result with uma and oka.
        record: Keeps finished games for `take_logs`.
    """

    def __init__(
        self,
        num_envs: int,
        rules: Rules = "tenhou",
        seed: int = 0,
        threads: int = 1,
        opponents: str | Sequence[str] | None = None,
        *,
        features: bool = False,
        hidden: bool = False,
        reward: Reward = "score",
        record: bool = False,
    ) -> None:
        solitaire = is_solitaire(rules)
        if solitaire:
            if opponents is not None:
                raise ValueError("solitaire has no opponents")
            rules = {key: rules[key] for key in rules if key != "preset"} if isinstance(rules, dict) else {}
        names = (
            None if opponents is None else [opponents] * 3 if isinstance(opponents, str) else list(opponents)
        )
        if not all(isinstance(name, str) for name in names or []):
            raise TypeError(
                "opponents are built-in players, by name. To meet a Python player, leave them out and choose "
                "by `step.seat` who acts"
            )
        self._env = _native.Env(
            num_envs, rules, solitaire, names, seed, threads, features, hidden, reward, record
        )
        self.num_envs = int(num_envs)
        self.num_actions = len(ACTIONS)
        self.layout = Layout(features=features)
        self.hidden_layout = Layout(hidden=True) if hidden else None

    def reset(self, *, seed: int | None = None) -> Step:
        """Starts a game at each table: with a seed or at the first call the table's first, and else its next."""
        buffers = self._buffers(None)
        return _step(buffers, self._env.reset(seed, buffers))

    def step(self, actions: ArrayLike, *, out: Step | None = None) -> Step:
        """Plays one action index at each table. If any is illegal, nothing changes.

        The result has new arrays, unless `out` gives an earlier step whose `obs`, `mask` and `hidden` may be
        overwritten.
        """
        indices = np.asarray(actions)
        if indices.shape != (self.num_envs,):
            raise ValueError(
                f"actions must have the shape ({self.num_envs},), one a table, not {indices.shape}"
            )
        if indices.dtype.kind not in "iu":
            raise TypeError(f"actions must be integers, not {indices.dtype}")
        buffers = self._buffers(out)
        return _step(buffers, self._env.step(np.ascontiguousarray(indices, np.int64), buffers))

    def random_actions(self) -> Indices:
        """One legal action for each table, each as likely as any other. The seed fixes them."""
        return self._env.random_actions()

    def decision(self, table: int) -> _native.Decision:
        """The choice that a table waits for, to show it or to ask a player about it."""
        return self._env.decision(table)

    def game_numbers(self) -> Indices:
        """The number of the game at each table. Table `i` of `n` plays `i`, `i + n`, `i + 2n` and so on."""
        return self._env.game_numbers()

    def take_logs(self) -> dict[int, _native.Log]:
        """The games that have ended since the last call, by their number. It needs `record=True`."""
        return dict(self._env.take_logs())

    def _buffers(self, out: Step | None) -> tuple[Bytes, Flags, Bytes | None]:
        tables = self.num_envs
        obs = _buffer("obs", out and out.obs, (tables, self.layout.size), np.uint8)
        mask = _buffer("mask", out and out.mask, (tables, self.num_actions), np.bool_)
        if self.hidden_layout is None:
            return obs, mask, None
        return obs, mask, _buffer("hidden", out and out.hidden, (tables, self.hidden_layout.size), np.uint8)


def is_solitaire(rules: Rules) -> bool:
    return (rules.get("preset") if isinstance(rules, dict) else rules) == "solitaire"


def _buffer(name: str, reused: Any, shape: tuple[int, int], dtype: type) -> Any:
    if reused is None:
        # Rust may only be handed bools that are 0 or 1.
        return np.zeros(shape, dtype) if dtype is np.bool_ else np.empty(shape, dtype)
    if not (
        isinstance(reused, np.ndarray)
        and (reused.shape, reused.dtype) == (shape, dtype)
        and reused.flags.carray
    ):
        raise ValueError(
            f"out.{name} must be a writable, contiguous {np.dtype(dtype)} array of the shape {shape}"
        )
    return reused


def _step(buffers: tuple[Bytes, Flags, Bytes | None], columns: list[Any]) -> Step:
    seat, reward, done, hand_done, scores = columns
    return Step(buffers[0], buffers[1], seat, reward, done, hand_done, scores, buffers[2])
