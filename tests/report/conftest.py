"""Pages that the program writes, opened from disk in one Chromium."""

import json
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]

# The box around the pixels of the map that have the colour of a CSS variable, in page coordinates.
INK = """name => {
  const canvas = document.querySelector("#map canvas:not([hidden])");
  canvas.style.color = `var(--${name})`;
  const wanted = getComputedStyle(canvas).color.match(/\\d+/g).map(Number);
  const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  let [left, top, right, bottom] = [1e9, 1e9, -1, -1];
  for (let at = 0; at < data.length; at += 4) {
    if (wanted.some((value, channel) => Math.abs(data[at + channel] - value) > 4)) continue;
    const [x, y] = [(at / 4) % width, Math.floor(at / 4 / width)];
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x), Math.max(bottom, y)];
  }
  const origin = canvas.getBoundingClientRect();
  return right < 0 ? null : {
    x: origin.x + (left + right) / 2, y: origin.y + (top + bottom) / 2,
    width: right - left, height: bottom - top,
  };
}"""

# Clicks each row of a table, and reads the card's lists in full.
CARDS = """table => [...document.querySelectorAll(`#${table} tbody tr`)].map(row => {
  row.click();
  for (let more; (more = document.querySelector("#details .more button")); ) more.click();
  const list = kind =>
    [...document.querySelectorAll(`#details .${kind} li`)].map(item => item.textContent).sort();
  const cells = [...row.cells].map(cell => cell.textContent);
  return { cells, lines: list("lines"), nodes: list("nodes"), valves: list("valves") };
})"""


class Report:
    """What a reader sees and does on an open page."""

    def __init__(self, page, result):
        self.page = page
        self.result = result

    def text(self, selector):
        return " ".join(self.page.inner_text(selector).split())

    def texts(self, selector):
        return self.page.locator(selector).all_text_contents()

    def figure(self, name):
        return self.text(f"#figure-{name} .value")

    def rows(self, table):
        cells = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
        return self.page.locator(f"#{table} tbody tr").evaluate_all(cells)

    def cards(self, table):
        return self.page.evaluate(CARDS, table)

    def switch(self, value):
        self.page.check(f"input[value={value}]")

    def choose(self, table, name):
        self.switch(table)
        self.page.locator(f"#{table}").get_by_role("button", name=name, exact=True).click()

    @contextmanager
    def awaiting(self, target, event):
        """For an action that Playwright only starts: its event may come any number of frames on."""
        listen = f"{target}.addEventListener('{event}', () => window.heard = true, {{once: true}})"
        self.page.evaluate(f"window.heard = false; {listen}")
        yield
        self.page.wait_for_function("() => window.heard")

    def painted(self):
        self.page.wait_for_selector("#map[aria-busy=false]")

    def ink(self, colour):
        self.painted()
        return self.page.evaluate(INK, colour)


@pytest.fixture(scope="package")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    assert path, "chromium is not on PATH: run scripts/setup dev"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture(scope="package")
def shared_tab(browser):
    return browser.new_page()


@pytest.fixture
def tab(shared_tab):
    """Fails the test on any console message, error, dialog or request other than for a page."""
    faults = []

    def on_request(request):
        if not (request.url.startswith("file:") and request.is_navigation_request()):
            faults.append(request.url)

    listeners = {"request": on_request}
    for event in ("console", "pageerror", "dialog"):
        listeners[event] = lambda what: faults.append(str(what))
    for event, listener in listeners.items():
        shared_tab.on(event, listener)
    shared_tab.set_viewport_size({"width": 1100, "height": 700})
    shared_tab.emulate_media(media="screen", color_scheme="light")
    yield shared_tab
    shared_tab.evaluate("new Promise(requestAnimationFrame)")
    for event, listener in listeners.items():
        shared_tab.remove_listener(event, listener)
    assert faults == []


@pytest.fixture
def report(run, tab, tmp_path):
    """Runs the program with --report and opens the page. Tables are rows joined by commas."""

    def table(name, header, rows):
        lines = rows.split(",") if isinstance(rows, str) else [" ".join(map(str, r)) for r in rows]
        text = "\n".join([header, *(",".join(line.split()) for line in lines)])
        (tmp_path / name).write_text(text + "\n")
        return name

    def make(command, *options, edges=None, links=None, nodes=None, code=0):
        files = [] if edges is None else [table("net.csv", "source,target", edges)]
        if links is not None:
            files += ["--links", table("links.csv", "source,target,cost", links)]
        if nodes is not None:
            files += ["--nodes", table("nodes.csv", "id,x,y", nodes)]
        done = run(command, *files, *options, "--json", "--report", "page.html", code=code)
        tab.goto((tmp_path / "page.html").as_uri())
        opened = Report(tab, json.loads(done.stdout))
        opened.painted()
        return opened

    return make


@pytest.fixture(scope="package")
def examples():
    return Path(__file__).resolve().parents[2] / "examples"


@pytest.fixture
def village(report):
    """A ring a-b-c with the tail c-d-e, which e-a protects, and the stub b-f, which nothing can."""
    return report(
        "solve",
        *("--supply", "a", "--coordinates", "planar"),
        edges="a b, b c, c a, c d, d e, b f",
        links="e a 2.5, d a 9",
        nodes="a 0 0, b 0 300, c 200 150, d 500 150, e 500 0, f 300 300",
        code=1,
    )
