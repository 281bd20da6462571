"""The compiled part of the package. Methods have the names and meanings that they have in the Rust library."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, ClassVar, SupportsIndex, TypeAlias, final, overload

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Self

from ._experiments import Job
from ._players import Player
from ._types import Bytes, Flags, Indices, Path, Points, Rules

_Tile: TypeAlias = Tile | str | SupportsIndex
_Tiles: TypeAlias = Hand | Tile | str | Iterable[Tile | str]
_Melds: TypeAlias = str | Iterable[Meld | str]
_Action: TypeAlias = Action | Tile | Meld | str
_Buffers: TypeAlias = tuple[Bytes, Flags, Bytes | None]

__all__ = [
    "ENCODING_FORMAT",
    "VERSION",
    "Action",
    "Advice",
    "Batches",
    "BuiltIn",
    "Dataset",
    "Decision",
    "Decisions",
    "Discarded",
    "Env",
    "Error",
    "Experiment",
    "Hand",
    "IllegalAction",
    "Legal",
    "Log",
    "LogStats",
    "Meld",
    "Move",
    "Position",
    "ResultTable",
    "Results",
    "Risks",
    "Rng",
    "SampledTable",
    "Score",
    "Scores",
    "Table",
    "TableSampler",
    "Tile",
    "View",
    "action_names",
    "agree",
    "fields",
    "main",
    "merge",
    "players",
    "position",
    "read_log",
    "score",
    "shanten",
    "stats",
    "ukeire",
]

#: The version of observations, the hidden state and the action index. Store it with a network's weights.
ENCODING_FORMAT: int
VERSION: str

class Error(RuntimeError):
    """A file could not be read or written, or the work failed."""

class IllegalAction(ValueError):
    """An action breaks a rule. Nothing was changed."""

@final
class Tile:
    """A tile, such as `Tile("5m")`. `0m`, `0p` and `0s` are the red fives. It equals its text."""

    def __new__(cls, tile: _Tile) -> Self: ...
    def kind(self) -> int:
        """Its index in an array of counts: 1m-9m, 1p-9p, 1s-9s, East to North, white, green, red."""
    def suit(self) -> int:
        """0 for characters, 1 for circles, 2 for bamboo, 3 for honours."""
    def number(self) -> int: ...
    def is_honour(self) -> bool: ...
    def is_red(self) -> bool: ...
    def __lt__(self, other: Tile, /) -> bool: ...
    def __le__(self, other: Tile, /) -> bool: ...
    def __gt__(self, other: Tile, /) -> bool: ...
    def __ge__(self, other: Tile, /) -> bool: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def _repr_html_(self) -> str: ...

@final
class Meld:
    """Three or four tiles laid on the table, such as `Meld("chi:123p")`. It equals its text."""

    def __new__(cls, meld: Meld | str) -> Self: ...
    def kind(self) -> str:
        """`chi`, `pon`, `kan` (called), `kakan` (added) or `ankan` (closed)."""
    def tiles(self) -> list[Tile]: ...
    def is_kan(self) -> bool: ...
    def is_open(self) -> bool: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def _repr_html_(self) -> str: ...

@final
class Hand:
    """Concealed tiles, such as `Hand("123m406p789s1122z")`. `+` and `-` give a new hand."""

    def __new__(cls, tiles: _Tiles) -> Self: ...
    def counts(self) -> Bytes:
        """The copies of each of the 34 kinds, red fives among the fives."""
    def tiles(self) -> list[Tile]: ...
    def copies(self, tile: _Tile) -> int:
        """The copies of exactly this tile: a red five does not count as a plain one."""
    def __add__(self, tiles: _Tiles, /) -> Hand: ...
    def __sub__(self, tiles: _Tiles, /) -> Hand: ...
    def __radd__(self, tiles: _Tiles, /) -> Hand: ...
    def __rsub__(self, tiles: _Tiles, /) -> Hand: ...
    def __contains__(self, tile: _Tile, /) -> bool: ...
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Tile]: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def _repr_html_(self) -> str: ...

@overload
def shanten(hand: Hand | str | Sequence[Tile | str]) -> int:
    """How many exchanges a hand is from tenpai: 0 is tenpai and -1 a win."""

@overload
def shanten(hand: Bytes) -> Any:
    """An int for counts of shape (34,), and an int8 array for counts of shape (n, 34)."""

@overload
def ukeire(hand: Hand | str | Sequence[Tile | str]) -> list[Tile]:
    """The kinds whose draw lowers a hand's shanten."""

@overload
def ukeire(hand: Bytes) -> Any:
    """A list of tiles for counts of shape (34,), and a bool array for counts of shape (n, 34)."""

@final
class Score:
    """What a win is worth, before honba and riichi sticks. A hand with no yaku is worth 0."""

    @property
    def han(self) -> int: ...
    @property
    def fu(self) -> int | None: ...
    @property
    def points(self) -> int: ...
    @property
    def yaku(self) -> dict[str, int]:
        """Each source of han with its han, dora last."""
    def _repr_html_(self) -> str: ...

@final
class Scores:
    """The worth of many wins. `fu` is 0 for a yakuman and for a hand with no yaku."""

    @property
    def han(self) -> Points: ...
    @property
    def fu(self) -> Points: ...
    @property
    def points(self) -> Points: ...

@overload
def score(
    hand: Hand | str | Sequence[Tile | str],
    win: _Tile,
    *,
    tsumo: bool = False,
    melds: _Melds = ...,
    seat: str = "S",
    round: str = "E",
    dora_indicators: _Tiles = ...,
    flags: Sequence[str] = ...,
    rules: Rules = ...,
) -> Score:
    """Scores a win as `haipai score` does. `hand` is the concealed tiles, with or without the winning one."""

@overload
def score(
    hand: Bytes,
    win: _Tile | Iterable[_Tile] | NDArray[np.integer[Any]],
    *,
    tsumo: bool = False,
    melds: _Melds = ...,
    seat: str = "S",
    round: str = "E",
    dora_indicators: _Tiles = ...,
    flags: Sequence[str] = ...,
    rules: Rules = ...,
) -> Any:
    """`Scores` for counts of shape (n, 34), with one winning tile or kind for all rows or one for each."""

@final
class Action:
    """What a player can do: `Action("5m")`, `Action("riichi:5m")`, `Action("pon:555z")`. It equals its text."""

    TSUMO: ClassVar[Action]
    RON: ClassVar[Action]
    NINE_TERMINALS: ClassVar[Action]
    PASS: ClassVar[Action]
    def __new__(cls, action: _Action) -> Self: ...
    @staticmethod
    def discard(tile: _Tile) -> Action: ...
    @staticmethod
    def riichi(tile: _Tile) -> Action: ...
    @staticmethod
    def call(meld: Meld | str) -> Action: ...
    def discarded(self) -> Tile | None:
        """The tile that it discards, with or without riichi."""
    def is_riichi(self) -> bool: ...
    def meld(self) -> Meld | None: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Legal:
    """The actions open to a seat: discards, then riichi, then the rest."""

    def discards(self) -> list[Tile]:
        """The tiles that may be discarded; none when another's tile is on offer."""
    def riichi(self) -> list[Tile]:
        """The tiles that may be discarded with riichi."""
    def calls(self) -> list[Meld]: ...
    def win(self) -> Action | None:
        """Tsumo or ron, if one is open."""
    def contains(self, action: _Action) -> bool: ...
    def __contains__(self, action: _Action, /) -> bool: ...
    def __len__(self) -> int: ...
    def __getitem__(self, position: int, /) -> Action: ...
    def __iter__(self) -> Iterator[Action]: ...

@final
class Position:
    """Where a game stands. Seats are 0 to 3, and seat 0 deals first."""

    @property
    def deal(self) -> int:
        """0 is East 1 and 7 is South 4."""
    @property
    def honba(self) -> int: ...
    @property
    def sticks(self) -> int: ...
    @property
    def scores(self) -> list[int]: ...
    def dealer(self) -> int: ...
    def round(self) -> Tile: ...
    def wind_of(self, seat: int) -> Tile: ...
    def places(self) -> list[int]:
        """Each seat's place, from 0."""

@final
class Discarded:
    """A tile in a river."""

    @property
    def tile(self) -> Tile: ...
    @property
    def order(self) -> int:
        """How many discards of any seat came before it in this hand."""
    @property
    def tsumogiri(self) -> bool: ...
    @property
    def riichi(self) -> bool: ...
    @property
    def called(self) -> bool: ...

@final
class View:
    """What one seat can see. It has no way to the wall or to another hand, and it never changes."""

    def seat(self) -> int: ...
    def opponents(self) -> list[int]:
        """The other seats, in turn order; none in solitaire."""
    def is_solitaire(self) -> bool: ...
    def rules(self) -> dict[str, Any]: ...
    def position(self) -> Position: ...
    def is_dealer(self) -> bool: ...
    def hand(self) -> Hand:
        """The concealed tiles, the drawn one among them."""
    def drawn(self) -> Tile | None: ...
    def offered(self) -> tuple[int, Tile] | None:
        """The seat whose tile may be claimed now, and that tile."""
    def after_call(self, meld: Meld | str) -> tuple[Hand, list[Tile]] | None:
        """The hand that a chi or pon would leave, and the kinds of it that could then be discarded."""
    def waits(self) -> list[Tile]:
        """The kinds that completed the hand as of its last discard."""
    def is_furiten(self) -> bool: ...
    def win_now(self) -> Score | None:
        """What tsumo or ron would be worth right now, without ura dora."""
    def melds(self, seat: int) -> list[Meld]: ...
    def is_open(self, seat: int) -> bool: ...
    def river(self, seat: int) -> list[Discarded]: ...
    def discarded(self, seat: int) -> list[Tile]:
        """The kinds in a seat's river."""
    def safe_against(self, seat: int) -> list[Tile]:
        """The kinds that a seat cannot ron, each as its plain tile."""
    def in_riichi(self, seat: int) -> bool: ...
    def indicators(self) -> list[Tile]: ...
    def dora(self) -> list[Tile]:
        """The kinds that are dora. One that is indicated twice is listed twice."""
    def visible(self) -> Bytes:
        """The counts of the tiles in rivers, melds and indicators."""
    def unseen(self) -> Bytes:
        """The counts of the tiles that are neither visible nor in the hand."""
    def wall(self) -> int:
        """The draws left for all seats together."""
    def draws_left(self) -> int:
        """The draws that this seat has left if nobody calls."""
    def _repr_html_(self) -> str: ...

@final
class Rng:
    """A seat's random stream. A player that takes all its randomness from here is fixed by the seed."""

    def __new__(cls, seed: int) -> Self: ...
    def below(self, bound: int) -> int: ...
    def fraction(self) -> float:
        """A number from 0 up to but not including 1."""
    def next_u64(self) -> int: ...
    def choice(self, items: Sequence[Any] | Legal) -> Any: ...

@final
class Decision:
    """All that a player is given to choose with."""

    @property
    def view(self) -> View: ...
    @property
    def legal(self) -> Legal: ...
    @property
    def rng(self) -> Rng: ...
    def obvious(self) -> Action | None:
        """The action of a player that takes every win and never calls, unless it has discards to choose from."""
    def default_action(self) -> Action:
        """The drawn tile, any legal discard after a call, or a pass."""
    def riichi_or_discard(self, tile: _Tile) -> Action: ...
    def best_discard(self, value: Callable[[Tile], float]) -> Tile:
        """The legal discard of highest value. It keeps a red five while a plain one can go."""
    def best_discard_among(self, tiles: _Tiles, value: Callable[[Tile], float]) -> Tile:
        """As `best_discard`, among the kinds of these tiles if any of them is legal."""
    def note(self, action: _Action | SupportsIndex, value: float) -> None:
        """Records an action's value, by which `agree` ranks the player's later choices."""
    def observation(self, *, features: bool = False) -> Bytes:
        """The row that `VecEnv` and `Dataset` give for this decision."""
    def mask(self) -> Flags: ...
    def action_at(self, index: SupportsIndex) -> Action: ...
    def index_of(self, action: _Action) -> int: ...
    def _repr_html_(self) -> str: ...

def position(
    hand: _Tiles,
    *,
    melds: _Melds = ...,
    dora_indicators: _Tiles = ...,
    seen: _Tiles = ...,
    draws: int | None = None,
    offer: _Tile | None = None,
    seat: str | None = None,
    round: str | None = None,
    rules: Rules | None = None,
    seed: int = 1,
) -> Decision:
    """A position as `haipai analyze` takes it: solitaire, unless `offer`, `seat`, `round` or `rules` is given."""

@final
class Advice:
    """A player's choice, with the values behind it."""

    @property
    def action(self) -> Action: ...
    @property
    def values(self) -> dict[Action, float]:
        """Each action that it weighed, highest first. The scale is the player's own."""
    @property
    def outlooks(self) -> list[dict[str, Any]]:
        """Each discard's chance of tenpai and of a win, and its expected points, where the player has them."""
    def _repr_html_(self) -> str: ...

@final
class BuiltIn:
    """A built-in player, such as `BuiltIn("pi-draw:playouts=400")`."""

    def __new__(cls, description: str) -> Self: ...
    @property
    def description(self) -> str: ...
    def act(self, decision: Decision) -> Action:
        """What it plays, drawing on the decision's random stream as it would in a game."""
    def ask(self, decision: Decision) -> Advice:
        """What it would play and why. The random stream stays as it is."""

def players() -> list[dict[str, Any]]:
    """Each built-in method, with its summary, paper and options."""

@final
class Table:
    """A four-player game that waits for one action at a time. `copy.copy` gives one to try a line of play on."""

    def __new__(cls, rules: Rules = ..., *, seed: int = 0, game: int = 0) -> Self: ...
    def waiting(self) -> int | None:
        """The seat that is asked; `None` once the game is over."""
    def decision(self) -> Decision: ...
    def step(self, action: _Action | SupportsIndex) -> list[int] | None:
        """Plays for the seat that is asked. If that ends a hand, it deals the next and returns the scores."""
    def act(self, seat: int, action: _Action | SupportsIndex) -> list[int] | None:
        """As `step`, for any of the seats that can claim the tile on offer."""
    def view(self, seat: int) -> View: ...
    def legal(self, seat: int) -> Legal: ...
    def position(self) -> Position:
        """That of the running hand, or with the final scores at the end."""
    def expected_placements(self) -> list[float]:
        """Each seat's, by the scores and the hands left. It takes no account of the tiles."""
    def observation(self, seat: int, *, features: bool = False) -> Bytes: ...
    def mask(self, seat: int) -> Flags: ...
    def hidden(self, seat: int) -> Bytes: ...
    def events(self, seat: int | None = None) -> list[dict[str, Any]]:
        """The game so far as MJAI messages: all of it, or what one seat has seen."""
    def log(self) -> Log: ...
    def _reward(self, reward: str, before: list[int], after: list[int]) -> list[float]: ...
    def __copy__(self) -> Table: ...
    def __deepcopy__(self, _memo: Any) -> Table: ...
    def _repr_html_(self) -> str: ...

@final
class Risks:
    """What one seat can tell of the others' hands."""

    def __new__(cls, view: View) -> Self: ...
    def tenpai(self, seat: int) -> float:
        """The chance that an opponent is tenpai."""
    def deal_in(self, tile: _Tile) -> float:
        """The chance that discarding this tile deals in to anybody."""
    def deal_in_to(self, seat: int, tile: _Tile) -> float: ...

@final
class TableSampler:
    """Samples whole tables that agree with all that one seat has seen."""

    @staticmethod
    def uniform(view: View) -> TableSampler:
        """Every arrangement of the unseen tiles that leaves each seat in riichi a tenpai is equally likely."""
    @staticmethod
    def modelled(view: View) -> TableSampler:
        """Each opponent's hand is about as near to a win as a real one at this turn."""
    def sample(self, rng: Rng) -> SampledTable: ...
    def sample_weighted(self, rng: Rng, weight: Callable[[SampledTable], float]) -> SampledTable:
        """With each table's chance multiplied by your weight for it, from 0 to 1."""

@final
class SampledTable:
    """One hand, with a guess in place of each hidden tile. `copy.copy` gives one to try a line of play on."""

    def waiting(self) -> int | None:
        """A seat that is asked; `None` once the hand is over."""
    def decision(self, rng: Rng) -> Decision: ...
    def act(self, seat: int, action: _Action | SupportsIndex) -> None: ...
    def play_hand(self, players: Sequence[BuiltIn | Player], rng: Rng) -> None:
        """Plays to the end of the hand, with one player for each seat. Four `BuiltIn` play without Python."""
    def view(self, seat: int) -> View: ...
    def legal(self, seat: int) -> Legal: ...
    def position(self) -> Position: ...
    def expected_placements(self) -> list[float]:
        """Each seat's, by the scores and the hands left. It takes no account of the tiles."""
    def __copy__(self) -> SampledTable: ...
    def __deepcopy__(self, _memo: Any) -> SampledTable: ...
    def _repr_html_(self) -> str: ...

@final
class Move:
    """A choice that a log's player made. `hand` and `number` count from 1, as `haipai analyze --log` does."""

    @property
    def decision(self) -> Decision: ...
    @property
    def action(self) -> Action: ...
    @property
    def seat(self) -> int: ...
    @property
    def hand(self) -> int: ...
    @property
    def number(self) -> int: ...

@final
class Log:
    """The record of one game. What needs a replay raises `ValueError` if `mismatches` is not empty."""

    def names(self) -> list[str]: ...
    def rules(self) -> dict[str, Any]: ...
    def hands(self) -> int: ...
    def final_scores(self) -> list[int] | None: ...
    def mismatches(self) -> list[str]:
        """Each point on which the log and the rules disagree."""
    def moves(self) -> list[Move]: ...
    def events(self) -> list[dict[str, Any]]:
        """The game as MJAI messages."""
    def to_mjai(self) -> str: ...
    def to_tenhou6(self) -> str: ...
    def save(self, path: Path) -> None:
        """Writes tenhou6 JSON to a file named `.json`, and MJAI lines to any other. A further `.gz` packs it."""

def read_log(source: Path | bytes) -> list[Log]:
    """The games in a file of mjlog XML, tenhou6 JSON or MJAI lines, or in such a file's bytes."""

@final
class Decisions:
    """The decisions of `n` games, for a `BatchPlayer`: as arrays, and each as a `Decision`."""

    def __new__(cls, decisions: Sequence[Decision], *, features: bool = False) -> Self: ...
    @property
    def obs(self) -> Bytes:
        """(n, layout.size), as in `VecEnv`."""
    @property
    def mask(self) -> Flags: ...
    @property
    def seat(self) -> Indices: ...
    def __len__(self) -> int: ...
    def __getitem__(self, row: int, /) -> Decision: ...
    def __iter__(self) -> Iterator[Decision]: ...

@final
class ResultTable:
    """One table of results."""

    @property
    def title(self) -> str: ...
    def to_markdown(self) -> str: ...
    def to_latex(self) -> str:
        """For a document that uses `booktabs`. One that also needs `longtable` says so in its first line."""
    def to_csv(self) -> str: ...
    def _repr_html_(self) -> str: ...

@final
class Results:
    """Everything that an experiment measured. It prints as the command's tables."""

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--json`."""
    def rows(self) -> dict[str, Any]:
        """One row for each game and seat, as columns that `pandas.DataFrame` and `polars.DataFrame` take."""
    def tables(self) -> list[ResultTable]: ...
    def warnings(self) -> list[str]: ...
    def to_markdown(self) -> str: ...
    def to_latex(self) -> str: ...
    def save(self, folder: Path) -> None:
        """Writes the results, tables, plots and report, as `out` does."""
    def save_rows(self, path: Path) -> None:
        """Writes the rows as CSV, as `--rows` does."""
    def _repr_html_(self) -> str: ...

@final
class LogStats:
    """A match's statistics for each named player in logs. It prints as the command's table."""

    def to_dict(self) -> dict[str, Any]:
        """What `haipai stats` prints with `--json`."""
    def rows(self) -> dict[str, Any]:
        """One row for each game and seat, as columns."""
    def table(self, players: int = ...) -> ResultTable:
        """The players with the most games, 20 by default, and all together."""
    def _repr_html_(self) -> str: ...

# What follows is used by the package's own modules.

@final
class Env:
    def __new__(
        cls,
        tables: int,
        rules: Rules,
        solitaire: bool,
        opponents: list[str] | None,
        seed: int,
        threads: int,
        features: bool,
        hidden: bool,
        reward: str,
        record: bool,
    ) -> Self: ...
    def reset(self, seed: int | None, out: _Buffers) -> list[Any]: ...
    def step(self, actions: Indices, out: _Buffers) -> list[Any]: ...
    def random_actions(self) -> Indices: ...
    def decision(self, table: int) -> Decision: ...
    def game_numbers(self) -> Indices: ...
    def practise(self, weights: bytes, temperature: float) -> dict[str, Any]: ...
    def demonstrate(self, teacher: str, decisions: int) -> dict[str, Any]: ...
    def take_logs(self) -> list[tuple[int, Log]]: ...

@final
class Dataset:
    def __new__(
        cls,
        paths: list[str],
        batch_size: int,
        shuffle_buffer: int,
        seed: int,
        threads: int,
        share: tuple[int, int],
        rules: Rules | None,
        features: bool,
        hidden: bool,
    ) -> Self: ...
    def batches(self, epoch: int) -> Batches: ...

@final
class Batches:
    def __iter__(self) -> Self: ...
    def __next__(self) -> dict[str, Any] | str: ...

@final
class Experiment:
    @staticmethod
    def from_json(keys: str) -> Experiment: ...
    @staticmethod
    def load(path: Path) -> Experiment: ...
    def commands(self) -> list[str]: ...
    def full(self) -> Experiment: ...
    def run(self, job: Job) -> Results: ...
    def run_shard(self, shard: str, job: Job) -> None: ...

def agree(logs: list[str], player: str, share: str | None, games: int | None, job: Job) -> dict[str, Any]: ...
def stats(logs: list[str], rules: Rules | None, adjusted_games: int | None, job: Job) -> LogStats: ...
def merge(folders: list[str]) -> Results: ...
def action_names() -> list[str]: ...
def fields(features: bool, hidden: bool) -> list[tuple[str, int, list[int], int, str]]: ...
def main(launcher: list[str], arguments: list[str]) -> int: ...
