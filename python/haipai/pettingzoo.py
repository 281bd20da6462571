"""The four-player game as a PettingZoo environment."""

from typing import Any

import numpy as np
from gymnasium import spaces
from pettingzoo import AECEnv
from pettingzoo.utils.wrappers import OrderEnforcingWrapper

from ._env import Reward
from ._layout import ACTIONS, Layout
from ._native import ENCODING_FORMAT, Table
from ._spaces import observation_space
from ._types import Rules

Observation = dict[str, np.ndarray]


class raw_env(AECEnv[str, Observation, int | None]):
    """One game an episode, with the agents `player_0` to `player_3` in seat order.

    An observation is a dict of `observation` and `action_mask`. `state()` is seat 0's observation followed by
    all that it cannot see. The options are those of `haipai.VecEnv`.
    """

    metadata = {
        "name": f"haipai_v{ENCODING_FORMAT}",
        "render_modes": ["ansi", "human"],
        "is_parallelizable": False,
    }

    def __init__(
        self,
        rules: Rules = "tenhou",
        *,
        seed: int = 0,
        features: bool = False,
        reward: Reward = "score",
        render_mode: str | None = None,
    ) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        if render_mode not in (None, "ansi", "human"):
            raise ValueError(f"render_mode is {render_mode!r}: it must be 'ansi', 'human' or None")
        self.render_mode = render_mode
        self._rules, self._features, self._reward = rules, features, reward
        self._seed, self._next_game = seed, 0
        #: The game being played.
        self.table = Table(rules, seed=seed)
        self._scores = self.table.position().scores
        # This refuses an unknown reward now, and not at the end of the first hand.
        self.table._reward(reward, self._scores, self._scores)
        self.possible_agents = [f"player_{seat}" for seat in range(4)]
        self.layout = Layout(features=features)
        self.observation_spaces: dict[str, spaces.Space[Any]] = {
            agent: self._new_observation_space() for agent in self.possible_agents
        }
        self.action_spaces: dict[str, spaces.Space[Any]] = {
            agent: spaces.Discrete(len(ACTIONS)) for agent in self.possible_agents
        }
        highs = np.concatenate([Layout().high, Layout(hidden=True).high])
        self.state_space = spaces.Box(0, highs, dtype=np.uint8)

    def _new_observation_space(self) -> spaces.Dict:
        mask = spaces.Box(0, 1, (len(ACTIONS),), np.int8)
        return spaces.Dict({"observation": observation_space(self.layout), "action_mask": mask})

    def observation_space(self, agent: str) -> spaces.Space[Any]:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> spaces.Space[Any]:
        return self.action_spaces[agent]

    def reset(self, seed: int | None = None, options: dict[str, Any] | None = None) -> None:
        game = self._next_game if seed is None else 0
        self.table = Table(self._rules, seed=self._seed if seed is None else seed, game=game)
        self._seed, self._next_game = self._seed if seed is None else seed, game + 1
        self._scores = self.table.position().scores
        self.agents = list(self.possible_agents)
        self.rewards = dict.fromkeys(self.agents, 0.0)
        self._cumulative_rewards = dict.fromkeys(self.agents, 0.0)
        self.terminations = dict.fromkeys(self.agents, False)
        self.truncations = dict.fromkeys(self.agents, False)
        self.infos = {agent: {} for agent in self.agents}
        self.agent_selection = self.agents[0]

    def observe(self, agent: str) -> Observation:
        seat = self.possible_agents.index(agent)
        # Several seats may be able to claim one tile, but only one is asked at a time.
        mask = self.table.mask(seat) & (seat == self.table.waiting())
        seen = self.table.observation(seat, features=self._features)
        return {"observation": seen, "action_mask": mask.astype(np.int8)}

    def state(self) -> np.ndarray:
        return np.concatenate([self.table.observation(0), self.table.hidden(0)])

    def step(self, action: int | None) -> None:
        agent = self.agent_selection
        if self.terminations[agent]:
            self._was_dead_step(action)
            return
        if action is None:
            raise ValueError(f"{agent} is still playing, so it needs an action")
        scores = self.table.step(action)
        self._cumulative_rewards[agent] = 0.0
        self._clear_rewards()
        if scores is not None:
            paid = self.table._reward(self._reward, self._scores, scores)
            self.rewards, self._scores = dict(zip(self.agents, paid, strict=True)), scores
        self._accumulate_rewards()
        seat = self.table.waiting()
        if seat is None:
            self.terminations = dict.fromkeys(self.agents, True)
        self.agent_selection = self.agents[seat or 0]
        if self.render_mode == "human":
            self.render()

    def render(self) -> str | None:
        if self.render_mode == "human":
            print(self.table)
        return str(self.table) if self.render_mode == "ansi" else None

    def close(self) -> None:
        """The table holds nothing but memory."""


def env(rules: Rules = "tenhou", **options: Any) -> AECEnv[str, Observation, int | None]:
    """`raw_env`, in PettingZoo's wrapper that refuses calls out of order."""
    return OrderEnforcingWrapper(raw_env(rules, **options))
