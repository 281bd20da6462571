import gymnasium
import haipai
import haipai.gymnasium
import haipai.pettingzoo
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from pettingzoo.test import api_test, seed_test


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("options", [{}, {"rules": "tenhou-east", "features": True, "reward": "placement"}])
def test_pettingzoos_own_tests(options):
    api_test(haipai.pettingzoo.env(**options), num_cycles=1000)
    seed_test(lambda: haipai.pettingzoo.env(**options))


def test_the_agents_are_paid_their_change_of_score():
    env = haipai.pettingzoo.env("tenhou-east")
    env.reset(seed=2)
    player, paid = haipai.BuiltIn("ukeire"), dict.fromkeys(env.agents, 0.0)
    for agent in env.agent_iter():
        seen, reward, ended, _, _ = env.last()
        paid[agent] += reward
        assert env.state() in env.state_space and seen["action_mask"].any() != ended
        env.step(None if ended else player.act(env.unwrapped.table.decision()))
    scores = env.unwrapped.table.position().scores
    assert [25_000 + 1000 * own for own in paid.values()] == pytest.approx(scores, abs=0.1)


@pytest.mark.filterwarnings("ignore:.*Nothing was played")
@pytest.mark.parametrize("name", ["haipai/Riichi-v1", "haipai/Solitaire-v1"])
def test_gymnasiums_own_check(name):
    check_env(gymnasium.make(name).unwrapped)


def test_an_illegal_action_changes_nothing_and_warns_or_raises():
    env = haipai.gymnasium.Env()
    seen, _ = env.reset(seed=1)
    with pytest.warns(UserWarning, match="not legal"):
        after, reward, ended, _, info = env.step(haipai.ACTIONS.index("ron"))
    assert (after == seen).all() and (reward, ended) == (0, False) and "ron" in info["illegal"]
    strict = haipai.gymnasium.Env(illegal="raise")
    strict.reset()
    with pytest.raises(haipai.IllegalAction):
        strict.step(haipai.ACTIONS.index("ron"))


def test_one_table_and_a_vector_of_one_play_the_same_episodes():
    one, many = gymnasium.make("haipai/Riichi-v1"), gymnasium.make_vec("haipai/Riichi-v1", 1)
    many = gymnasium.wrappers.vector.RecordEpisodeStatistics(many)
    (seen, info), (rows, _) = one.reset(seed=7), many.reset(seed=7)
    seats = []
    while len(seats) < 3:
        assert (seen == rows[0]).all()
        action = info["action_mask"].argmax()
        seen, reward, ended, _, info = one.step(action)
        rows, rewards, ends, _, infos = many.step(np.array([action]))
        assert (reward, ended) == (rewards[0], ends[0])
        if ended:
            assert 25_000 + 1000 * infos["episode"]["r"][0] == pytest.approx(
                info["scores"][info["seat"]], abs=0.1
            )
            seats.append(info["seat"])
            seen, info = one.reset()
    assert seats == [0, 1, 2]
