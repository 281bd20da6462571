import copy
import dataclasses
import os
import pickle
import threading

import haipai
import numpy as np
import pytest


def same(one, other):
    return all(map(np.array_equal, dataclasses.astuple(one), dataclasses.astuple(other)))


def test_a_step_has_the_documented_shapes_and_agrees_with_its_decision():
    env = haipai.VecEnv(5, features=True, hidden=True)
    env.reset()
    step = env.step(env.random_actions())
    shapes = {name: (array.shape, array.dtype) for name, array in vars(step).items()}
    assert shapes == {
        "obs": ((5, env.layout.size), np.uint8),
        "mask": ((5, len(haipai.ACTIONS)), bool),
        "seat": ((5,), np.int64),
        "reward": ((5, 4), np.float32),
        "done": ((5,), bool),
        "hand_done": ((5,), bool),
        "scores": ((5, 4), np.int32),
        "hidden": ((5, env.hidden_layout.size), np.uint8),
    }
    decision = env.decision(3)
    assert (decision.observation(features=True) == step.obs[3]).all() and (
        decision.mask() == step.mask[3]
    ).all()
    assert (env.layout.split(step.obs)["hand"][3] == decision.view.hand().counts()).all()


def test_arrays_stay_as_they_were_unless_they_are_handed_back():
    env = haipai.VecEnv(8)
    first = env.reset()
    kept = copy.deepcopy(first)
    second = env.step(env.random_actions())
    assert same(first, kept)
    assert env.step(env.random_actions(), out=second).obs is second.obs


def test_a_wrong_step_names_the_cause_and_changes_nothing():
    env, twin = haipai.VecEnv(3), haipai.VecEnv(3)
    with pytest.raises(ValueError, match="call reset first"):
        env.step([0, 0, 0])
    step, _ = env.reset(), twin.reset()
    legal, kept = step.mask.argmax(1), copy.deepcopy(step)
    for actions, error, cause in [
        ([legal[0], 118, legal[2]], haipai.IllegalAction, r"table 1: action 118 \(ron\) is not legal"),
        ([legal[0], legal[1], 999], haipai.IllegalAction, "table 2: there is no action 999"),
        (legal[:2], ValueError, r"shape \(3,\)"),
        (legal[:, None], ValueError, r"not \(3, 1\)"),
        (legal.astype(float), TypeError, "integers, not float64"),
        (legal > 0, TypeError, "integers, not bool"),
    ]:
        with pytest.raises(error, match=cause):
            env.step(actions, out=step)
    with pytest.raises(ValueError, match="out.obs"):
        env.step(legal, out=haipai.VecEnv(2).reset())
    assert same(step, kept) and same(env.step(legal.astype(np.uint8)), twin.step(legal.tolist()))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"num_envs": 0}, "0 tables"),
        ({"num_envs": -1}, "must not be negative"),
        ({"threads": 0}, "threads is 0"),
        ({"rules": "tenho"}, "did you mean `tenhou`"),
        ({"opponents": ["ukeire"] * 2}, "needs three"),
        ({"opponents": "exec:bot"}, "meet it in a match"),
        ({"reward": "points"}, "unknown reward"),
        ({"rules": "solitaire", "opponents": "ukeire"}, "no opponents"),
        ({"rules": {"preset": "solitaire", "draws": 0}}, "draws is 0"),
        ({"rules": {"preset": "solitaire", "drows": 3}}, "drows"),
    ],
)
def test_wrong_options_are_refused(options, cause):
    with pytest.raises(ValueError, match=cause):
        haipai.VecEnv(**{"num_envs": 2} | options)


def test_other_python_threads_run_during_a_step():
    env = haipai.VecEnv(64, opponents="strategist")
    env.reset()
    actions, met = env.random_actions(), []
    stepping = threading.Thread(target=env.step, args=[actions])
    stepping.start()
    while stepping.is_alive() and not met:
        try:
            env.game_numbers()
        except haipai.Error as error:
            met.append(str(error))
    stepping.join()
    assert met == ["another thread is using this environment"]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*multi-threaded")
def test_threads_start_again_in_a_forked_child():
    env = haipai.VecEnv(64, threads=2)
    env.reset()
    child = os.fork()
    if child == 0:
        os._exit(int(env.step(env.random_actions()).done.any()))
    assert os.waitpid(child, 0)[1] == 0


def test_a_recorded_game_gives_the_same_samples_in_a_dataset(tmp_path):
    env = haipai.VecEnv(1, "tenhou-east", seed=4, record=True, hidden=True)
    player, steps, actions = haipai.BuiltIn("nakano-d"), [env.reset()], []
    while not steps[-1].done[0]:
        actions.append(env.decision(0).index_of(player.act(env.decision(0))))
        steps.append(env.step(actions[-1:]))
    env.take_logs()[0].save(tmp_path / "game.mjson")
    (batch,) = haipai.Dataset(tmp_path, shuffle=False, hidden=True)
    for name in ["obs", "mask", "seat", "hidden"]:
        assert np.array_equal(
            getattr(batch, name), np.concatenate([getattr(step, name) for step in steps[:-1]])
        )
    assert batch.action.tolist() == actions
    assert (batch.final_score == steps[-1].scores[0][batch.seat]).all()


def test_each_epoch_has_all_samples_in_its_own_order(logs):
    dataset = haipai.Dataset(logs, batch_size=500)
    first, second = list(dataset), list(dataset)
    assert {len(batch) for batch in first[:-1]} == {500} and not same(first[0], second[0])
    assert sum(batch.obs.sum() for batch in first) == sum(batch.obs.sum() for batch in second)
    again = pickle.loads(pickle.dumps(dataset))
    again.epoch = 1
    assert all(map(same, again, second))
    assert {game for batch in haipai.Dataset(logs, share="odd") for game in batch.game} == {1, 3, 5, 7}


def test_given_rules_count_in_place_of_the_logs(logs):
    with pytest.warns(haipai.LogWarning, match="does not replay clean"), pytest.raises(haipai.Error):
        list(haipai.Dataset(logs, rules={"preset": "tenhou-east", "red_fives": False}))


def test_a_bad_log_warns_and_a_missing_one_raises(logs, tmp_path):
    (tmp_path / "notes.txt").write_text("no log")
    with pytest.warns(haipai.LogWarning, match="notes.txt"):
        assert list(haipai.Dataset([logs, tmp_path]))
    with pytest.raises(haipai.Error, match="nowhere"):
        haipai.Dataset("nowhere")
    with pytest.raises(ValueError, match="batch_size is 0"):
        haipai.Dataset(logs, batch_size=0)
