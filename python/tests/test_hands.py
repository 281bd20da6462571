import pickle

import haipai
import numpy as np
import pytest
from conftest import command
from haipai import Action, Hand, Meld, Tile


def random_counts(hands, tiles=13):
    kinds = np.random.default_rng(0).random((hands, 136)).argsort(1)[:, :tiles] // 4
    return (kinds[:, :, None] == np.arange(34)).sum(1).astype(np.uint8)


def test_one_hand_in_any_spelling():
    hand = Hand("123m406p789s1122z")
    for spelling in [str(hand), "1m 2m 3m 4p 5pr 6p 789s 東東南南", hand, hand.tiles(), hand.counts()]:
        assert haipai.shanten(spelling) == 0
        assert haipai.ukeire(spelling) == ["1z", "2z"]
    assert haipai.shanten(hand + "1z") == -1
    assert hand - "0p" == "123m46p789s1122z" and "0p" in hand and "5p" not in hand


def test_an_array_gives_what_its_rows_give_in_any_memory_order():
    counts = random_counts(200)
    hands = [Hand([Tile(kind) for kind in np.repeat(np.arange(34), row)]) for row in counts]
    for array in [counts, np.asfortranarray(counts), np.repeat(counts, 2, 0)[::2]]:
        assert haipai.shanten(array).tolist() == [haipai.shanten(hand) for hand in hands]
        assert [list(map(Tile, np.flatnonzero(row))) for row in haipai.ukeire(array)] == list(
            map(haipai.ukeire, hands)
        )
    assert haipai.shanten(counts[:0]).shape == (0,) and haipai.ukeire(counts[:0]).shape == (0, 34)


@pytest.mark.parametrize(
    ("hand", "error", "cause"),
    [
        ("123x", ValueError, "`x` is no tile"),
        ("11111m", ValueError, "a fifth copy"),
        ("123456789m123456p", ValueError, "15 tiles"),
        ("", ValueError, "0 tiles"),
        (None, TypeError, "expected tiles"),
        ([1] * 13, TypeError, "expected tiles"),
        (random_counts(2).astype(np.int64), TypeError, "uint8, not int64"),
        (random_counts(2)[:, :33], ValueError, r"not \(2, 33\)"),
        (np.zeros((), np.uint8), ValueError, "shape"),
        (np.full((2, 34), 4, np.uint8), ValueError, "row 0: .* 136 tiles"),
        (np.vstack([random_counts(1), np.full(34, 5, np.uint8)]), ValueError, "row 1: a set has four"),
    ],
)
def test_a_wrong_hand_is_refused(hand, error, cause):
    for function in [haipai.shanten, haipai.ukeire]:
        with pytest.raises(error, match=cause):
            function(hand)


def test_a_score_is_the_commands():
    won = haipai.score("234567m23455s", "2m", melds=["chi:406p"], tsumo=True, seat="E", dora_indicators="1m")
    printed = command(
        *[
            "score",
            "234567m23455s",
            "--win",
            "2m",
            "--meld",
            "chi:406p",
            "--tsumo",
            "--seat",
            "E",
            "--dora-indicators",
            "1m",
        ]
    )
    assert (
        (won.han, won.fu, won.points) == (printed["han"], printed["fu"], printed["points"]) == (3, 30, 6000)
    )
    assert won.yaku == {entry["name"]: entry["han"] for entry in printed["yaku"]}
    assert haipai.score("234567m23455s", "2m", melds="chi:456p", rules={"open_tanyao": False}).points == 0


def test_an_array_of_wins():
    counts = np.stack([Hand(hand).counts() for hand in ["234567m234p23455s", "19m19p19s1234567z"]])
    scores = haipai.score(counts, np.array([1, 0]), flags=["riichi"])
    assert (scores.han.tolist(), scores.fu.tolist(), scores.points.tolist()) == (
        [5, 13],
        [30, 0],
        [8000, 32000],
    )
    with pytest.raises(ValueError, match="row 1: .* not a complete hand"):
        haipai.score(counts, "2m")
    with pytest.raises(ValueError, match="3 winning tiles for 2 hands"):
        haipai.score(counts, ["2m"] * 3)


def test_values_equal_their_text_and_survive_pickling():
    for value in [
        Tile("0m"),
        Hand("1230m"),
        Meld("pon:555z"),
        Action("riichi:3p"),
        Action("chi:123s"),
        Action.RON,
    ]:
        assert {str(value): True}[value] and pickle.loads(pickle.dumps(value)) == value
        assert eval(repr(value)) == value


def test_a_notebook_shows_tiles_and_tables():
    assert Hand("10m7z")._repr_html_().count('href="#blank"') == 3
    assert 'href="#t0m"' in Tile("0m")._repr_html_()
    assert haipai.Table()._repr_html_().count('href="#blank"') == 4 * 13 + 2
    assert haipai.Table().decision()._repr_html_().count('href="#blank"') == 13 + 2
    assert "<td>tanyao</td>" in haipai.score("234567m234p23455s", "2m")._repr_html_()
