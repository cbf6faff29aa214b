"""The library's table of options, which has the program's flags too."""

import os
from functools import cache
from numbers import Integral, Real
from typing import Any, NamedTuple, TypeGuard

from . import _core
from ._core import OptionType
from ._values import Path


class Option(NamedTuple):
    flag: str
    type: OptionType
    value_name: str
    words: list[str]
    help: str
    shapes_network: bool

    @property
    def keyword(self) -> str:
        return self.flag.lstrip("-").replace("-", "_").lower()

    @property
    def takes_number(self) -> bool:
        """Whether a number can stand in place of a table."""
        return self.type is OptionType.table and self.value_name.startswith(("NUMBER", "HOURS"))

    @property
    def stand_in(self) -> str:
        """The name that data in memory has in place of a path."""
        return f"<{self.keyword}>"


@cache
def options_of(command: str) -> dict[str, Option]:
    """By keyword."""
    options = [Option(*row) for row in _core.options(command)]
    return {option.keyword: option for option in options}


@cache
def every_option() -> dict[str, Option]:
    """By flag. Where commands differ on one, the earlier command's stands."""
    commands = ["read", *reversed(_core.commands())]
    return {option.flag: option for name in commands for option in options_of(name).values()}


def is_path(value: object) -> TypeGuard[Path]:
    return isinstance(value, str | bytes | os.PathLike)


def plain_value(option: Option, value: Any) -> "_core.Value":
    """As the library takes it. The library checks it."""
    kind = option.type
    if kind is OptionType.toggle:
        return bool(value)
    if is_path(value):
        return os.fsencode(value)
    if kind in (OptionType.yes_no, OptionType.kept_output):
        return bool(value)
    if option.keyword == "output" and isinstance(value, list | tuple) and all(map(is_path, value)):
        return [os.fsencode(path) for path in value]
    if kind in (OptionType.file, OptionType.output):
        raise TypeError(f"{option.keyword} must be a path, not {type(value).__name__}")
    if kind is OptionType.columns:
        return [os.fsencode(str(name)) for name in value]
    if isinstance(value, Real) and not isinstance(value, bool) and kind is not OptionType.column:
        if not isinstance(value, Integral):
            return float(value)
        if 0 <= int(value) < 2**64:
            return int(value)
    return os.fsencode(str(value))
