"""Writes what follows from the table of fields, src/io/write/fields.cpp: `make keywords`."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bridgeless import _core

ROOT = Path(__file__).resolve().parents[1]
ORIGIN = "`make keywords` writes this from src/io/write/fields.cpp."

# By kind: the type in Python, in the page's JavaScript, and in the docs.
TYPES = {
    "flag": ("bool", "boolean", "true or false"),
    "count": ("int", "number", "count"),
    "number": ("float", "number", "number"),
    "text": ("str", "string", "text"),
    "message": ("str", "string", "text"),
    "node": ("Any", "string", "node"),
    "link": ("Link", "number", "position in `links`"),
}


@dataclass
class Field:
    name: str
    kind: str
    lists: int
    optional: bool
    words: list[str]
    unit: str
    meaning: str
    not_always_in_json: bool
    python_only: bool
    record: Record | None


@dataclass
class Record:
    name: str
    meaning: str
    tuple_size: int
    fields: list[Field]


def fields_of(rows: Iterable[tuple[Any, ...]]) -> list[Field]:
    fields = [Field(*row) for row in rows]
    for field, row in zip(fields, rows, strict=True):
        if field.record is not None:
            name, meaning, tuple_size, own = row[-1]
            field.record = Record(name, meaning, tuple_size, fields_of(own))
    return fields


def results() -> dict[str, list[Field]]:
    found = {command: fields_of(_core.fields(command)) for command in _core.commands()}
    return {command: fields for command, fields in found.items() if fields}


def records_in(fields: Iterable[Field]) -> dict[str, Record]:
    """Each comes after those that it holds."""
    found: dict[str, Record] = {}
    for field in fields:
        if field.record is not None:
            found |= records_in(field.record.fields) | {field.record.name: field.record}
    return found


def records() -> list[Record]:
    return list(records_in(field for fields in results().values() for field in fields).values())


def python_type(field: Field) -> str:
    words = ", ".join(f'"{word}"' for word in field.words)
    item = field.record.name if field.record else TYPES[field.kind][0]
    item = f"Literal[{words}]" if words else item
    return "list[" * field.lists + item + "]" * field.lists + " | None" * field.optional


def python_record(record: Record) -> str:
    def members(fields: list[Field], default: str) -> str:
        return "".join(
            f'    {field.name}: {python_type(field)}{default}\n    """{field.meaning}."""\n'
            for field in fields
        )

    own, further = record.fields[: record.tuple_size], record.fields[record.tuple_size :]
    head = f'    """{record.meaning}"""\n\n'
    if not further:
        return f"class {record.name}(NamedTuple):\n{head}{members(own, '')}"
    assert all(field.optional for field in further), "a tuple that a user makes lacks them"
    return (
        f"class _{record.name}(NamedTuple):\n{members(own, '')}\n\n"
        f"class {record.name}(_{record.name}):\n{head}{members(further, ' = None')}"
    )


def python_source() -> str:
    head = (
        f'"""The fields of the results. {ORIGIN}"""\n\n# fmt: off\n# ruff: noqa: E501\n'
        "from typing import Any, Literal, NamedTuple\n\nfrom ._values import Field\n"
    )

    def attribute(field: Field) -> str:
        return f'    {field.name}: Field[{python_type(field)}] = Field("{field.meaning}.")\n'

    classes = [
        f"class {command.title()}Fields:\n" + "".join(map(attribute, fields))
        for command, fields in results().items()
    ]
    return "\n\n".join([head, *map(python_record, records()), *classes])


def page_source() -> str:
    def typedef(name: str, fields: list[Field]) -> str:
        lines = ["/**", f" * @typedef {{object}} {name}"]
        for field in fields:
            item = field.record.name if field.record else TYPES[field.kind][1]
            key = f"[{field.name}]" if field.optional or field.not_always_in_json else field.name
            lines.append(f" * @property {{{item}{'[]' * field.lists}}} {key}")
        return "\n".join([*lines, " */\n"])

    shown = {
        f"{command.title()}Result": [f for f in results()[command] if f.lists == 0]
        for command in ("solve", "curve", "inspect")
    }
    points = [field for field in results()["curve"] if field.name == "points"]
    held = records_in(field for fields in [*shown.values(), points] for field in fields)
    types = shown | {name: record.fields for name, record in held.items()}
    head = f"// The fields that the page's data has.\n// {ORIGIN}\n"
    return "\n".join([head, *(typedef(*pair) for pair in types.items()), "export {};\n"])


DOCS_HEAD = f"""# Results

<!-- {ORIGIN} -->

`--json` prints one object, and a result in [Python](python.md#results) has the same fields as
attributes. Later versions may add fields.

- A type with `?` may be absent: the JSON then leaves the field out, and Python has `None`.
- A node is always a string in the JSON, and in Python the object that you gave.
- A number that is not finite is `null` in the JSON.
- The unit *cost* is `cost_unit`, and *risk* is `risk_unit`.
- A result is about risk if an option asks for it, or [more can fail](outages.md) than one edge.
"""


def docs_cells(field: Field) -> str:
    record = field.record
    item = f"[{record.name}](#{record.name.lower()})" if record else TYPES[field.kind][2]
    item = ", ".join(f"`{word}`" for word in field.words) or item
    kind = "list of " * field.lists + item + "?" * field.optional
    meaning = field.meaning + (". Only in Python" if field.python_only else "")
    return f"{kind} | {field.unit} | {meaning} |"


def docs_source() -> str:
    takers: dict[tuple[str, str], list[str]] = {}
    for command, fields in results().items():
        for field in fields:
            takers.setdefault((field.name, docs_cells(field)), []).append(command)
    lines = [DOCS_HEAD, "| field | in | type | unit | meaning |", "|---|---|---|---|---|"]
    first = list(dict.fromkeys(name for name, _ in takers))
    for name, cells in sorted(takers, key=lambda row: first.index(row[0])):
        lines.append(f"| `{name}` | {', '.join(takers[name, cells])} | {cells}")
    for record in records():
        members = ", ".join(field.name for field in record.fields[: record.tuple_size])
        rest = ", with the other fields as attributes" * (record.tuple_size < len(record.fields))
        lines += [f"\n## {record.name}\n"]
        lines += [f"{record.meaning} In Python it is the named tuple `({members})`{rest}.\n"]
        lines += ["| field | type | unit | meaning |", "|---|---|---|---|"]
        lines += [f"| `{field.name}` | {docs_cells(field)}" for field in record.fields]
    return "\n".join(lines) + "\n"


TARGETS = {
    ROOT / "python/bridgeless/_fields.py": python_source,
    ROOT / "src/report/page/fields.js": page_source,
    ROOT / "docs/results.md": docs_source,
}

if __name__ == "__main__":
    for target, source in TARGETS.items():
        target.write_text(source())
