"""The folder of a training run. Every file is replaced in one step, so a kill leaves each of them whole."""

import io
import os
from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray

from .._native import Error

#: The format of a checkpoint and of the teacher's games.
FORMAT = 1


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        path.mkdir(parents=True, exist_ok=True)

    def write(self, name: str, content: bytes) -> None:
        partial = self.path / f".{name}.partial"
        with partial.open("wb") as file:
            file.write(content)
            os.fsync(file.fileno())
        partial.replace(self.path / name)

    def save(self, name: str, content: dict[str, Any]) -> None:
        buffer = io.BytesIO()
        torch.save({"format": FORMAT, **content}, buffer)
        self.write(name, buffer.getvalue())

    def load(self, name: str) -> dict[str, Any] | None:
        path = self.path / name
        if not path.exists():
            return None
        try:
            content = torch.load(path, map_location="cpu", weights_only=True)
            found = content.pop("format")
        except Exception as cause:
            raise Error(
                f"{path}: this is damaged, or not from this training. Move it away to start again"
            ) from cause
        if found != FORMAT:
            raise Error(f"{path}: it has format {found}, and this version reads format {FORMAT}")
        return dict(content)


def halved(columns: dict[str, NDArray[Any]]) -> dict[str, torch.Tensor]:
    """The columns with their features in 16 bits."""
    return {
        name: torch.from_numpy(own.astype(np.float16) if own.ndim == 2 else own)
        for name, own in columns.items()
    }
