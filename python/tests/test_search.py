import copy

import haipai
import pytest


def against_riichi():
    table, ukeire = haipai.Table("tenhou-east", seed=3), haipai.BuiltIn("ukeire")
    while True:
        decision = table.decision()
        view = decision.view
        declared = [seat for seat in view.opponents() if view.in_riichi(seat)]
        if declared and len(decision.legal.discards()) > 1:
            return decision, declared[0]
        table.step(ukeire.act(decision))


@pytest.mark.parametrize("make", [haipai.TableSampler.uniform, haipai.TableSampler.modelled])
def test_a_sampled_table_gives_the_same_observation_and_a_riichi_its_tenpai(make):
    decision, declared = against_riichi()
    sampler, rng = make(decision.view), haipai.Rng(1)
    tables = [sampler.sample(rng) for _ in range(20)]
    for table in tables:
        assert (table.decision(rng).observation() == decision.observation()).all()
        assert haipai.shanten(table.view(declared).hand()) == 0
    assert len({table.view(declared).hand() for table in tables}) > 10


def test_own_weights_pick_tables_and_their_errors_come_back():
    decision, declared = against_riichi()
    sampler, rng = haipai.TableSampler.uniform(decision.view), haipai.Rng(1)
    table = sampler.sample_weighted(rng, lambda table: len(table.view(declared).waits()) == 3)
    assert len(table.view(declared).waits()) == 3
    with pytest.raises(ZeroDivisionError):
        sampler.sample_weighted(rng, lambda table: 1 / 0)
    with pytest.raises(ValueError, match="from 0 to 1"):
        sampler.sample_weighted(rng, lambda table: 2.0)


def test_built_in_and_python_players_play_a_hand_out_alike():
    ukeire = haipai.BuiltIn("ukeire")

    class Wrapped(haipai.Player):
        def act(self, decision):
            return ukeire.act(decision)

    table = haipai.TableSampler.modelled(against_riichi()[0].view).sample(haipai.Rng(2))
    twin = copy.copy(table)
    table.play_hand([ukeire] * 4, haipai.Rng(0))
    assert table.waiting() is None and twin.waiting() is not None
    twin.play_hand([Wrapped()] * 4, haipai.Rng(0))
    assert twin.position() == table.position()
    assert sum(table.expected_placements()) == pytest.approx(10)


def test_a_riichi_is_tenpai_and_its_own_discards_are_safe():
    decision, declared = against_riichi()
    risks = haipai.Risks(decision.view)
    assert risks.tenpai(declared) == 1
    assert risks.deal_in_to(declared, decision.view.discarded(declared)[0]) == 0
    assert 0.05 < max(risks.deal_in(kind) for kind in range(34)) < 0.5


def test_the_stats_of_a_matchs_logs_are_the_matchs(tmp_path):
    players = ["ukeire", "betaori", "nakano-b", "pinfu"]
    match = haipai.match(players, games=8, rules="tenhou-east", adjusted_games=8, logs=tmp_path).to_dict()
    stats = haipai.stats(tmp_path)
    by_name = {row["label"]: row for row in stats.to_dict()["players"]}
    for row in match["players"]:
        assert by_name[row["label"]]["placement"]["mean"] == row["placement"]["mean"]
        assert row["placement_adjusted"]["mean"] != row["placement"]["mean"]
    assert len(stats.rows()["placement_adjusted"]) == 32
