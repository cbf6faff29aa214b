"""Writes python/bridgeless/_keywords.py from the table of options: `make keywords`."""

from inspect import Parameter, signature
from pathlib import Path

import bridgeless
from bridgeless import _core
from bridgeless._options import Option, options_of

TARGET = Path(__file__).resolve().parents[1] / "python/bridgeless/_keywords.py"

HEAD = '''"""The types of the keywords. `make keywords` writes this from src/api/options.cpp."""

# fmt: off
# ruff: noqa: E501
from collections.abc import Hashable, Iterable, Sequence
from typing import Literal, TypedDict

from ._power_flow import PowerFlow
from ._simulate import Simulator
from ._values import Path, Source
'''

TYPES = {
    "toggle": "bool",
    "yes_no": "bool",
    "count": "int",
    "number": "float",
    "number_or_text": "float | str",
    "text": "str",
    "column": "Hashable",
    "columns": "Sequence[Hashable]",
    "node": "Hashable",
    "nodes": "Hashable | Iterable[Hashable]",
    "file": "Path",
    "table": "Source",
    "links": "Source",
    "output": "Path",
    "kept_output": "bool | Path",
}


def declaration(option: Option) -> str:
    words = ", ".join(f'"{word}"' for word in option.words)
    kind = f"Literal[{words}]" if words else TYPES[option.type.name]
    if option.keyword == "simulate":
        kind += " | PowerFlow | Simulator"
    kind += " | Sequence[Path]" * (option.keyword == "output")
    return f"    {option.keyword}: {'float | ' * option.takes_number}{kind} | None\n"


def keywords_of(command: str) -> list[Option]:
    """Without those that the function takes by position."""
    own = signature(getattr(bridgeless, command)).parameters
    options = options_of(command).values()
    return [option for option in options if own[option.keyword].kind is Parameter.KEYWORD_ONLY]


def source() -> str:
    """A class for each set of commands that share keywords, and one for each command."""
    commands = [name for name in ["read", *_core.commands()] if name in bridgeless.__all__]
    takers: dict[str, list[str]] = {}
    for command in commands:
        for option in keywords_of(command):
            takers.setdefault(declaration(option), []).append(command)
    shared: dict[tuple[str, ...], str] = {}
    for line, names in takers.items():
        shared[tuple(names)] = shared.get(tuple(names), "") + line

    def class_of(names: tuple[str, ...]) -> str:
        return "_" + "".join(map(str.title, names))

    classes = [f"class {class_of(key)}(TypedDict, total=False):\n{shared[key]}" for key in shared]
    for command in commands:
        bases = ", ".join(class_of(names) for names in shared if command in names)
        classes.append(f"class {command.title()}Options({bases}):\n    pass\n")
    return "\n\n".join([HEAD, *classes])


if __name__ == "__main__":
    TARGET.write_text(source())
