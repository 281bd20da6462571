"""The first stage: the policy learns the values that one of our players gives its actions."""

import torch
from torch import Tensor

from ._batch import Batch, log_chances
from ._networks import Policy

# In hundreds of points. The sharp one teaches the choice, and the soft one how much worse the others are.
TEMPERATURES = (0.3, 2.0)
# How far an action that the teacher does not weigh, such as a kan that it declines, is put below its choice.
UNWEIGHED = 1.5
PASSED_WIN = 30.0


def teacher_values(batch: Batch) -> Tensor:
    """The teacher's values, relative to its choice."""
    values, owners = batch["values"], batch.owners
    chosen = values[batch.taken]
    takes_win = batch["may_win"] & chosen.isnan()
    gaps = (values - chosen[owners]).clamp(max=0)
    gaps = torch.where(takes_win[owners], -PASSED_WIN, gaps.nan_to_num(-UNWEIGHED))
    return gaps.index_fill(0, batch.taken, 0.0)


def imitation_loss(policy: Policy, batch: Batch, targets: Tensor, decisions: Tensor) -> Tensor:
    actions, owners = batch.select(decisions)
    values = policy(batch["positions"][decisions].float(), batch["actions"][actions].float(), owners)
    wanted = targets[actions]
    loss: Tensor = values.new_zeros(())
    for temperature in TEMPERATURES:
        chances = log_chances(wanted / temperature, owners).exp()
        loss -= (chances * log_chances(values / temperature, owners)).sum() / len(decisions)
    return loss
