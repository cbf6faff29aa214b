"""Retakes the docs' pictures of the page, with build/release/bridgeless and Chromium."""

import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[1]
# The README's first example.
COMMAND = """solve town.inp --valves valves.csv --rate 0.3/km --repair-time 8
    --customers customers.csv --budget 100000 --cost-per-length 250 --currency USD"""
PAINTED = "#map[aria-busy=false]"


def take(page: Path) -> None:
    program = [ROOT / "build/release/bridgeless", *COMMAND.split(), "--report", page]
    subprocess.run(list(map(str, program)), cwd=ROOT / "examples/town", check=True)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        tab = browser.new_page(viewport={"width": 1320, "height": 820})
        tab.goto(page.as_uri())
        tab.add_style_tag(content="body { font-family: Inter, system-ui }")
        tab.click("#zoom-home")
        tab.mouse.move(0, 0)
        tab.wait_for_selector(PAINTED)
        tab.screenshot(path=ROOT / "docs/images/budget.png")
        for part in ("#links tbody button", "#details .outages button"):
            tab.locator(part).first.click()
        tab.mouse.move(0, 0)
        tab.wait_for_selector(PAINTED)
        tab.screenshot(path=ROOT / "docs/images/town.png")


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        take(Path(folder) / "budget.html")
