"""`haipai.VecEnv` for Stable-Baselines3 and its MaskablePPO."""

from collections.abc import Sequence
from typing import Any

import gymnasium
import numpy as np
from stable_baselines3.common import vec_env
from stable_baselines3.common.vec_env.base_vec_env import VecEnvIndices, VecEnvStepReturn

from ._spaces import observation_space, one_seat_env, own_rewards
from ._types import Bytes, Flags, Rules


class VecEnv(vec_env.VecEnv):
    """One seat at each of many tables, against built-in players or alone. Options are as in `haipai.VecEnv`."""

    def __init__(
        self,
        num_envs: int,
        rules: Rules = "tenhou",
        opponents: str | Sequence[str] | None = None,
        **options: Any,
    ) -> None:
        self.tables = one_seat_env(num_envs, rules, opponents, options)
        #: The latest step, with all that Stable-Baselines3 has no place for.
        self.last = self.tables.reset()
        self.render_mode = None
        actions = gymnasium.spaces.Discrete(self.tables.num_actions)
        super().__init__(num_envs, observation_space(self.tables.layout), actions)

    def reset(self) -> Bytes:
        self.last = self.tables.reset(seed=self._seeds[0])
        self._reset_seeds()
        return self.last.obs

    def step_async(self, actions: np.ndarray) -> None:
        self._actions = actions

    def step_wait(self) -> VecEnvStepReturn:
        seats, self.last = self.last.seat, self.tables.step(self._actions)
        infos: list[dict[str, Any]] = [{} for _ in range(self.num_envs)]
        for table in np.flatnonzero(self.last.done):
            infos[table] = {"terminal_observation": np.zeros_like(self.last.obs[table])}
        return self.last.obs, own_rewards(self.last.reward, seats), self.last.done.copy(), infos

    def action_masks(self) -> Flags:
        return self.last.mask

    def env_method(
        self, method_name: str, *args: Any, indices: VecEnvIndices = None, **kwargs: Any
    ) -> list[Any]:
        rows = getattr(self, method_name)(*args, **kwargs)
        return [rows[table] for table in self._get_indices(indices)]

    def get_attr(self, attr_name: str, indices: VecEnvIndices = None) -> list[Any]:
        return [getattr(self, attr_name) for _ in self._get_indices(indices)]

    def set_attr(self, attr_name: str, value: Any, indices: VecEnvIndices = None) -> None:
        setattr(self, attr_name, value)

    def env_is_wrapped(self, wrapper_class: type, indices: VecEnvIndices = None) -> list[bool]:
        return [False for _ in self._get_indices(indices)]

    def close(self) -> None:
        """The tables hold nothing but memory."""
