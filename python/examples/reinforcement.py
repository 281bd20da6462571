"""Trains a player against three `ukeire` with MaskablePPO, and then seats it beside its untrained self."""

import argparse
import copy

import haipai
import haipai.sb3
import numpy as np
import torch
from sb3_contrib import MaskablePPO
from sb3_contrib.common.maskable.policies import MaskableActorCriticPolicy
from stable_baselines3.common.type_aliases import Schedule
from stable_baselines3.common.vec_env.base_vec_env import VecEnvStepReturn
from torch import Tensor, nn

LAYOUT = haipai.Layout(features=True)
ACTIONS = len(haipai.ACTIONS)
# The reward for one step of shanten, in thousands of points like the rest.
PROGRESS = 0.5


class Scorer(nn.Module):
    """Scores every action by the hand that it leaves, with one small network that all actions share."""

    latent_dim_pi, latent_dim_vf = ACTIONS, 32

    def __init__(self) -> None:
        super().__init__()
        self.actor = nn.Sequential(nn.Linear(7, 16), nn.Tanh(), nn.Linear(16, 1))
        self.critic = nn.Sequential(nn.Linear(3, 32), nn.Tanh())
        sorts = [[name.startswith(sort) for name in haipai.ACTIONS] for sort in ("riichi", "pass")]
        self.sorts = torch.tensor([*sorts, [name[:3] in ("chi", "pon", "kan") for name in haipai.ACTIONS]])

    def forward_actor(self, obs: Tensor) -> Tensor:
        seen = LAYOUT.split(obs)
        best = seen["shanten"].masked_fill(seen["shanten"] == 0, 9).amin(1, keepdim=True)
        left = [
            (seen["shanten"] - best).clamp(min=-2),
            seen["ukeire"] / 10,
            seen["points"] / 20,
            seen["leaves_furiten"],
        ]
        scores: Tensor = self.actor(torch.stack([*left, *self.sorts[:, None].expand(-1, len(obs), -1)], 2))
        return scores.squeeze(2)

    def forward_critic(self, obs: Tensor) -> Tensor:
        seen = LAYOUT.split(obs)
        state = [seen["shanten"].amax(1) / 3, seen["wall"][:, 0] / 35, seen["riichi"][:, 1:].sum(1)]
        latent: Tensor = self.critic(torch.stack(state, 1))
        return latent

    def forward(self, obs: Tensor) -> tuple[Tensor, Tensor]:
        return self.forward_actor(obs), self.forward_critic(obs)


class Policy(MaskableActorCriticPolicy):
    def _build(self, lr_schedule: Schedule) -> None:
        self.mlp_extractor = Scorer()  # type: ignore[assignment]
        self.action_net, self.value_net = nn.Identity(), nn.Linear(Scorer.latent_dim_vf, 1)
        self.optimizer = torch.optim.Adam(self.parameters(), lr_schedule(1))


class Shaped(haipai.sb3.VecEnv):
    """Random play almost never wins, so each step towards tenpai is paid as well."""

    def step_wait(self) -> VecEnvStepReturn:
        shanten = LAYOUT.split(self.last.obs)["shanten"].astype(np.float32)
        best = np.where(self.last.mask, shanten, 9).min(1)
        lost = shanten[np.arange(self.num_envs), self._actions] - best
        obs, reward, _, infos = super().step_wait()
        return obs, reward - PROGRESS * lost, self.last.hand_done, infos


class Trained(haipai.BatchPlayer):
    features = True

    def __init__(self, policy: MaskableActorCriticPolicy, name: str) -> None:
        self.policy, self.name = policy, name

    def act_batch(self, decisions: haipai.Decisions) -> haipai.Answers:
        return self.policy.predict(decisions.obs, deterministic=True, action_masks=decisions.mask)[0]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=300_000)
    parser.add_argument("--games", type=int, default=400)
    args = parser.parse_args()
    env = Shaped(128, "tenhou-east", opponents="ukeire", features=True)
    model = MaskablePPO(Policy, env, 0.01, n_steps=32, batch_size=512, n_epochs=2, gae_lambda=0.8, seed=0)
    untrained = Trained(copy.deepcopy(model.policy), "untrained")
    model.learn(args.steps)
    table: list[haipai.Entry] = [Trained(model.policy, "trained"), untrained, "ukeire", "ukeire"]
    print(haipai.match(table, games=args.games, seed=1, rules="tenhou-east"))
