"""Decisions with different numbers of actions, as flat tensors."""

from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor


class Batch:
    """The columns that the environment hands over. Some have a row for each decision, and some for each action."""

    def __init__(self, columns: dict[str, NDArray[Any]], device: torch.device) -> None:
        self._columns = {name: torch.from_numpy(column).to(device) for name, column in columns.items()}
        self.counts = self["counts"].long()
        #: Each decision's first action, and the one that was taken.
        self.starts = self.counts.cumsum(0) - self.counts
        self.taken = self.starts + self["taken"]
        #: Each action's decision.
        self.owners = torch.repeat_interleave(self.counts)

    def __getitem__(self, name: str) -> Tensor:
        return self._columns[name]

    def __len__(self) -> int:
        return len(self.counts)

    def select(self, decisions: Tensor) -> tuple[Tensor, Tensor]:
        """The actions of these decisions, and for each the place of its decision among them."""
        counts = self.counts[decisions]
        owners = torch.repeat_interleave(counts)
        offsets = self.starts[decisions] - (counts.cumsum(0) - counts)
        return offsets[owners] + torch.arange(len(owners), device=owners.device), owners


def sums(values: Tensor, owners: Tensor) -> Tensor:
    """For each decision, the sum over its actions."""
    return values.new_zeros((int(owners[-1]) + 1, *values.shape[1:])).index_add(0, owners, values)


def largest(values: Tensor, owners: Tensor) -> Tensor:
    return values.new_full((int(owners[-1]) + 1,), -np.inf).scatter_reduce(0, owners, values, "amax")


def log_chances(logits: Tensor, owners: Tensor) -> Tensor:
    """The logarithm of the softmax within each decision."""
    shifted = logits - largest(logits.detach(), owners)[owners]
    return shifted - sums(shifted.exp(), owners).log().index_select(0, owners)
