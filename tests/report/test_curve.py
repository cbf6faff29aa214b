"""The page of a curve: dragging along it shows each plan."""

import pytest

STREET = {
    "edges": "s a, a b, b c",
    "links": "s a 2, s b 5, b c 1, a c 7",
    "nodes": "s 0 0, a 100 80, b 200 0, c 300 80",
}
OPTIONS = ("--supply", "s", "--coordinates", "planar")


@pytest.fixture
def budget(report):
    return report("solve", *OPTIONS, "--budget", 3, **STREET)


def test_it_opens_at_the_plan_that_was_asked_for(budget):
    assert budget.text("h1") == "2 links for 50% of the cost remove 67% of the risk"
    assert [budget.figure(name) for name in ("links", "cost", "risk")] == ["2", "3", "2"]
    assert budget.rows("links") == [["s – a", "1", "2"], ["b – c", "2", "1"]]
    assert budget.rows("unprotected") == [["a – b", "2", "2"]]
    budget.choose("unprotected", "a – b")
    assert "Its risk is 2." in budget.text("#details")


def test_the_keyboard_steps_through_the_plans(budget):
    budget.choose("links", "s – a")
    budget.page.focus("#curve-slider")
    budget.page.keyboard.press("ArrowRight")
    assert budget.text("h1") == "1 link for 83% of the cost removes 83% of the risk"
    assert budget.rows("links") == [["s – b", "1", "5"]]
    assert budget.text("#details") == ""
    budget.page.keyboard.press("End")
    assert budget.texts("#tabs span") == ["Links (2)", "Bridges left (0)"]
    assert all(budget.ink(f"impact-{rank}") is None for rank in range(4))
    budget.page.keyboard.press("Home")
    assert budget.text("h1") == "With nothing built, all of the risk stays"
    assert budget.ink("link") is None and budget.ink("protected") is None
    assert any(budget.ink(f"impact-{rank}") for rank in range(4))


def test_a_drag_passes_every_point(report):
    curve = report("curve", *OPTIONS, **STREET)
    dots = [dot.bounding_box() for dot in curve.page.locator("#curve .proved").all()]
    curve.page.mouse.move(dots[0]["x"], dots[0]["y"])
    curve.page.mouse.down()
    for dot, point in zip(dots, curve.result["points"], strict=True):
        curve.page.mouse.move(dot["x"], dot["y"])
        assert curve.figure("cost") == str(point["cost"])
        assert sum(int(row[1]) for row in curve.rows("unprotected")) == point["risk"]
    curve.page.mouse.up()
    curve.page.mouse.move(dots[0]["x"], dots[0]["y"])
    assert curve.figure("risk") == "0"
