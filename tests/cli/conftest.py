"""Fixtures for the tests of readers and writers."""

import json

import pytest


@pytest.fixture
def save(tmp_path):
    def write(name, content):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    return write


@pytest.fixture
def look(run):
    """What `inspect --json` prints, with its nodes, edges and bridges under "counts"."""

    def inspect(*arguments):
        found = json.loads(run("inspect", *arguments, "--json").stdout)
        found["counts"] = tuple(found["network"][key] for key in ("nodes", "edges", "bridges"))
        found["notes"] = "\n".join(found["notes"])
        return found

    return inspect
