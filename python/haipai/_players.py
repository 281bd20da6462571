"""Players written in Python."""

import abc
import contextlib
import hashlib
import inspect
import itertools
from collections.abc import Iterable, Sequence
from typing import Any, SupportsIndex, TypeAlias

from numpy.typing import ArrayLike

from . import _native
from ._native import Action, BuiltIn, Decision, Decisions, Meld, Tile
from ._types import Path, path_list

#: An action, its text, a tile to discard, a meld to call, or an action's index.
Answer: TypeAlias = Action | Tile | Meld | str | SupportsIndex
#: One answer for each decision: a list, or an array or tensor of indices.
Answers: TypeAlias = Sequence[Answer] | ArrayLike


class Player(abc.ABC):
    """A method of play. The same player sits at a table and plays solitaire.

    For a seed to fix the result, take all randomness from `decision.rng`, and let no earlier game change what
    the player does. Where it sits in several seats or games at once, each further one gets a `copy.copy` of it.
    """

    #: Its name in results. By default it is the name of its class.
    name: str = ""
    #: The files that decide how it plays, such as weights. Stored games are dropped once one of them changes.
    files: Sequence[Path] = ()

    @abc.abstractmethod
    def act(self, decision: Decision) -> Answer:
        """Chooses one of `decision.legal`."""

    def sit(self, seat: int, seats: list[int]) -> None:  # noqa: B027
        """Takes `seat` for a game at a table. `seats` gives the seat of each player in the order listed."""

    def observe(self, seat: int, event: dict[str, Any]) -> None:  # noqa: B027
        """Sees an event at the table as an MJAI message, with what `seat` cannot see left out."""


class BatchPlayer(abc.ABC):
    """A player that is handed the decisions of many games at once, so that a network can run in batches.

    Each answer must depend on its own decision alone. The results are then the same for any `batch_size`.
    """

    #: Its name in results. By default it is the name of its class.
    name: str = ""
    #: The files that decide how it plays, such as weights. Stored games are dropped once one of them changes.
    files: Sequence[Path] = ()
    #: Whether `decisions.obs` has the computed features.
    features: bool = False

    @abc.abstractmethod
    def act_batch(self, decisions: Decisions) -> Answers:
        """Chooses one action for each decision."""


#: A built-in player or an outside bot as the command takes it, or a Python player.
Entry: TypeAlias = str | BuiltIn | Player | BatchPlayer


class Guest:
    """What the compiled part needs to know of a Python player."""

    def __init__(self, player: Player | BatchPlayer, name: str) -> None:
        if not isinstance(player, Player | BatchPlayer):
            hint = f": write {player.__name__}()" if isinstance(player, type) else ""
            raise TypeError(
                f"a player is a name, a haipai.Player or a haipai.BatchPlayer, not {player!r}{hint}"
            )
        if not name or name != name.strip() or ":" in name or "=" in name:
            raise ValueError(
                f"{name!r} cannot name a player: a name has no `:`, no `=` and no space at its ends"
            )
        self.player, self.name = player, name
        self.is_batch = isinstance(player, BatchPlayer)
        self.features = isinstance(player, BatchPlayer) and bool(player.features)
        self.observes = not self.is_batch and getattr(type(player), "observe", None) is not Player.observe
        self.fingerprint = _fingerprint(player)


def _fingerprint(player: Player | BatchPlayer) -> int:
    """A hash of the source of the player's classes, where Python has it, and of the files that it names."""
    digest = hashlib.sha256()
    for own in type(player).__mro__:
        if issubclass(own, Player | BatchPlayer) and own not in (Player, BatchPlayer):
            with contextlib.suppress(OSError, TypeError):
                digest.update(inspect.getsource(own).encode())
    for path in path_list(player.files):
        with open(path, "rb") as file:
            while piece := file.read(1 << 20):
                digest.update(piece)
    return int.from_bytes(digest.digest()[:8], "little")


def enlist(entries: Iterable[Entry]) -> tuple[list[str], list[Guest]]:
    """Each entry's description, and the Python players among them, each under a name that no other has."""
    if isinstance(entries, str):
        raise TypeError(f"players must be a list: write [{entries!r}]")
    taken = {method["name"] for method in _native.players()}
    descriptions: list[str] = []
    guests: dict[int, Guest] = {}
    for entry in entries:
        if isinstance(entry, str | BuiltIn):
            descriptions.append(entry if isinstance(entry, str) else entry.description)
            continue
        if id(entry) not in guests:
            name = getattr(entry, "name", "") or type(entry).__name__
            numbered = (name if number == 1 else f"{name}-{number}" for number in itertools.count(1))
            guests[id(entry)] = Guest(entry, next(own for own in numbered if own not in taken))
            taken.add(guests[id(entry)].name)
        descriptions.append(guests[id(entry)].name)
    return descriptions, list(guests.values())
