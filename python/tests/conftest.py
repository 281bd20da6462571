import json
import subprocess
import sys
from pathlib import Path

import haipai
import pytest

ROOT = Path(__file__).parents[2]


def command(*arguments):
    """What the installed command prints with --json."""
    return json.loads(
        subprocess.check_output([sys.executable, "-m", "haipai", *map(str, arguments), "--json"])
    )


def play_out(table, player="nakano-d"):
    built_in = haipai.BuiltIn(player)
    while table.waiting() is not None:
        table.step(built_in.act(table.decision()))
    return table


@pytest.fixture(scope="session")
def logs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("logs")
    for game in range(8):
        play_out(haipai.Table("tenhou-east", game=game)).log().save(folder / f"{game}.mjson")
    return folder
