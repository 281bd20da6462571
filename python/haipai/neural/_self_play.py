"""The second stage: a policy gradient from self-play, with most of the luck removed from its returns.

The critic values every action that was likely to be tried. Whatever then happened beyond its expectation is the
*surprise*. A draw's luck has the mean 0, so it is taken out of the surprise without biasing it.
"""

import numpy as np
import torch
from torch import Tensor

from ._batch import Batch, largest, log_chances, sums
from ._networks import Critic, Policy

# The weight that a surprise keeps for each decision, of any seat, that lies between it and the action.
TRACE = 0.96
# The policy counts in hundreds of points, and the critic in thousands.
HUNDREDS = 10.0
# Where a win is legal, the policy learns the critic's values at this temperature. A win's lead is so large that
# the gradient would never correct it.
WIN_TEMPERATURE = 1.5
# The critic learns from every so many decisions. Neighbours tell it much the same.
CRITIC_STRIDE = 2


def luck(critic: Critic, hidden: Tensor, values: Tensor, batch: Batch, rows: slice) -> Tensor:
    """How much of what followed each decision the draws account for."""
    effects = critic.effects(hidden)
    endings, threats = (
        own[:, :4] - own[:, 4:] * values for own in (batch["endings"][rows], batch["threats"][rows])
    )
    gains = (effects[:, :-1].unflatten(1, (8, 4)) * batch["gains"][rows, :, None]).sum(1)
    total: Tensor = endings + effects[:, -1:].sigmoid() * threats + gains
    return total


def turned(values: Tensor, steps: Tensor) -> Tensor:
    """Rows of one number for each seat, starting so many seats later."""
    return values.gather(1, (torch.arange(4, device=values.device) + steps[:, None]) % 4)


def traced(surprises: Tensor, is_last: Tensor) -> Tensor:
    """Each surprise with the later ones of its hand."""
    ends = np.flatnonzero(is_last.cpu().numpy())
    lengths, total = np.diff(ends, prepend=-1), surprises.cpu().numpy().copy()
    for back in range(1, lengths.max()):
        rows = ends[lengths > back] - back
        total[rows] += TRACE * total[rows + 1]
    return torch.from_numpy(total).to(surprises.device)


class Returns:
    """What each listed action is worth, and what followed the one that was taken."""

    @torch.no_grad()
    def __init__(self, critic: Critic, batch: Batch, temperature: float) -> None:
        owners, taken, seats = batch.owners, batch.taken, batch["seats"].long()
        hidden = critic(batch["tables"], batch["hands"], owners)
        self.worths = torch.where(batch["ends"][:, None], batch["payoffs"], critic.values(hidden))
        chances = log_chances(batch["values"] / temperature, owners).exp()
        self.entropy = -torch.xlogy(chances, chances).sum() / len(batch)
        # What exploring costs is given back, so that the values are those of a player that takes its best action.
        explored = largest(batch["values"], owners) - sums(chances * batch["values"], owners)
        reached = sums(chances[:, None] * self.worths, owners)
        reached[:, 0] += explored / HUNDREDS
        following = turned(reached.roll(-1, 0), seats - seats.roll(-1))
        self.following = torch.where(batch["is_last"][:, None], batch["rewards"], following)
        known = self.worths[taken]
        surprise = self.following - known - luck(critic, hidden[taken], known, batch, slice(None))
        self.surprises = turned(traced(turned(surprise, -seats), batch["is_last"]), seats)


def critic_loss(critic: Critic, batch: Batch, returns: Returns) -> Tensor:
    rows = slice(None, None, CRITIC_STRIDE)
    taken = batch.taken[rows]
    hidden = critic(batch["tables"][rows], batch["hands"][taken])
    values, target = critic.values(hidden), returns.worths[taken] + returns.surprises[rows]
    # The luck has to explain the next step alone, where it stands out best.
    known = returns.worths[taken]
    unexplained = returns.following[rows] - known - luck(critic, hidden, known, batch, rows)
    errors: Tensor = (values - target).square() + unexplained.square()
    return (errors * ~batch["ends"][taken, None]).mean()


def policy_loss(policy: Policy, batch: Batch, returns: Returns, temperature: float) -> Tensor:
    decisions = (batch.counts > 1).nonzero().squeeze(1)
    actions, owners = batch.select(decisions)
    values = policy(
        batch["positions"].index_select(0, decisions), batch["actions"].index_select(0, actions), owners
    )
    logarithms = log_chances(values / temperature, owners)
    chances = logarithms.detach().exp()
    # The gradient vanishes where the values differ as the worths do, so they come to stand for points.
    worths = HUNDREDS * returns.worths[actions, 0]
    errors = worths - values.detach()
    weights = chances * (errors - sums(chances * errors, owners)[owners])
    is_taken = actions == batch.taken[decisions][owners]
    weights += is_taken * HUNDREDS * returns.surprises[decisions, 0][owners]
    wanted = log_chances(worths / WIN_TEMPERATURE, owners).exp()
    on_wins = HUNDREDS * wanted * log_chances(values / WIN_TEMPERATURE, owners)
    return -torch.where(batch["may_win"][decisions][owners], on_wins, weights * logarithms).sum() / len(batch)
