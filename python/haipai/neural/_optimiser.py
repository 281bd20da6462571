"""Adam in the eigenbasis of each matrix's gradients, after Vyas et al., "SOAP", 2024.

The features are strongly correlated, which slows plain Adam. The matrices are so small that this costs little.
"""

from collections.abc import Iterable
from typing import Any

import torch
from torch import Tensor

MOMENTUM, SQUARES, COVARIANCE = 0.9, 0.995, 0.99
STEPS_A_BASIS = 25
TINY = 1e-12


class Soap(torch.optim.Optimizer):
    def __init__(self, parameters: Iterable[Tensor]) -> None:
        super().__init__(parameters, {})

    @torch.no_grad()
    def descend(self, loss: Tensor, rate: float) -> None:
        self.zero_grad()
        loss.backward()  # type: ignore[no-untyped-call]
        for weights in self.param_groups[0]["params"]:
            if weights.grad is not None:
                weights.sub_(_direction(self.state[weights], weights.grad), alpha=rate)


def _direction(state: dict[str, Any], gradient: Tensor) -> Tensor:
    if not state:
        state.update(steps=0, mean=torch.zeros_like(gradient), squares=torch.zeros_like(gradient))
    state["steps"] += 1
    mean, is_matrix = state["mean"].lerp_(gradient, 1 - MOMENTUM), gradient.dim() == 2
    if is_matrix:
        left, right = _basis(state, "left", gradient, 0), _basis(state, "right", gradient.T, 1)
        gradient, mean = left.T @ gradient @ right, left.T @ mean @ right
    squares = state["squares"].lerp_(gradient.square(), 1 - SQUARES)
    unbiased = (1 - SQUARES ** state["steps"]) ** 0.5 / (1 - MOMENTUM ** state["steps"])
    # After a change of basis the squares can lag behind, so a step is capped at Adam's usual size.
    step: Tensor = (mean * unbiased / (squares.sqrt() + TINY)).clamp_(-1, 1)
    return left @ step @ right.T if is_matrix else step


def _basis(state: dict[str, Any], side: str, gradient: Tensor, axis: int) -> Tensor:
    """The eigenvectors of the covariance between the rows of `gradient`, largest first."""
    key, latest = f"{side} covariance", gradient @ gradient.T
    covariance = state[key] = state[key].lerp_(latest, 1 - COVARIANCE) if key in state else latest
    if side not in state:
        state[side] = torch.linalg.eigh(covariance.double()).eigenvectors.flip(1).float()
    elif state["steps"] % STEPS_A_BASIS == 0:
        # One step of power iteration, so that each vector stays near the one whose squares it inherits.
        moved = covariance @ state[side]
        order = (state[side] * moved).sum(0).argsort(descending=True)
        state["squares"] = state["squares"].index_select(axis, order)
        state[side] = torch.linalg.qr((moved + TINY * state[side])[:, order]).Q
    basis: Tensor = state[side]
    return basis
