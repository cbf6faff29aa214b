"""The page of a curve: choosing a plan, and taking it away."""

import json

import pytest

STREET = {
    "edges": "s a, a b, b c",
    "links": "s a 2, s b 5, b c 1, a c 7",
    "nodes": "s 0 0, a 100 80, b 200 0, c 300 80",
}
OPTIONS = ("--supply", "s", "--coordinates", "planar")
ASKED = "2 links for 50% of the cost remove 67% of the risk"


@pytest.fixture
def budget(report):
    return report("solve", *OPTIONS, "--budget", 3, "--currency", "USD", **STREET)


@pytest.fixture
def town(report, examples):
    """Its curve has many points close together."""
    return report("solve", examples / "town/town.inp", "--budget", "20%")


def test_it_opens_at_the_plan_that_was_asked_for(budget):
    assert budget.text("h1") == ASKED
    assert [budget.figure(name) for name in ("links", "cost", "risk")] == ["2", "3 USD", "6 → 2"]
    assert "of a budget of 3" in budget.text("#figure-cost")
    assert budget.text("#claim").startswith(
        "Proven: no plan within the budget leaves less risk, among the 4 candidates"
    )
    assert [row[:3] for row in budget.rows("outages")] == [["a – b", "2", "2"]]
    assert budget.page.locator("#other-plan").count() == 0


def test_a_link_is_a_project(budget):
    assert budget.texts("#links th") == [
        *("No.", "New link", "Length", "Cost (USD)", "Risk removed", "Demand protected (nodes)")
    ]
    assert budget.rows("links") == [
        ["1", "s – a", "128", "2", "50%", "3"],
        ["2", "b – c", "128", "1", "17%", "1"],
    ]
    budget.choose("links", "s – a")
    assert budget.text("#details .kind") == "New link 1"
    assert budget.texts("#details dd")[:2] == ["128", "2 USD"]
    assert budget.texts("#details .outages li") == ["s – a"]
    assert budget.ink("protected") and not any(budget.ink(f"impact-{rank}") for rank in range(4))


def test_the_keyboard_steps_through_the_plans(budget):
    budget.choose("links", "s – a")
    budget.page.focus("#curve-slider")
    budget.page.keyboard.press("ArrowRight")
    assert budget.text("h1") == "1 link for 83% of the cost removes 83% of the risk"
    assert budget.text("#curve-readout") == "1 link · 5 USD · 17% of the risk left"
    assert "above the budget of 3" in budget.text("#figure-cost")
    assert budget.rows("links") == [["1", "s – b", "200", "5", "83%", "3"]]
    assert budget.text("#details") == ""
    budget.page.keyboard.press("End")
    assert budget.texts("#tabs span") == ["Links (2)", "Outages left (0)"]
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
        assert sum(int(row[-1]) for row in curve.rows("outages")) == point["risk"]
    curve.page.mouse.up()
    curve.page.mouse.move(dots[0]["x"], dots[0]["y"])
    assert curve.figure("risk") == "6 → 0"


def test_a_click_anywhere_on_the_ring_gives_the_asked_plan(town):
    asked = town.text("h1")
    for across, down in [(0.5, 0.5), (0, 0.5), (1, 0.5), (0.15, 0.85), (0.85, 0.15)]:
        town.page.press("#curve-slider", "End")
        assert town.text("#other-plan") == "Not the plan that was asked for"
        ring = town.page.locator("#curve .asked").bounding_box()
        town.page.mouse.click(ring["x"] + across * ring["width"], ring["y"] + down * ring["height"])
        assert town.text("h1") == asked
    town.page.get_by_label("Dearer plan").click()
    assert town.text("h1") != asked
    town.page.get_by_text("Back to the plan asked for").click()
    assert town.text("h1") == asked
    assert town.page.locator("#other-plan").count() == 0


def test_the_address_keeps_the_plan(budget):
    budget.page.press("#curve-slider", "End")
    chosen = budget.text("h1")
    budget.page.click("#terms a")
    budget.page.reload()
    budget.painted()
    assert budget.text("h1") == chosen != ASKED
    with budget.awaiting("window", "hashchange"):
        budget.page.evaluate("location.hash = 'plan=99'")
    assert budget.text("h1") == ASKED


def take_away(page, kind, folder):
    with page.page.expect_download() as started:
        page.page.get_by_label(f"Save this plan as {kind}").click()
    started.value.save_as(folder / started.value.suggested_filename)
    return started.value.suggested_filename


@pytest.mark.parametrize("kind", ["CSV", "GeoJSON"])
def test_verify_reads_the_plan_that_is_taken_away(report, run, tmp_path, kind):
    names = ["=SUM(A1)", 'two\nlines, "quoted"', "x\u202eé</script>", "007"]
    nodes = [{"id": name, "x": 10 * at, "y": 7 * (at % 2)} for at, name in enumerate(["s", *names])]
    edges = [{"source": a, "target": b} for a, b in zip(["s", *names], names, strict=False)]
    (tmp_path / "net.json").write_text(json.dumps({"nodes": nodes, "edges": edges}))
    options = (*OPTIONS, "--demand", "unit", "--nearest", 4)
    page = report("curve", "net.json", *options)
    points = page.result["points"]
    assert len(points) > 2
    page.page.press("#curve-slider", "Home")
    for point in points:
        plan = take_away(page, kind, tmp_path)
        checked = json.loads(run("verify", "net.json", plan, *options, "--json", code=None).stdout)
        assert checked["faults"] == []
        assert (checked["cost"], checked["risk"]) == pytest.approx((point["cost"], point["risk"]))
        page.page.press("#curve-slider", "ArrowRight")


def test_a_finger_scrolls_past_the_curve_and_drags_along_it(town):
    town.page.set_viewport_size({"width": 320, "height": 640})
    asked = town.text("#curve-readout")
    touch = town.page.context.new_cdp_session(town.page)

    def swipe(across, down, ending):
        town.page.locator("#curve-slider").evaluate("s => s.scrollIntoView({block: 'center'})")
        town.page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
        box = town.page.locator("#curve-slider").bounding_box()
        x, y = box["x"] + 0.6 * box["width"], box["y"] + 0.5 * box["height"]
        with town.awaiting("window", ending):
            for kind, share in (("Start", 0), ("Move", 0.1), ("Move", 0.5), ("Move", 1)):
                finger = {"x": x + share * across, "y": y + share * down}
                touch.send(
                    "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": [finger]}
                )
            touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    swipe(100, 0, "pointerup")
    dragged = town.text("#curve-readout")
    assert dragged != asked
    town.page.click("#to-asked")
    swipe(4, -60, "pointercancel")
    assert town.text("#curve-readout") == asked
    touch.detach()


def test_verify_sets_a_plan_beside_the_best_for_its_cost(report, tmp_path):
    (tmp_path / "mine.csv").write_text("source,target\na,c\n")
    page = report("verify", "mine.csv", *OPTIONS, **STREET, code=1)
    assert page.text("h1") == (
        "Your plan removes 50% of the risk, and the best found for its cost 100%"
    )
    assert page.rows("links") == [["1", "a – c", "200", "7", "50%", "2"]]
    own, best = page.ink("link"), page.ink("rival")
    assert own["width"] == pytest.approx(best["width"] * 2 / 3, rel=0.1)
    page.page.click("#to-asked")
    assert [row[1] for row in page.rows("links")] == ["s – b", "b – c"]
    assert page.text("#other-plan") == "Not your plan"
    assert page.ink("rival")["width"] == pytest.approx(own["width"], rel=0.1)


def test_verify_shows_why_it_rejects_a_plan(report, tmp_path):
    (tmp_path / "mine.csv").write_text("source,target,cost\ns,c,1\n")
    page = report("verify", "mine.csv", *OPTIONS, **STREET, code=1)
    assert page.text("#faults") == f"Rejected: {page.result['faults'][0]}."


def test_verify_with_no_candidates_draws_the_plan_alone(report, tmp_path):
    (tmp_path / "mine.csv").write_text("source,target\ns,b\n")
    page = report("verify", "mine.csv", edges=STREET["edges"], code=1)
    assert page.text("h1") == "Partial plan: 1 bridge stays unprotected"
    assert "no best plan is drawn" in page.text("#notes")


def test_paper_has_every_part_and_no_control(town):
    town.page.pdf()
    town.page.emulate_media(media="print")
    parts = ("#terms", "#paper-map", "#curve", "#links", "#outages", "#assumptions")
    assert all(map(town.page.is_visible, parts))
    assert not any(map(town.page.is_visible, ("#take-away", "#search", "#to-asked")))
