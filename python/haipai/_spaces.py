"""What the wrappers for other libraries share."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from gymnasium import spaces

from ._env import VecEnv, is_solitaire
from ._layout import Layout
from ._types import Indices, Rules


def observation_space(layout: Layout) -> spaces.Space[Any]:
    return spaces.Box(0, layout.high, dtype=np.uint8)


def own_rewards(reward: np.ndarray, seats: Indices) -> np.ndarray:
    """Each table's reward for the seat that acted there."""
    paid: np.ndarray = reward[np.arange(len(seats)), seats]
    return paid


def one_seat_env(
    tables: int, rules: Rules, opponents: str | Sequence[str] | None, options: dict[str, Any]
) -> VecEnv:
    """These libraries have one agent, so a table gets three `ukeire` unless other opponents are named."""
    if opponents is None and not is_solitaire(rules):
        opponents = "ukeire"
    return VecEnv(tables, rules, opponents=opponents, **options)
