"""What a reader can see at once, on a small laptop and on a phone."""

import re

import pytest

# How many rows of the open table lie wholly in its frame and on the screen.
ROWS_IN_VIEW = """() => {
  const frame = document.querySelector(".table:not(.closed) .rows");
  const top = frame.querySelector("th").getBoundingClientRect().bottom - 1;
  const bottom = Math.min(innerHeight, frame.getBoundingClientRect().bottom) + 1;
  const boxes = [...frame.querySelectorAll("tbody tr")].map(row => row.getBoundingClientRect());
  return boxes.filter(box => box.top >= top && box.bottom <= bottom).length;
}"""


@pytest.fixture(params=["town", "Net6"])
def budget(report, examples, request):
    if request.param == "town":
        return report("solve", examples / "town/town.inp", "--budget", "60%")
    model = request.getfixturevalue("data") / "water/Net6.inp"
    return report("solve", model, "--budget", "20%", "--nearest", 4, "--time-limit", 1)


def test_it_fits_paper_a_laptop_and_a_phone(budget):
    page = budget.page
    page.emulate_media(media="print")
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter"))) in (1, 2)
    page.emulate_media(media="screen")
    for width, height in [(1366, 650), (1280, 800)]:
        page.set_viewport_size({"width": width, "height": height})
        page.keyboard.press("Escape")
        assert page.evaluate(ROWS_IN_VIEW) >= 3
        page.locator("#links tbody button").first.click()
        assert page.evaluate(ROWS_IN_VIEW) >= 3
        card, view = (page.locator(name).bounding_box() for name in ("#details", "#map"))
        assert card["y"] + card["height"] <= height and view["height"] > 0.5 * height
        assert budget.ink("link")["x"] > card["x"] + card["width"]
        assert page.locator("#assumptions").bounding_box()["y"] >= height
    page.set_viewport_size({"width": 320, "height": 640})
    for key in ("Home", "End"):
        page.press("#curve-slider", key)
        assert page.evaluate("document.documentElement.scrollWidth") == 320
        curve, back = (page.locator(name).bounding_box() for name in ("#curve", "#to-asked"))
        assert back["x"] + back["width"] <= curve["x"] + curve["width"]
