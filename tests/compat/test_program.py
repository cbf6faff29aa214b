"""The flags, exit codes, JSON fields and stored files of release 0.1.0.

That release's program wrote recorded.json, and the plans, candidates and certificates in files/.
"""

import json
import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest

HERE = Path(__file__).resolve().parent
record = SimpleNamespace(**runpy.run_path(str(HERE / "record.py")))
RECORDED = json.loads((HERE / "recorded.json").read_text())

# Sentences may be reworded, and a relaxation may have another model or another optimal point.
FREE = {"notes", "faults", "model", "solution", "accuracy", "potential"}
# These have several plans that are as good, or promise only a factor.
TIED = ("--cost unit", "--any-pair", "cheriyan-gao", "three-halves", "two-approx")


def assert_kept(old, new, place, free):
    """Every field is there with its type and, unless `free`, with its value."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert key in new, f"{place}.{key}"
            assert_kept(value, new[key], f"{place}.{key}", free or key in FREE)
    elif isinstance(old, list):
        assert isinstance(new, list) and (free or len(new) == len(old)), place
        for at, pair in enumerate(zip(old, new, strict=False)):
            assert_kept(*pair, f"{place}[{at}]", free)
    elif type(old) in (int, float):
        assert type(new) in (int, float) and (free or new == pytest.approx(old)), place
    else:
        assert type(new) is type(old) and (free or new == old), place


@pytest.mark.parametrize("command", ["solve", "verify", "inspect", "bound", "generate"])
def test_every_flag_is_still_offered(program, command):
    assert set(RECORDED[command]) <= set(record.flags_of(program, command))


def test_the_commands_use_every_flag():
    flags = {flag for value in RECORDED.values() if isinstance(value, list) for flag in value}
    assert flags - set(" ".join(record.COMMANDS).split()) == {"-h", "--help", "--json"}


@pytest.mark.parametrize("line", record.COMMANDS)
def test_a_command_gives_what_it_gave(program, line):
    old, new = RECORDED[line], record.outcome(program, line)
    assert (new["exit"], new["written"]) == (old["exit"], old["written"])
    assert_kept(old["json"], new["json"], "json", any(words in line for words in TIED))


def test_the_version_is_printed(run):
    assert run("--version").stdout.startswith("bridgeless ")
