"""The small types that the modules share."""

import os
from collections.abc import Iterable
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar, cast

Path: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]
# Graphs, arrays, tables and mappings are all iterable.
Source: TypeAlias = Path | Iterable[Any]
Value = TypeVar("Value")


class Field(Generic[Value]):
    """An attribute of a result. It becomes Python objects when it is first asked for."""

    def __init__(self, meaning: str) -> None:
        self.__doc__ = meaning

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, result: Any, owner: type | None = None) -> Value:
        value: Any = self
        if result is not None:
            value = vars(result)[self._name] = result._core.field(self._name, result)
        return cast(Value, value)


class Progress(NamedTuple):
    cost: float
    lower_bound: float
    seconds: float
