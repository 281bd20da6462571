import _thread
import csv
import signal
import subprocess
import sys
import threading
import time
import traceback

import haipai
import numpy as np
import pandas
import polars
import pytest
from conftest import ROOT, command

OTHERS = ["ukeire", "ukeire", "ukeire"]
SHORT = {"games": 24, "rules": "tenhou-east"}


class Tsumogiri(haipai.Player):
    def act(self, decision):
        return decision.legal.win() or decision.default_action()


class AnyAction(haipai.Player):
    """The built-in `random:among=all`."""

    def act(self, decision):
        return decision.legal[decision.rng.below(len(decision.legal))]


class Greedy(haipai.BatchPlayer):
    features = True
    layout = haipai.Layout(features=True)

    def __init__(self):
        self.sizes = []

    def act_batch(self, decisions):
        self.sizes.append(len(decisions))
        seen = self.layout.split(decisions.obs.astype(int))
        chance = np.array([[own.rng.fraction()] for own in decisions]) * np.arange(len(haipai.ACTIONS)) % 1
        return np.where(decisions.mask, seen["ukeire"] - 200 * seen["shanten"] + chance, -9999).argmax(1)


class Failing(haipai.Player):
    """Plays `tsumogiri` until its time is up."""

    def __init__(self, seconds, error):
        self.end, self.error, self.decisions = time.monotonic() + seconds, error, []

    def act(self, decision):
        self.decisions.append(None)
        if time.monotonic() > self.end:
            raise self.error
        return decision.legal.win() or decision.default_action()


def numbers(results):
    """The players' rows, without their names."""
    rows = results["players"] if isinstance(results, dict) else results.to_dict()["players"]
    return [{key: row[key] for key in row if key not in ("player", "label")} for row in rows]


def test_results_and_rows_are_the_commands(tmp_path):
    results = haipai.match(["nakano-d", *OTHERS], seed=5, **SHORT)
    printed = command(
        "match",
        "nakano-d",
        *OTHERS,
        *["--games", "24", "--seed", "5", "--rules", "tenhou-east", "--rows"],
        tmp_path / "a.csv",
    )
    assert results.to_dict() == printed
    frame = pandas.DataFrame(results.rows())
    pandas.testing.assert_frame_equal(frame, pandas.read_csv(tmp_path / "a.csv"))
    assert polars.DataFrame(results.rows()).shape == frame.shape == (96, len(frame.columns))
    assert frame[frame.player == "nakano-d"].placement.mean() == pytest.approx(
        printed["players"][0]["placement"]["mean"]
    )
    alone = haipai.solitaire(["ukeire", "random"], 30, draws=12, red_fives=True)
    assert alone.to_dict() == command(
        *["solitaire", "ukeire", "random", "--games", "30", "--draws", "12", "--red-fives"]
    )


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize(("player", "twin"), [(Tsumogiri(), "tsumogiri"), (AnyAction(), "random:among=all")])
def test_a_python_player_gets_the_results_of_its_built_in_twin(player, twin, threads):
    ours = haipai.match([player, *OTHERS], threads=threads, **SHORT)
    assert numbers(ours) == numbers(haipai.match([twin, *OTHERS], **SHORT))
    alone = numbers(haipai.solitaire([player, twin], 20, threads=threads))
    assert alone[0] == alone[1]


def test_a_player_can_hand_over_to_a_built_in_one():
    class Handing(haipai.Player):
        def act(self, decision):
            return haipai.BuiltIn("random").act(decision)

    assert numbers(haipai.match([Handing(), *OTHERS], **SHORT)) == numbers(
        haipai.match(["random", *OTHERS], **SHORT)
    )


def test_batches_are_full_and_their_size_changes_nothing():
    players = {size: Greedy() for size in [1, 5, 256]}
    results = [
        haipai.match([own, Tsumogiri(), "ukeire", own], batch_size=size, **SHORT)
        for size, own in players.items()
    ]
    assert results[0].to_dict() == results[1].to_dict() == results[2].to_dict()
    assert max(players[1].sizes) == 1 and 2 < max(players[5].sizes) <= 5


@pytest.mark.parametrize("threads", [1, 2])
def test_each_seat_has_its_own_copy_which_sees_its_own_game(threads):
    class Watching(Tsumogiri):
        games = []

        def sit(self, seat, seats):
            self.seat, self.events = seat, []

        def observe(self, seat, event):
            self.events.append(event)
            if event["type"] == "end_game":
                self.games.append(event["scores"][seat])

        def act(self, decision):
            assert decision.view.seat() == self.seat
            draws = [event for event in self.events if event["type"] == "tsumo"]
            assert all((event["pai"] != "?") == (event["actor"] == self.seat) for event in draws[-4:])
            return super().act(decision)

    player = Watching()
    rows = pandas.DataFrame(
        haipai.match([player, player, "ukeire", "ukeire"], 8, rules="tenhou-east", threads=threads).rows()
    )
    assert sorted(player.games) == sorted(rows[rows.player == "Watching"].score)


def test_an_outside_bot_sits_beside_python_players():
    bot = f"exec:'{sys.executable}' '{ROOT / 'examples/bots/starter.py'}'"
    rows = haipai.match([bot, Tsumogiri(), Greedy(), "ukeire"], 4, rules="tenhou-east").to_dict()["players"]
    assert [row["player"] for row in rows] == [bot, "Tsumogiri", "Greedy", "ukeire"] and rows[0][
        "faults"
    ] == 0


@pytest.mark.parametrize("threads", [1, 2])
def test_a_players_exception_comes_back_with_its_traceback(threads):
    error = KeyError("mine")
    with pytest.raises(KeyError) as caught:
        haipai.match([Failing(0, error), *OTHERS], threads=threads)
    assert caught.value is error and "raise self.error" in "".join(traceback.format_tb(caught.tb))


@pytest.mark.parametrize(
    ("answer", "error", "cause"),
    [
        (lambda decisions: [118] * len(decisions), haipai.IllegalAction, r"table 0 of the batch: .* \(ron\)"),
        (lambda decisions: np.zeros(len(decisions)), TypeError, "not float"),
        (lambda decisions: decisions.mask, TypeError, "not list"),
        (lambda decisions: [], ValueError, "gave 0 actions"),
        (lambda decisions: None, TypeError, "one action for each decision"),
    ],
)
def test_a_wrong_answer_is_refused(answer, error, cause):
    player = Greedy()
    player.act_batch = answer
    with pytest.raises(error, match=cause):
        haipai.solitaire([player], 4)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: haipai.match(OTHERS), ValueError, "four"),
        (lambda: haipai.match([Tsumogiri, *OTHERS]), TypeError, r"write Tsumogiri\(\)"),
        (lambda: haipai.solitaire("ukeire"), TypeError, "must be a list"),
        (lambda: haipai.solitaire(["ukeira"]), ValueError, "did you mean `ukeire`"),
        (lambda: haipai.solitaire(["ukeire"], games=-1), ValueError, "games"),
        (lambda: haipai.solitaire(["ukeire"], threads=0), ValueError, "threads is 0"),
        (lambda: haipai.solitaire(["ukeire"], thread=1), TypeError, "thread"),
        (lambda: haipai.solitaire(["ukeire"], 2, rows=False).rows(), ValueError, "rows"),
        (lambda: haipai.run("nowhere.toml"), haipai.Error, "nowhere.toml"),
        (lambda: haipai.merge([]), ValueError, "no folder"),
    ],
)
def test_wrong_arguments_are_refused(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


@pytest.mark.parametrize("player", ["ukeire", Tsumogiri(), Greedy()])
def test_ctrl_c_stops_a_run(player):
    # A shell's background job starts with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        haipai.match([player, *OTHERS], games=10**9, rows=False, batch_size=8)


def test_a_stopped_run_resumes_and_a_finished_one_is_played_again(tmp_path):
    def play(player, games, **options):
        return haipai.solitaire([player], games, adjusted_games=0, **options)

    with pytest.raises(KeyboardInterrupt):
        play(Failing(0.3, KeyboardInterrupt()), 10**6, out=tmp_path)
    resumed, afresh, again, reused = (Failing(600, None) for _ in range(4))
    with pytest.warns(haipai.RunWarning, match="the unfinished run goes on"):
        results = play(resumed, 20_000, out=tmp_path)
    whole = play(afresh, 20_000)
    assert results.to_dict() == whole.to_dict() and pandas.DataFrame(results.rows()).equals(
        pandas.DataFrame(whole.rows())
    )
    play(again, 20_000, out=tmp_path)
    play(reused, 20_000, out=tmp_path, reuse_games=True)
    assert 0 == len(reused.decisions) < len(resumed.decisions) < len(afresh.decisions) == len(again.decisions)


def test_stored_games_are_dropped_when_a_players_file_changes(tmp_path):
    asked = []
    for weights in ["1", "1", "2"]:
        (tmp_path / "weights").write_text(weights)
        player = Failing(600, None)
        player.files = [tmp_path / "weights"]
        haipai.solitaire([player], 2, out=tmp_path / "out", reuse_games=True)
        asked.append(bool(player.decisions))
    assert asked == [True, False, True]


def test_a_file_names_python_players_and_its_shards_join_to_the_same_rows(tmp_path):
    file, players = tmp_path / "league.toml", {"mine": Greedy()}
    file.write_text(
        'kind = "league"\nplayers = ["mine", "ukeire", "random", "betaori", "tsumogiri"]\ngames = 60\n'
    )
    whole = haipai.run(file, players)
    for shard in range(2):
        haipai.run_shard(file, (shard, 2), players, out=tmp_path / "shards")
    joined = haipai.merge(tmp_path / "shards")
    assert joined.to_dict() == whole.to_dict()
    joined.save_rows(tmp_path / "rows.csv")
    with open(tmp_path / "rows.csv") as rows:
        assert [int(row["score"]) for row in csv.DictReader(rows)] == whole.rows()["score"].tolist()


def test_a_file_starts_no_program_unless_it_is_allowed_to(tmp_path):
    (tmp_path / "bots.toml").write_text(
        'kind = "match"\nplayers = ["exec:bot", "ukeire", "ukeire", "ukeire"]'
    )
    with pytest.raises(ValueError, match="allow_exec=True"):
        haipai.run(tmp_path / "bots.toml")


def test_names_stay_text_and_tell_players_apart():
    players = [Tsumogiri(), Tsumogiri(), Tsumogiri(), "ukeire"]
    players[0].name = "<b>&"
    results = haipai.match(players, 4, rules="tenhou-east")
    assert [row["player"] for row in results.to_dict()["players"]] == [
        "<b>&",
        "Tsumogiri",
        "Tsumogiri-2",
        "ukeire",
    ]
    assert "&lt;b&gt;&amp;" in results._repr_html_() and r"\textless{}b\textgreater{}\&" in results.to_latex()


def test_agree_is_the_commands_and_takes_python_players(logs):
    printed = command("agree", logs, "--player", "tsumogiri", "--share", "odd")
    assert haipai.agree(logs, "tsumogiri", share="odd") == printed
    assert haipai.agree(logs, Tsumogiri(), share="odd")["top"] == printed["top"]
    assert haipai.agree(logs, Greedy(), batch_size=1) == haipai.agree(logs, Greedy(), batch_size=8)


def test_the_command_reports_errors_by_its_exit_code():
    refused = subprocess.run(
        [sys.executable, "-m", "haipai", "solitaire", "nobody"], check=False, capture_output=True, text=True
    )
    assert refused.returncode == 2 and "unknown player" in refused.stderr
