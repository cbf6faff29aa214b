"""`plot()` draws what the result says, and tables keep the candidates' own columns."""

import math
import pickle

import bridgeless
import pandas as pd
import pytest
from matplotlib.figure import Figure

EDGES = [("s", "a"), ("a", "b"), ("b", "c")]
PLACES = {"s": (0, 0), "a": (100, 80), "b": (200, 0), "c": (300, 80)}
STREET = {"supply": "s", "nodes": PLACES, "coordinates": "planar"}
LINKS = [("s", "a", 2), ("s", "b", 5), ("b", "c", 1)]


def axes():
    return Figure().subplots()


def drawn(ax):
    lines = [group for group in ax.collections if hasattr(group, "get_segments")]
    return {
        group.get_label(): [list(map(tuple, line)) for line in group.get_segments()]
        for group in lines
    }


def test_a_plan_has_its_numbered_links_and_what_is_left(tmp_path):
    ax = bridgeless.solve(EDGES, LINKS, budget=3, **STREET).plot(axes())
    lines = drawn(ax)
    assert len(lines["Edge"]) == 3
    assert lines["New link"] == [[(0, 0), (100, 80)], [(200, 0), (300, 80)]]
    assert lines["Bridge left, by risk"] == [[(100, 80), (200, 0)]]
    assert [(text.get_text(), text.xy) for text in ax.texts] == [("1", (50, 40)), ("2", (250, 40))]
    ax.figure.savefig(tmp_path / "plan.png")


def test_an_inspection_draws_the_worst_bridge_widest():
    ax = bridgeless.inspect(EDGES, **STREET).plot(axes())
    assert drawn(ax)["Bridge, by impact"][0] == [(0, 0), (100, 80)]
    first, second, third = ax.collections[1].get_linewidths()
    assert first > second > third


def test_without_coordinates_no_two_nodes_share_a_place():
    edges = [*EDGES, ("a", "d"), ("a", "d"), ("x", "y")]
    lines = drawn(bridgeless.inspect(edges, parallel="keep").plot(axes()))["Edge"]
    assert len({(round(x, 6), round(y, 6)) for line in lines for x, y in line}) == 7


def test_longitudes_are_drawn_the_short_way_and_in_shape():
    places = {"a": (179, 60), "b": (-179, 60), "c": (-179, 61)}
    found = bridgeless.inspect([("a", "b"), ("b", "c")], nodes=places, coordinates="geographic")
    ax = found.plot(axes())
    assert drawn(ax)["Edge"][0] == [(179, 60), (181, 60)]
    assert ax.get_aspect() == pytest.approx(1 / math.cos(math.radians(60.5)))


def test_a_curve_has_its_points_and_units(tmp_path):
    curve = bridgeless.curve(EDGES, LINKS, currency="$ or $^", **STREET)
    ax = curve.plot(axes())
    assert ax.lines[0].get_xydata().tolist() == [[p.cost, p.risk] for p in curve.points]
    assert ax.get_xlabel() == "Cost ($ or $^)"
    ax.figure.savefig(tmp_path / "curve.png")


def test_only_drawing_imports_matplotlib(python):
    program = (
        "import bridgeless, sys; found = bridgeless.inspect([(1, 2)]);"
        "print('matplotlib' in sys.modules, len(found.plot().collections))"
    )
    assert python("-c", program, MPLBACKEND="agg") == "False 2\n"


@pytest.mark.parametrize("in_file", [False, True])
def test_a_plan_keeps_the_candidates_own_columns(tmp_path, in_file):
    quotes = pd.DataFrame(
        {
            "quote": ["007", "008", "009"],
            "from": ["s", "s", "b"],
            "to": ["a", "b", "c"],
            "cost": [2.0, 5.0, 1.0],
            "year": [2030, 2031, 2032],
            "share": [0.5, 0.25, None],
            "firm": ["Acme, Inc.", "Bolt", "Cole"],
        }
    )
    quotes.to_csv(tmp_path / "quotes.csv", index=False)
    files = [tmp_path / "plan.csv", tmp_path / "plan.geojson"]
    given = tmp_path / "quotes.csv" if in_file else quotes
    plan = bridgeless.solve(EDGES, given, output=files, **STREET)
    wanted = quotes.iloc[plan.indices].reset_index(drop=True)
    own = ["quote", "year", "share", "firm"]
    for result in (plan, pickle.loads(pickle.dumps(plan))):
        assert list(result.to_pandas()) == ["source", "target", "cost", *own]
        pd.testing.assert_frame_equal(result.to_pandas()[own], wanted[own])
    for path in files:
        assert "Cole" in path.read_text()
        assert bridgeless.verify(EDGES, path, given, **STREET).cost == 6
