"""Training data from logs."""

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from . import _native
from ._layout import Layout
from ._types import Bytes, Flags, Indices, Path, Points, Rules, path_list

Share: TypeAlias = Literal["even", "odd"] | tuple[int, int] | None


class LogWarning(UserWarning):
    """A file that cannot be read, or a game that breaks the rules, was skipped."""


@dataclass(frozen=True, eq=False)
class Batch:
    """`n` choices that players made in logs."""

    #: (n, layout.size): what the seat could see, as in `VecEnv`.
    obs: Bytes
    #: (n, len(ACTIONS)): its legal actions.
    mask: Flags
    #: (n,): the index of the action that it took.
    action: Indices
    #: (n,): which seat it was.
    seat: Indices
    #: (n,): the game's number in this pass's reading order, from 0.
    game: Indices
    #: (n,): the hand's number in its game, from 0.
    hand: Indices
    #: (n,): what the hand changed the seat's score by.
    hand_score: Points
    #: (n,): the seat's score at the end of the game, or where its log stops.
    final_score: Points
    #: (n,): its placement, 1 to 4; 0 if the log stops before the end of the game.
    placement: Indices
    #: (n, hidden_layout.size): what it could not see, with `hidden=True`.
    hidden: Bytes | None

    def __len__(self) -> int:
        return len(self.action)


class Dataset:
    """Streams logs as shuffled batches. Each `for` loop over it is one epoch, in a new order.

    Args:
        paths: Logs or folders of them, in any format that haipai reads.
        batch_size: The last batch of an epoch may be smaller.
        threads: They change the speed and nothing else.
        shuffle: Without it, the samples come in the order of play.
        shuffle_buffer: The samples that are held to mix them.
        seed: With `epoch`, it fixes the order.
        share: `"even"` or `"odd"` takes every second game, as `haipai train --share` does. `(i, n)` takes
            every nth from the ith on.
        rules: They count in place of what the logs say or leave open.
        features: As in `VecEnv`.
        hidden: As in `VecEnv`.
    """

    def __init__(
        self,
        paths: Path | Iterable[Path],
        batch_size: int = 4096,
        threads: int = 1,
        *,
        shuffle: bool = True,
        shuffle_buffer: int = 65_536,
        seed: int = 0,
        share: Share = None,
        rules: Rules | None = None,
        features: bool = False,
        hidden: bool = False,
    ) -> None:
        part = share if isinstance(share, tuple) else {None: (0, 1), "even": (0, 2), "odd": (1, 2)}.get(share)
        if part is None:
            raise ValueError(f"share is {share!r}: it must be 'even', 'odd' or a pair such as (0, 10)")
        held = shuffle_buffer if shuffle else 0
        # Kept as plain values, so that a data set can be pickled and sent to another process.
        self._settings = (path_list(paths), batch_size, held, seed, threads, part, rules, features, hidden)
        _native.Dataset(*self._settings)
        self.layout = Layout(features=features)
        self.hidden_layout = Layout(hidden=True) if hidden else None
        #: The number of the next pass. Set it to repeat or resume an order.
        self.epoch = 0

    def __iter__(self) -> Iterator[Batch]:
        deliveries = _native.Dataset(*self._settings).batches(self.epoch)
        self.epoch += 1
        for delivery in deliveries:
            if isinstance(delivery, str):
                warnings.warn(delivery, LogWarning, stacklevel=2)
            else:
                yield Batch(**delivery)
