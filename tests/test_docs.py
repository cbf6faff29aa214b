"""Runs the examples of the docs, today's and the release's, a page at a time and in its order."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def code_of(page):
    blocks = BLOCK.findall(page.read_text())
    return [block for block in blocks if block[0] in ("sh", "python")]


# The examples of the release's docs, but for the pages that still have them all as they were.
RELEASED = [
    page
    for page in sorted((ROOT / "tests/compat/examples").glob("*.md"))
    if not any(code_of(page) == code_of(current) for current in PAGES)
]


@pytest.mark.parametrize("page", PAGES + RELEASED, ids=lambda page: str(page.relative_to(ROOT)))
def test_the_examples_run(page, program, tmp_path):
    for folder in ("examples", "tests/cases"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    variables = os.environ | {
        "PATH": f"{program.parent}{os.pathsep}{os.environ['PATH']}",
        "PYTHONPATH": str(program.parent / "python"),
    }
    if page.name in ("recipes.md", "pandapower.md"):
        variables["PYTHONPATH"] += f"{os.pathsep}{ROOT / '.deps/recipes'}"
    runners = {"sh": ["bash", "-ec"], "python": [sys.executable, "-c"]}
    printed = ""
    for language, code in BLOCK.findall(page.read_text()):
        if language in runners:
            done = subprocess.run(
                [*runners[language], code],
                cwd=tmp_path,
                env=variables,
                capture_output=True,
                text=True,
            )
            assert done.returncode == 0, code + done.stderr
            printed = done.stdout
        elif language == "console":
            assert code in printed, "the block before this one prints something else"
        else:
            # tests/install builds the C++ example. Text is a format, or installs or builds.
            assert language in ("text", "cmake", "cpp"), f"nothing runs a {language!r} block"


@each_page
def test_the_links_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text())
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]


def test_make_demo_prints_a_proven_plan():
    printed = subprocess.check_output(["make", "demo"], cwd=ROOT, text=True)
    assert "proven optimal" in printed
