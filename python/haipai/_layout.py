"""Where each thing lies in an observation, and what each action index stands for."""

import html
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from . import _native
from ._types import Bytes

Rows = TypeVar("Rows")

#: The name of each action index.
ACTIONS: tuple[str, ...] = tuple(_native.action_names())


@dataclass(frozen=True)
class Field:
    """A named part of a row of bytes. None of its bytes is above `high`."""

    name: str
    start: int
    shape: tuple[int, ...]
    high: int
    meaning: str

    @property
    def stop(self) -> int:
        return self.start + math.prod(self.shape)


class Layout(Mapping[str, Field]):
    """The fields of an observation, by name. `Layout(hidden=True)` has those of the hidden state."""

    def __init__(self, *, features: bool = False, hidden: bool = False) -> None:
        self._fields = {
            name: Field(name, start, tuple(shape), high, meaning)
            for name, start, shape, high, meaning in _native.fields(features, hidden)
        }
        #: The bytes of a row.
        self.size = max(field.stop for field in self._fields.values())

    def __getitem__(self, name: str) -> Field:
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    @property
    def high(self) -> Bytes:
        """The highest value of each byte. `obs / layout.high` lies between 0 and 1."""
        return np.concatenate([np.full(own.stop - own.start, own.high, np.uint8) for own in self.values()])

    def split(self, rows: Rows) -> dict[str, Rows]:
        """Each field of a NumPy array or a tensor of rows, as a view in the field's own shape."""
        array: Any = rows
        if tuple(array.shape[-1:]) != (self.size,):
            raise ValueError(
                f"rows of this layout have {self.size} bytes, and these have the shape {tuple(array.shape)}: "
                "was `features` the same for both?"
            )
        outer = tuple(array.shape[:-1])
        return {
            own.name: array[..., own.start : own.stop].reshape(outer + own.shape) for own in self.values()
        }

    def __repr__(self) -> str:
        return "\n".join(f"{own.name:15}{own.shape!s:11}{own.meaning}" for own in self.values())

    def _repr_html_(self) -> str:
        rows = [("field", "start", "shape", "high", "meaning")]
        rows += [
            (own.name, str(own.start), str(own.shape), str(own.high), own.meaning) for own in self.values()
        ]
        cells = ("".join(f"<td>{html.escape(cell)}</td>" for cell in row) for row in rows)
        return "<table>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</table>"
