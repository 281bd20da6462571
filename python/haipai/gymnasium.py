"""One seat against three built-in players, or solitaire, for Gymnasium.

Importing this module registers `haipai/Riichi-v1` and `haipai/Solitaire-v1`.
"""

import warnings
from collections.abc import Sequence
from typing import Any, Literal

import gymnasium
import numpy as np
from gymnasium.vector import AutoresetMode
from gymnasium.vector.utils import batch_space
from numpy.typing import ArrayLike

from ._env import Step, VecEnv
from ._native import ENCODING_FORMAT, IllegalAction
from ._spaces import observation_space, one_seat_env, own_rewards
from ._types import Bytes, Flags, Rules


def _info(step: Step) -> dict[str, Any]:
    info = {"action_mask": step.mask.astype(np.int8), "seat": step.seat.copy(), "scores": step.scores.copy()}
    return info if step.hidden is None else info | {"hidden": step.hidden.copy()}


class Env(gymnasium.Env[Bytes, np.int64]):
    """One game an episode. The legal actions are in `info["action_mask"]` and `action_masks()`.

    Gymnasium lets an agent try any action of the space, so an illegal one only warns: it changes nothing,
    pays nothing, and `info["illegal"]` has the cause. With `illegal="raise"` it is an error.
    Further options are those of `haipai.VecEnv`.
    """

    def __init__(
        self,
        rules: Rules = "tenhou",
        opponents: str | Sequence[str] | None = None,
        *,
        illegal: Literal["warn", "raise"] = "warn",
        render_mode: str | None = None,
        **options: Any,
    ) -> None:
        if illegal not in ("warn", "raise"):
            raise ValueError(f"illegal is {illegal!r}: it must be 'warn' or 'raise'")
        if render_mode is not None:
            raise ValueError("there is no render mode: show `env.tables.decision(0)` instead")
        self.tables: VecEnv = one_seat_env(1, rules, opponents, options)
        self.observation_space = observation_space(self.tables.layout)
        self.action_space = gymnasium.spaces.Discrete(self.tables.num_actions)
        self._illegal = illegal
        self._step: Step | None = None
        self._over = False

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Bytes, dict[str, Any]]:
        super().reset(seed=seed)
        # A table that has ended is already in its next game.
        if seed is not None or self._step is None or not self._over:
            self._step = self.tables.reset(seed=seed)
        self._over = False
        return self._seen(self._step)

    def step(self, action: np.int64 | int) -> tuple[Bytes, float, bool, bool, dict[str, Any]]:
        before = self._running()
        try:
            self._step = self.tables.step(np.reshape(action, -1))
        except IllegalAction as error:
            if self._illegal == "raise":
                raise
            warnings.warn(f"{error}. Nothing was played", stacklevel=2)
            obs, info = self._seen(before)
            return obs, 0.0, False, False, info | {"illegal": str(error)}
        self._over = bool(self._step.done[0])
        obs, info = self._seen(self._step)
        reward = float(own_rewards(self._step.reward, before.seat)[0])
        if self._over:
            obs, info = np.zeros_like(obs), info | {"seat": before.seat[0]}
        return obs, reward, self._over, False, info

    def action_masks(self) -> Flags:
        """The legal actions, under the name that MaskablePPO looks for."""
        return np.array(self._running().mask[0])

    def _running(self) -> Step:
        if self._step is None or self._over:
            raise gymnasium.error.ResetNeeded("no game is running: call reset first")
        return self._step

    @staticmethod
    def _seen(step: Step) -> tuple[Bytes, dict[str, Any]]:
        return step.obs[0].copy(), {key: rows[0] for key, rows in _info(step).items()}


class VectorEnv(gymnasium.vector.VectorEnv[Bytes, Any, Any]):
    """Many such games, stepped in Rust. One that ends starts again in the same step. An illegal action raises."""

    metadata = {"autoreset_mode": AutoresetMode.SAME_STEP}

    def __init__(
        self,
        num_envs: int,
        rules: Rules = "tenhou",
        opponents: str | Sequence[str] | None = None,
        **options: Any,
    ) -> None:
        self.tables: VecEnv = one_seat_env(num_envs, rules, opponents, options)
        self.num_envs = num_envs
        self.single_observation_space = observation_space(self.tables.layout)
        self.single_action_space = gymnasium.spaces.Discrete(self.tables.num_actions)
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)
        self._seats = np.zeros(num_envs, np.int64)

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Bytes, dict[str, Any]]:
        super().reset(seed=seed)
        step = self.tables.reset(seed=seed)
        self._seats = step.seat
        return step.obs, self._masked(_info(step), np.ones(self.num_envs, bool))

    def step(self, actions: ArrayLike) -> tuple[Bytes, Any, Flags, Flags, dict[str, Any]]:
        step = self.tables.step(actions)
        reward, acted, self._seats = own_rewards(step.reward, self._seats), self._seats, step.seat
        info = self._masked(_info(step), np.ones(self.num_envs, bool))
        if step.done.any():
            final_obs = np.full(self.num_envs, None)
            for table in np.flatnonzero(step.done):
                final_obs[table] = np.zeros_like(step.obs[table])
            final_info = self._masked({"seat": acted, "scores": step.scores}, step.done)
            info |= self._masked({"final_obs": final_obs, "final_info": final_info}, step.done)
        return step.obs, reward, step.done, np.zeros(self.num_envs, bool), info

    @staticmethod
    def _masked(info: dict[str, Any], tables: Flags) -> dict[str, Any]:
        """Gymnasium marks the tables that have a key under that key with `_` in front."""
        return info | {f"_{key}": tables.copy() for key in info}


for _name, _rules in [("Riichi", "tenhou"), ("Solitaire", "solitaire")]:
    gymnasium.register(
        f"haipai/{_name}-v{ENCODING_FORMAT}",
        entry_point=f"{__name__}:Env",
        vector_entry_point=f"{__name__}:VectorEnv",
        kwargs={"rules": _rules},
    )
