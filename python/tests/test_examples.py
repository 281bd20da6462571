import importlib.util
import re
import subprocess
import sys

import haipai
import pytest
from conftest import ROOT

EXAMPLES = ROOT / "python/examples"


def output_of(*arguments, folder):
    return subprocess.check_output([sys.executable, *map(str, arguments)], cwd=folder, encoding="utf-8")


@pytest.fixture(autouse=True)
def utf8(monkeypatch):
    monkeypatch.setenv("PYTHONUTF8", "1")


@pytest.mark.parametrize("page", ["python.md", "learning.md", "search.md"])
def test_a_pages_code_runs_as_written(page, tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)
    (tmp_path / "page.py").write_text("\n".join(blocks), "utf-8")
    assert output_of("page.py", folder=tmp_path)


def test_the_docs_list_every_field_as_it_is():
    page = (ROOT / "docs/learning.md").read_text("utf-8")
    for field in [*haipai.Layout(features=True).values(), *haipai.Layout(hidden=True).values()]:
        assert f"| `{field.name}` | {' × '.join(map(str, field.shape))} | {field.meaning} |" in page


def test_each_example_is_short():
    assert all(len(file.read_text("utf-8").splitlines()) < 100 for file in EXAMPLES.glob("*.py"))


def test_the_rule_player_plays(tmp_path):
    assert "Careful" in output_of(EXAMPLES / "rule_player.py", "--games", 8, folder=tmp_path)


def test_both_training_examples_run_to_their_end(logs, tmp_path, monkeypatch):
    if importlib.util.find_spec("sb3_contrib") is None:
        pytest.skip("it needs the extra `sb3`")
    # PyTorch's threads spin while they wait, which is very slow on a busy machine.
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    printed = output_of(EXAMPLES / "imitation.py", logs, "--minutes", 0.02, "--games", 4, folder=tmp_path)
    assert "names the played tile" in printed and "Imitator" in printed
    assert "untrained" in output_of(
        EXAMPLES / "reinforcement.py", "--steps", 1, "--games", 4, folder=tmp_path
    )
