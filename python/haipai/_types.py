"""Names for the kinds of argument and array that recur."""

import os
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Path: TypeAlias = str | os.PathLike[str]
#: A preset's name, the path of a TOML file, or that file's keys as a dict.
Rules: TypeAlias = Path | dict[str, Any]

Bytes: TypeAlias = NDArray[np.uint8]
Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.int64]
Points: TypeAlias = NDArray[np.int32]


def path_list(paths: Path | Iterable[Path]) -> list[str]:
    return [os.fspath(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
