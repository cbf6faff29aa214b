"""Flags, keywords, their types and the words of messages all follow the one table of options."""

import inspect
import re
import runpy
from pathlib import Path

import bridgeless
import pytest
from bridgeless._errors import in_keywords

ROOT = Path(__file__).resolve().parents[2]
PATH = [(0, 1), (1, 2)]


def test_the_types_of_the_keywords_are_current():
    script = runpy.run_path(str(ROOT / "scripts/keywords.py"))
    assert script["TARGET"].read_text() == script["source"](), "run `make keywords`"


def test_the_types_and_docs_of_the_fields_are_current():
    script = runpy.run_path(str(ROOT / "scripts/fields.py"))
    for target, source in script["TARGETS"].items():
        assert target.read_text() == source(), "run `make keywords`"


def test_every_flag_is_a_keyword(run):
    commands = re.findall(r"^  bridgeless (\w+) ", run("--help").stdout, re.M)
    for command in set(commands) - {"generate"}:
        flags = re.findall(r"^  (?:-\w,)?--([a-z-]+)", run(command, "--help-all").stdout, re.M)
        names = {flag.replace("-", "_") for flag in flags} - {
            "help",
            "help_all",
            "json",
            "no_solve",
        }
        function = getattr(bridgeless, command)
        assert len(names) > 15 and names <= set(inspect.signature(function).parameters)
        assert all(f"    {name}: " in function.__doc__ for name in names - {"links"})
        with pytest.raises(FileNotFoundError):
            function("absent.txt", *[[]] * (command == "verify"), **dict.fromkeys(names))


def test_the_library_names_only_flags_that_exist():
    table = (ROOT / "src/api/options.cpp").read_text()
    flags = set(re.findall(r'\{"(--[a-z-]+)",', table))
    for path in (ROOT / "src").rglob("*.[ch]pp"):
        for literal in re.findall(r'"((?:[^"\\\n]|\\.)*)"', path.read_text()):
            assert set(re.findall(r"(?<![^ (])--[a-z][a-z-]+", literal)) <= flags, path


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("say --parallel keep if they are", 'say parallel="keep" if they are'),
        ("say --cost NAME, or --cost unit to count", 'say cost=NAME, or cost="unit" to count'),
        ("--cost names another column", "cost= names another column"),
        ("--min-impact: 'x' is no number", "min_impact: 'x' is no number"),
        ("one of --within and --any-pair", "one of within= and any_pair=True"),
        ("say --columns 1,2 or --header yes", "say columns=[1, 2] or header=True"),
        ("--delimiter space or --delimiter ';'", "delimiter=\"space\" or delimiter=';'"),
        ("the file's node 'a --links b' (--nodes)", "the file's node 'a --links b' (nodes=)"),
        ("--links.txt: a/--links:3: a -- b --colour", "--links.txt: a/--links:3: a -- b --colour"),
    ],
)
def test_sentences_name_keywords(sentence, expected):
    assert in_keywords(sentence) == expected


def test_notes_name_keywords():
    plan = bridgeless.solve(PATH, nodes={0: (0, 0), 1: (0, 1), 2: (1, 1)})
    assert 'say coordinates="geographic"' in plan.notes[0] and plan.notes[0] in str(plan)


def test_the_kind_of_error_picks_the_exception(tmp_path):
    with pytest.raises(bridgeless.Error) as raised:
        bridgeless.solve(tmp_path)
    assert not isinstance(raised.value, OSError)
    with pytest.raises(FileNotFoundError):
        bridgeless.solve(PATH).write(tmp_path / "absent/plan.csv")


def test_a_keyword_writes_what_its_flag_writes(tmp_path):
    plan = bridgeless.solve(PATH, [(0, 2, 3)], output=tmp_path / "a.csv", report=tmp_path / "page")
    assert (tmp_path / "a.csv").read_text() == "source,target,cost\n0,2,3\n"
    assert (tmp_path / "page").read_text() == plan.report()
    with pytest.raises(TypeError, match="output must be a path"):
        bridgeless.solve(PATH, output=True)
