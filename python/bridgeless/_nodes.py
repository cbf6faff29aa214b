"""Between the user's nodes and the library's ids."""

from array import array
from collections.abc import Hashable, Iterable
from functools import cached_property
from itertools import count
from numbers import Integral, Real
from typing import Any

from . import _core
from ._errors import Error


def _name_of(node: object) -> str:
    return str(node).encode(errors="backslashreplace").decode()


def distinct_names(nodes: Iterable[Hashable]) -> list[str]:
    """Different objects can print alike, as 1 and "1" do, and still each needs its own name."""
    names = list(map(str, nodes))
    if not all(map(str.isascii, names)):
        names = list(map(_name_of, names))
    if len(set(names)) < len(names):
        taken: set[str] = set()
        for at in range(len(names)):
            while names[at] in taken:
                names[at] += f" #{at}"
            taken.add(names[at])
    return names


def _is_whole(node: object) -> bool:
    return isinstance(node, Real) and node % 1 == 0


class Nodes:
    """Nodes that the library's names spell: a file's strings, or an array's whole numbers."""

    def __init__(self, core: _core.Job, kind: type[str] | type[int] = str) -> None:
        self._core = core
        self._kind = kind

    def __getitem__(self, at: int) -> Any:
        return self._kind(self._core.name(at))

    @cached_property
    def index(self) -> dict[Hashable, int]:
        return {self[at]: at for at in range(self._core.node_count())}

    @property
    def named_by_number(self) -> bool:
        """Whether a whole number can be looked up by its digits."""
        return True

    @property
    def respelled(self) -> dict[Hashable, str]:
        """The nodes whose names a table's cell would not spell by itself."""
        return {}

    def find(self, node: Any) -> int | None:
        """A whole number also finds the node of a file that its digits name."""
        if _is_whole(node):
            return self._core.find(str(int(node)))
        return self._core.find(_name_of(node)) if isinstance(node, self._kind) else None

    def id_of(self, node: Any, place: str) -> int:
        found = self.find(node)
        if found is not None:
            return found
        alike = self._core.find_node(_name_of(node), place)
        if isinstance(node, str) and self._core.name(alike) != node:
            return alike  # by its label
        raise Error(f"{place}: the network has no node {node!r}, but it has {self[alike]!r}")

    def name(self, at: int) -> str:
        return self._core.name(at)

    def named(self, name: str) -> Any:
        return self[self._core.find_node(name, "")]

    def name_of(self, node: Any, place: str) -> bytes:
        return self.name(self.id_of(node, place)).encode()

    def names_of(self, nodes: Any, place: str) -> bytes | list[bytes]:
        """For one node, several, or text as on a command line, such as "auto" or "a,b"."""
        if isinstance(nodes, str) and (nodes == "auto" or self.find(nodes) is None):
            return _name_of(nodes).encode()
        if self.find(nodes) is not None or not isinstance(nodes, Iterable):
            nodes = [nodes]
        return [self.name_of(node, place) for node in nodes]

    def ids_of(self, column: list[Any], what: str) -> "array[int]":
        try:
            return array("q", map(self.index.__getitem__, column))
        except (KeyError, TypeError):
            return array("q", [self.id_of(node, f"{what}[{at}]") for at, node in enumerate(column)])


class ObjectNodes(Nodes):
    """Any hashables, which come back as themselves."""

    def __init__(self, core: _core.Job, objects: list[Hashable]) -> None:
        super().__init__(core)
        self._objects = objects

    def __getitem__(self, at: int) -> Any:
        return self._objects[at]

    @cached_property
    def index(self) -> dict[Hashable, int]:
        return dict(zip(self._objects, count()))

    @property
    def named_by_number(self) -> bool:
        kinds = set(map(type, self._objects))
        return all(kind is int or _is_numpy_integer(kind) for kind in kinds)

    @property
    def respelled(self) -> dict[Hashable, str]:
        if self.named_by_number or set(map(type, self._objects)) == {str}:
            return {}
        return {node: self._core.name(at) for node, at in self.index.items()}

    def find(self, node: Any) -> int | None:
        try:
            return self.index.get(node)
        except TypeError:
            return None


def _is_numpy_integer(kind: type) -> bool:
    return kind.__module__ == "numpy" and issubclass(kind, Integral)
