import copy

import haipai
import pytest
from conftest import ROOT, command, play_out


def test_a_table_is_played_to_its_end_and_its_log_tells_the_same(tmp_path):
    table = play_out(haipai.Table("tenhou-east", seed=3))
    for name in ["game.mjson", "game.json.gz"]:
        table.log().save(tmp_path / name)
        (log,) = haipai.read_log(tmp_path / name)
        assert log.final_scores() == table.position().scores and log.mismatches() == []
        assert all(move.action in move.decision.legal for move in log.moves())
    assert table.log().events() == table.events()
    assert table.events(1)[1]["tehais"][0] == ["?"] * 13
    with pytest.raises(haipai.IllegalAction, match="the game is over"):
        table.step("1m")


def test_an_illegal_action_names_the_rule_and_changes_nothing():
    table = haipai.Table()
    before = table.events()
    for action, cause in [("ron", "no other seat's tile"), (118, r"118 \(ron\)"), (-1, "no action -1")]:
        with pytest.raises(haipai.IllegalAction, match=cause):
            table.step(action)
    with pytest.raises(haipai.IllegalAction, match="not its turn"):
        table.act(2, table.view(2).hand().tiles()[0])
    for wrong in [None, 1.5, True]:
        with pytest.raises(TypeError, match="expected an action"):
            table.step(wrong)
    assert table.events() == before


def test_a_seat_or_seed_out_of_range_is_refused():
    table = haipai.Table()
    view = table.view(0)
    for method in [
        table.view,
        table.legal,
        table.hidden,
        table.events,
        view.river,
        view.melds,
        view.in_riichi,
    ]:
        for seat in [4, -1]:
            with pytest.raises(ValueError, match="seats are 0 to 3"):
                method(seat)
    with pytest.raises(ValueError, match="seed is -1"):
        haipai.Table(seed=-1)
    with pytest.raises(ValueError, match="did you mean `ura`"):
        haipai.Table({"uraa": False})


def test_every_seat_can_be_looked_at_throughout_a_game():
    table = haipai.Table("majsoul-east", seed=5)
    high = haipai.Layout(features=True).high
    while True:
        for seat in range(4):
            view = table.view(seat)
            assert (table.observation(seat, features=True) <= high).all()
            assert (table.hidden(seat) <= haipai.Layout(hidden=True).high).all()
            assert table.mask(seat).sum() == len(table.legal(seat))
            assert (view.hand().counts() + view.visible() + view.unseen() == 4).all()
            assert view.win_now() or not table.legal(seat).win()
        if table.waiting() is None:
            break
        decision = table.decision()
        assert [decision.action_at(decision.index_of(own)) for own in decision.legal] == list(decision.legal)
        table.step(decision.rng.choice(decision.legal))


def test_a_copy_plays_on_alone():
    table = haipai.Table("tenhou-east")
    twin = play_out(copy.copy(table), "random")
    assert table.waiting() == 0
    assert play_out(table, "random").events() == twin.events()


def test_a_built_in_player_answers_as_in_analyze():
    advice = haipai.BuiltIn("expectimax").ask(
        haipai.position("34568m2356p46778s", dora_indicators="4m", draws=9)
    )
    (printed,) = command(*["analyze", "34568m2356p46778s", "--dora-indicators", "4m", "--draws", "9"])[
        "players"
    ]
    assert (advice.action, advice.values, advice.outlooks) == (
        printed["action"],
        printed["values"],
        printed["outlooks"],
    )
    assert "pon:555z" in haipai.position("3468m235p46s5577z", offer="5z").legal
    with pytest.raises(ValueError, match="nothing to decide"):
        haipai.BuiltIn("ukeire").act(haipai.position("3468m235p46s5577z"))


def test_every_built_in_player_can_be_asked():
    decision = haipai.position("34568m2356p46778s", draws=2)
    for method in haipai.players():
        assert haipai.BuiltIn(method["name"]).ask(decision).action in decision.legal


def test_best_discard_passes_on_the_value_functions_error():
    decision = haipai.position("34568m2356p46778s")
    assert decision.best_discard(lambda tile: tile.number() + decision.rng.fraction() / 2).number() == 8
    with pytest.raises(ZeroDivisionError):
        decision.best_discard(lambda tile: 1 / 0)


def test_logs_are_read_from_paths_and_bytes():
    path = ROOT / "tests/data/hand.mjlog"
    assert haipai.read_log(path)[0].to_mjai() == haipai.read_log(path.read_bytes())[0].to_mjai()
    with pytest.raises(haipai.Error, match="missing.xml"):
        haipai.read_log("missing.xml")
    with pytest.raises(ValueError, match="no game log"):
        haipai.read_log(b"hello")
