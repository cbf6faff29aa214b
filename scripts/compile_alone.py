"""Checks that each C++ file of the product compiles outside its batch: `compile_alone.py BUILD`.

It only parses, with the flags of the batch. Most of that time would go into system headers, so the
commonest sets of them are precompiled. A file is given a set only if it includes all of it anyway.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = ("include", "src", "cli", "python")
INCLUDE = re.compile(r'^#include ["<](.*)[">]', re.M)
PRECOMPILED_SETS = 14
END = "the whole file was parsed"

Compiler = tuple[str, ...]
Headers = frozenset[str]


def compilers(build: Path) -> dict[Path, Compiler]:
    """By source: its compiler and flags."""
    found = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        file = Path(entry["file"])
        batch = map(Path, INCLUDE.findall(file.read_text())) if file.suffix == ".cxx" else [file]
        for source in batch:
            if any(source.is_relative_to(ROOT / folder) for folder in FOLDERS):
                found[source] = (*words[: words.index("-o")], "-w", "-Wfatal-errors")
    return found


def with_headers(sources: dict[Path, Compiler]) -> dict[Path, Compiler]:
    """A header takes the flags of the nearest source. One that opens a source is checked there."""
    files = dict(sources)
    opening = {
        ROOT / "src" / name for file in sources for name in INCLUDE.findall(file.read_text())[:1]
    }
    for header in (path for folder in FOLDERS for path in (ROOT / folder).rglob("*.hpp")):
        if header in opening:
            continue
        place = ROOT / "src/api" if header.is_relative_to(ROOT / "include") else header
        nearest = max(sources, key=lambda source: len(os.path.commonpath([source, place])))
        files[header] = sources[nearest]
    return files


@cache
def system_headers(file: Path) -> Headers:
    """Those that the file includes, itself or through the project's headers."""
    found: set[str] = set()
    for name in INCLUDE.findall(file.read_text().split("\n#if")[0]):
        places = [file.parent / name, *(ROOT / folder / name for folder in FOLDERS)]
        own = next(filter(Path.is_file, places), None)
        found |= system_headers(own) if own else {name}
    return frozenset(found)


def weight(headers: Headers) -> int:
    """A library's header takes far longer to parse than a standard one."""
    return sum(8 if "/" in name else 1 for name in headers)


def shared_sets(files: dict[Path, Compiler]) -> dict[Path, Headers]:
    """Greedily, the sets that save the most."""
    given = dict.fromkeys(files, Headers())
    takers = {
        (compiler, headers): [
            file for file in files if files[file] == compiler and headers <= system_headers(file)
        ]
        for compiler, headers in {(files[file], system_headers(file)) for file in files}
    }

    def saving(choice: tuple[Compiler, Headers]) -> int:
        gains = (max(0, weight(choice[1]) - weight(given[file])) for file in takers[choice])
        return sum(gains) - 3 * weight(choice[1])

    for _ in range(PRECOMPILED_SETS):
        best = max(takers, key=saving)
        given |= {file: max(given[file], best[1], key=weight) for file in takers[best]}
    return given


def precompile(compiler: Compiler, headers: Headers, path: Path) -> None:
    path.write_text("".join(f"#include <{name}>\n" for name in sorted(headers)))
    subprocess.run([*compiler, "-x", "c++-header", path], check=True)


def complaints(file: Path, compiler: Compiler, first: Path) -> str:
    """An error planted after the file saves instantiating its templates, a third of the time."""
    command = [*compiler, "-fsyntax-only", "-include", str(first), "-x", "c++", "-"]
    source = f'#include "{file}"\nstatic_assert(false, "{END}");\n'
    errors = subprocess.run(command, input=source, capture_output=True, text=True).stderr
    return "" if END in errors else f"{file} does not compile alone:\n{errors}"


def check(files: dict[Path, Compiler]) -> str:
    given = shared_sets(files)
    keys = [(files[file], given[file]) for file in files]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        paths = {key: Path(folder, f"{at}.hpp") for at, key in enumerate(set(keys))}
        list(pool.map(lambda key: precompile(key[0], key[1], paths[key]), paths))
        return "".join(pool.map(complaints, files, files.values(), map(paths.__getitem__, keys)))


if __name__ == "__main__":
    sys.exit(check(with_headers(compilers(Path(sys.argv[1])))) or None)
