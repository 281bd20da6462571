"""A training run: imitation, and then self-play for as long as it is asked to go on."""

import copy
import time
from dataclasses import asdict, dataclass
from pathlib import Path

import torch

from .._env import VecEnv
from .._native import Error
from .._progress import Progress
from . import _imitation, _self_play
from ._batch import Batch
from ._folder import Folder, halved
from ._networks import Critic, Policy
from ._optimiser import Soap

CHECKPOINT, WEIGHTS, LOG = "checkpoint.pt", "weights.safetensors", "progress.csv"
# Seeds from here on are kept for training, so that no match is likely to meet its walls.
FIRST_SEED, SEEDS_A_RUN = 1 << 40, 1 << 20
SECONDS_A_CHECKPOINT = 60
# The weights of every so many checkpoints are kept, to plot strength against training time.
CHECKPOINTS_A_STAGE = 10

# The teacher plays in pieces: so many tables, and so many decisions at each, which is about a game.
LESSON = (32, 625)
PASSES, IMITATION_BATCH, IMITATION_RATE = 4, 1024, 4e-3

# Each step of self-play learns from one hand at each table, and uses it once.
TABLES = 128
# In hundreds of points: an action that is worth this much less is tried 1/e as often.
TEMPERATURE = 0.5
POLICY_RATE, CRITIC_RATE = 1e-3, 3e-3
# The rates fall as one over the square root of the steps, from about this step on.
STEPS_AT_FULL_RATE = 1000
# The critic learns alone at first.
CRITIC_STEPS = 150
# The weights that are written are an average over about this share of the steps so far, which evens out their noise.
AVERAGED_SHARE = 0.1


@dataclass(frozen=True)
class Recipe:
    """What a run must keep when it resumes."""

    teacher: str
    lessons: int
    width: int
    seed: int


def _device(name: str) -> torch.device:
    try:
        return torch.zeros(1, device=name).device
    except (AssertionError, RuntimeError) as cause:
        raise Error(f"PyTorch cannot use the device `{name}`: {str(cause).splitlines()[0]}") from cause


class Training:
    def __init__(
        self, folder: Path, recipe: Recipe, threads: int, device: str, progress: bool | None
    ) -> None:
        self.folder, self.recipe, self.threads = Folder(folder), recipe, threads
        self.device, self.progress = _device(device), Progress(progress)
        self.steps, self.decisions, self.log = 0, 0, "decisions,core_minutes,surprise,entropy\n"
        #: The core-seconds of earlier runs, less the clock's reading at the start of this one.
        self._earlier = -time.process_time()
        torch.set_num_threads(threads)
        torch.manual_seed(recipe.seed)

        sample = self._env(TABLES, 0)._env.demonstrate("ukeire", 1)
        self.policy = Policy(sample["positions"].shape[1], sample["actions"].shape[1], recipe.width).to(
            self.device
        )
        self.critic = Critic(sample["tables"].shape[1], sample["hands"].shape[1]).to(self.device)
        self.average = copy.deepcopy(self.policy)
        self.policy_optimiser, self.critic_optimiser = (
            Soap(self.policy.parameters()),
            Soap(self.critic.parameters()),
        )

    def run(self, decisions: int) -> None:
        """Trains until self-play has made so many decisions in all."""
        try:
            if not self._resume():
                self._imitate(self._lessons())
                self._save()
            self._practise(decisions)
        finally:
            self.progress.clear()

    def _env(self, tables: int, piece: int) -> VecEnv:
        seed = FIRST_SEED + self.recipe.seed * SEEDS_A_RUN * SEEDS_A_RUN + piece
        return VecEnv(tables, seed=seed, threads=self.threads)

    def _lessons(self) -> Batch:
        pieces, count = [], -(-self.recipe.lessons // (LESSON[0] * LESSON[1]))
        for piece in range(count):
            self.progress.update("teacher's games", piece, count, [])
            name = f"lesson-{piece}.pt"
            if (stored := self.folder.load(name)) is None:
                started = time.process_time()
                columns = halved(self._env(LESSON[0], piece)._env.demonstrate(self.recipe.teacher, LESSON[1]))
                stored = {
                    "recipe": asdict(self.recipe),
                    "columns": columns,
                    "seconds": time.process_time() - started,
                }
                self.folder.save(name, stored)
            else:
                self._check(stored["recipe"])
                self._earlier += stored["seconds"]
            pieces.append(stored["columns"])
        return Batch(
            {name: torch.cat([own[name] for own in pieces]).numpy() for name in pieces[0]}, self.device
        )

    def _imitate(self, lessons: Batch) -> None:
        sample = slice(LESSON[0] * LESSON[1])
        self.policy.context.measure(lessons["positions"][sample].float())
        self.policy.first.measure(lessons["actions"][sample].float())
        targets, optimiser = _imitation.teacher_values(lessons), Soap(self.policy.parameters())
        orders = (torch.randperm(len(lessons)).to(self.device) for _ in range(PASSES))
        batches = [batch for order in orders for batch in torch.split(order, IMITATION_BATCH)]
        for step, decisions in enumerate(batches):
            loss = _imitation.imitation_loss(self.policy, lessons, targets, decisions)
            optimiser.descend(loss, IMITATION_RATE * (1 - step / len(batches)))
            self.progress.update("imitation", step, len(batches), [])
        self.average = copy.deepcopy(self.policy)

    def _practise(self, wanted: int) -> None:
        # A resumed run starts new games, on a seed that no earlier piece had.
        env, saved_at = self._env(TABLES, SEEDS_A_RUN + self.steps), time.monotonic()
        while self.decisions < wanted:
            batch = Batch(env._env.practise(self.policy.to_bytes(), TEMPERATURE), self.device)
            returns = self._learn(batch)
            self.steps, self.decisions = self.steps + 1, self.decisions + len(batch)
            self.progress.update("self-play", min(self.decisions, wanted), wanted, [])
            if time.monotonic() - saved_at > SECONDS_A_CHECKPOINT or self.decisions >= wanted:
                minutes, noise = self._seconds() / 60, 1000 * returns.surprises[:, 0].std()
                self.log += f"{self.decisions},{minutes:.1f},{noise:.0f},{returns.entropy:.3f}\n"
                self._save()
                saved_at = time.monotonic()

    def _learn(self, batch: Batch) -> _self_play.Returns:
        if self.steps == 0:
            self.critic.table.measure(batch["tables"])
            self.critic.hand.measure(batch["hands"])
        returns, share = (
            _self_play.Returns(self.critic, batch, TEMPERATURE),
            (1 + self.steps / STEPS_AT_FULL_RATE) ** -0.5,
        )
        self.critic_optimiser.descend(
            _self_play.critic_loss(self.critic, batch, returns), CRITIC_RATE * share
        )
        if self.steps >= CRITIC_STEPS:
            self.policy_optimiser.descend(
                _self_play.policy_loss(self.policy, batch, returns, TEMPERATURE), POLICY_RATE * share
            )
            for mean, own in zip(self.average.parameters(), self.policy.parameters(), strict=True):
                mean.data.lerp_(own.data, 1 / (1 + AVERAGED_SHARE * (self.steps - CRITIC_STEPS)))
        return returns

    def _seconds(self) -> float:
        return self._earlier + time.process_time()

    def _parts(self) -> dict[str, torch.nn.Module | Soap]:
        names = ("policy", "average", "critic", "policy_optimiser", "critic_optimiser")
        return {name: getattr(self, name) for name in names}

    def _save(self) -> None:
        weights = self.average.to_bytes()
        self.folder.write(WEIGHTS, weights)
        if self.log.count("\n") % CHECKPOINTS_A_STAGE == 1:
            self.folder.write(f"after-{self.decisions}.safetensors", weights)
        self.folder.write(LOG, self.log.encode())
        counts = {
            "steps": self.steps,
            "decisions": self.decisions,
            "seconds": self._seconds(),
            "log": self.log,
        }
        parts = {name: part.state_dict() for name, part in self._parts().items()}
        self.folder.save(CHECKPOINT, {"recipe": asdict(self.recipe), **counts, **parts})

    def _resume(self) -> bool:
        if (stored := self.folder.load(CHECKPOINT)) is None:
            return False
        self._check(stored["recipe"])
        for name, part in self._parts().items():
            part.load_state_dict(stored[name])
        self.steps, self.decisions, self.log = stored["steps"], stored["decisions"], stored["log"]
        self._earlier += stored["seconds"]
        return True

    def _check(self, stored: dict[str, object]) -> None:
        for key, value in asdict(self.recipe).items():
            if stored[key] != value:
                raise Error(
                    f"{self.folder.path} was started with --{key} {stored[key]}, not {value}: give that, or another folder"
                )
