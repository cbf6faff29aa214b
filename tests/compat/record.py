"""Records what a release's program offers: `record.py PROGRAM > recorded.json`."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
COMMANDS = (HERE / "commands.txt").read_text().splitlines()


def flags_of(program, command):
    text = subprocess.run([program, command, "--help"], capture_output=True, text=True).stdout
    declared = " ".join(re.findall(r"^ +(-\S+)", text, re.MULTILINE))
    return sorted(re.findall(r"--?[a-z][-a-z]*", declared))


def outcome(program, line):
    """The exit code, the JSON and the names of the files written."""
    words = line.split() + ["--json"] * (not line.startswith("generate"))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(shutil.copytree(HERE / "files", name, dirs_exist_ok=True))
        before = set(folder.rglob("*"))
        done = subprocess.run([program, *words], cwd=folder, capture_output=True, text=True)
        written = sorted(str(path.relative_to(folder)) for path in set(folder.rglob("*")) - before)
    printed = json.loads(done.stdout) if done.stdout.startswith("{") else None
    return {"exit": done.returncode, "written": written, "json": printed}


if __name__ == "__main__":
    program = Path(sys.argv[1]).resolve()
    commands = sorted({line.split()[0] for line in COMMANDS})
    recorded = {command: flags_of(program, command) for command in commands}
    recorded |= {line: outcome(program, line) for line in COMMANDS}
    rows = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in recorded.items())
    print("{" + ",\n".join(rows) + "}")
