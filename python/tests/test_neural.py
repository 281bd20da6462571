import gzip
import sys

import haipai
import pytest
from conftest import ROOT

torch = pytest.importorskip("torch")

from haipai.neural import __main__ as command
from haipai.neural._batch import Batch, largest
from haipai.neural._networks import Policy

TINY = ["--teacher", "neural", "--lessons", "1", "--width", "64", "--threads", "1"]


@pytest.fixture
def train(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("haipai.neural._training.LESSON", (4, 300))
    monkeypatch.setattr("haipai.neural._training.TABLES", 8)
    monkeypatch.setattr("haipai.neural._training.CRITIC_STEPS", 1)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["neural", str(tmp_path), *TINY, *map(str, arguments)])
        return command.main(), capsys.readouterr().err

    return run


def decisions_logged(folder):
    return [int(line.split(",")[0]) for line in (folder / "progress.csv").read_text().splitlines()[1:]]


def test_training_resumes_and_its_weights_play(train, tmp_path):
    weights = tmp_path / "weights.safetensors"
    assert train("--decisions", 1000) == (0, "")
    earlier, logged = weights.read_bytes(), decisions_logged(tmp_path)
    assert train("--decisions", 1000) == (0, "") and weights.read_bytes() == earlier
    assert train("--decisions", "3e3") == (0, "") and weights.read_bytes() != earlier
    assert decisions_logged(tmp_path)[:-1] == logged and decisions_logged(tmp_path)[-1] >= 3000

    env = haipai.VecEnv(2, opponents=f"neural:weights={weights}")
    env.reset()
    env.step(env.random_actions())

    assert "was started with --seed 0, not 1" in train("--seed", 1)[1]
    assert "cannot use the device `abacus`" in train("--device", "abacus")[1]
    (tmp_path / "checkpoint.pt").write_bytes(b"PK")
    assert "checkpoint.pt: this is damaged" in train()[1]


def test_a_checkpoint_of_format_1_carries_on(train, tmp_path):
    stored = ROOT / "tests/data/neural-checkpoint-format-1.pt.gz"
    (tmp_path / "checkpoint.pt").write_bytes(gzip.decompress(stored.read_bytes()))
    assert train("--decisions", 2000) == (0, "")
    first, last = decisions_logged(tmp_path)
    assert 1000 <= first < 2000 <= last and not list(tmp_path.glob("lesson-*"))


def test_rust_and_pytorch_choose_alike():
    policy = Policy.from_bytes((ROOT / "data/neural.safetensors").read_bytes())
    batch = Batch(haipai.VecEnv(16, seed=5)._env.demonstrate("neural", 625), torch.device("cpu"))
    with torch.no_grad():
        values = policy(batch["positions"], batch["actions"], batch.owners)
    gaps = values - largest(values, batch.owners)[batch.owners]
    assert (gaps[batch.taken] == 0).float().mean() >= 0.995
    assert (gaps - batch["values"]).nan_to_num().abs().max() < 0.01
