"""Nets against pandapower's own topology and power flow. test_pandapower.py runs these."""

import copy
import json
import pickle

import bridgeless
import pandapower as pp
import pandapower.networks as networks
import pandas as pd
import pytest
from pandapower.topology import unsupplied_buses

CABLE = "NA2XS2Y 1x185 RM/25 12/20 kV"
# What that cable carries at 20 kV is 12.5 MVA.


def feeders(*loads, switches=True):
    """Parallel feeders 100 m apart, with a bus for each load and 1 km between them."""
    net = pp.create_empty_network()
    pp.create_ext_grid(net, pp.create_bus(net, 20, index=1, geodata=(500_000, 5_000_000)))
    for row, powers in enumerate(loads, 1):
        last = 1
        for step, power in enumerate(powers, 1):
            place = 500_000 + 1000 * step, 5_000_000 + 100 * (row - 1)
            bus = pp.create_bus(net, 20, index=10 * row + step, geodata=place)
            line = pp.create_line(net, last, bus, 1, CABLE, index=bus)
            pp.create_load(net, bus, power)
            for end in (last, bus) if switches else ():
                pp.create_switch(net, end, line, "l", type="CB" if end == 1 else "LBS")
            last = bus
    return net


def add_tie(net, source, target):
    line = pp.create_line(net, source, target, 0.1, CABLE)
    pp.create_switch(net, source, line, "l", closed=False)


def load_at(net, buses):
    loads = net.load[net.load.in_service & net.load.bus.isin(buses)]
    return (loads.p_mw * loads.scaling).sum()


def outages_of(net, **options):
    """By the ids of what fails."""
    found = bridgeless.inspect(net, rate="unit", **options).outages
    return {tuple(sorted(set(one.edges))): one for one in found}


OWN_NETS = {
    "oberrhein": networks.mv_oberrhein,
    "cigre": lambda: networks.create_cigre_network_mv("all"),
    "ring": networks.simple_mv_open_ring_net,
    "case33bw": networks.case33bw,
    "multivoltage": networks.example_multivoltage,
}


@pytest.mark.parametrize("name", OWN_NETS)
def test_each_element_alone_with_its_ties_open_and_closed(name):
    net = OWN_NETS[name]()
    net.gen["in_service"] = False
    closed = copy.deepcopy(net)
    closed.switch["closed"] = closed.line["in_service"] = True
    for switched, options in ((net, {"out_of_service": "drop"}), (closed, {})):
        ours = outages_of(net, valves="none", **options)
        theirs = {}
        for table in ("line", "trafo", "trafo3w", "impedance"):
            for row in switched[table].index[switched[table].in_service]:
                switched[table].loc[row, "in_service"] = False
                if out := unsupplied_buses(switched):
                    theirs[f"{table} {row}",] = out
                switched[table].loc[row, "in_service"] = True
        ours = {key: one for key, one in ours.items() if not key[0].startswith("switch")}
        assert ours.keys() == theirs.keys()
        for key, out in theirs.items():
            assert {node for node in ours[key].nodes if isinstance(node, int)} == out
            if name != "multivoltage":  # It has wards too.
                assert ours[key].demand == pytest.approx(load_at(net, out))


@pytest.mark.parametrize("name", ["oberrhein", "cigre", "ring"])
def test_opening_the_named_switches_leaves_the_outage(name):
    net = OWN_NETS[name]()
    outages = bridgeless.inspect(net).outages
    assert outages
    net.switch["closed"] = True
    for outage in outages:
        elements = [edge.split() for edge in outage.edges]
        for table, row in elements:
            net[table].loc[int(row), "in_service"] = False
        # Both ends of each are dead or have a switch.
        shut = {
            bus
            for table, row in elements
            for bus in net[table].loc[int(row)].filter(regex="_bus$")
            if bus not in net.ext_grid.bus.values
            and not (
                (net.switch.et == table[0])
                & (net.switch.element == int(row))
                & (net.switch.bus == bus)
            ).any()
        }
        net.bus["in_service"] = ~net.bus.index.isin(shut)
        assert set(outage.nodes) == unsupplied_buses(net) | shut
        net.line["in_service"] = net.trafo["in_service"] = True


def test_loads_and_grids_count_as_in_a_power_flow():
    net = feeders([1, 2, 4])
    net.load["scaling"] = [1, 0.5, 1]
    pp.create_load(net, 13, 100, in_service=False)
    pp.create_motor(net, 13, 0.9, 0.9, efficiency_percent=90)
    pp.create_ward(net, 12, 0.25, 0, 0, 0)
    pp.create_ext_grid(net, 13, in_service=False)
    pp.create_sgen(net, 13, 50)
    dead = pp.create_bus(net, 20, in_service=False)
    pp.create_line(net, 13, dead, 1, CABLE)
    pp.create_load(net, dead, 100)
    assert bridgeless.read(net).sources == [1]
    assert bridgeless.inspect(net).risk == pytest.approx(7.25 + 6.25 + 5)
    pp.create_gen(net, 13, 1, max_p_mw=6)
    assert bridgeless.inspect(net).risk == pytest.approx(1.25 + 0.25)
    net.gen["slack"] = True
    assert bridgeless.inspect(net).risk == 0


def test_breakers_customers_and_hours():
    net = feeders([1, 1], [1])
    net.load["customers"] = [10, 20, 70]
    net.line["failure_rate"] = 0.1
    found = bridgeless.inspect(net, repair_time=5)
    assert found.saifi == pytest.approx((0.2 * 30 + 0.1 * 70) / 100)
    assert found.saidi == pytest.approx((0.5 * 30 + 0.1 * 10 + 0.5 * 20 + 0.5 * 70) / 100)
    rates = pd.Series([1, 10, 100], index=net.line.index)
    assert bridgeless.inspect(net, rate=rates).risk == 2 + 10 + 100


def test_parallel_circuits_fail_as_one_unless_asked():
    net = feeders([8, 8], switches=False)
    net.line.loc[11, "parallel"] = 2
    assert bridgeless.inspect(net, demand="auto").risk == 24
    found = bridgeless.inspect(net, circuits="parallel", simulate=True)
    assert found.risk == 8
    assert found.simulated.risk == pytest.approx(8 + 2 * (16 - 12.4), rel=0.05)


def test_two_lines_along_one_route_are_two():
    net = feeders([1], switches=False)
    pp.create_line(net, 1, 11, 1, CABLE)
    route = [[500_000, 5_000_000], [500_500, 5_000_050], [501_000, 5_000_000]]
    net.line["geo"] = json.dumps({"type": "LineString", "coordinates": route})
    assert bridgeless.inspect(net, rate="unit").risk == 0
    assert bridgeless.inspect(net, rate="unit", shared_within=0.001).risk == pytest.approx(1)


@pytest.mark.parametrize("switches", [False, True])
def test_a_three_winding_transformer_is_one_failure(switches):
    net = pp.create_empty_network()
    high, middle, low = (pp.create_bus(net, kv) for kv in (110, 20, 10))
    pp.create_ext_grid(net, high)
    pp.create_transformer3w(net, high, middle, low, "63/25/38 MVA 110/20/10 kV")
    pp.create_loads(net, [middle, low], [2, 3])
    for bus in (high, middle, low) if switches else ():
        pp.create_switch(net, bus, 0, "t3")
    found = bridgeless.inspect(net, rate="unit", simulate=True)
    assert [(one.rate, one.demand) for one in found.outages] == [(1, 5)]
    assert found.simulated.risk == 5
    # Nothing is fed through it once it has failed.
    pp.create_ext_grid(net, middle)
    assert bridgeless.inspect(net, rate="unit").risk == 3


def test_bus_couplers_part_segments_and_do_not_fail():
    net = feeders([1], [2], switches=False)
    bar = pp.create_bus(net, 20)
    pp.create_load(net, bar, 4)
    pp.create_switch(net, 11, bar, "b")
    for options in ({}, {"rate": "unit"}, {"valves": "none", "demand": "auto"}):
        assert bridgeless.inspect(net, **options).risk == 5 + 2
    pp.create_switch(net, 21, bar, "b", closed=False)
    found = bridgeless.inspect(net, simulate=True)
    assert found.risk == found.simulated.risk == 1 + 2


@pytest.mark.parametrize(
    "place",
    [
        lambda x, y: (x, y),
        lambda x, y: ((x - 500_000) / 50, (y - 5_000_000) / 50),
        lambda x, y: (9 + (x - 500_000) / 71_475, 50 + (y - 5_000_000) / 111_195),
    ],
    ids=["metres", "sketch", "degrees"],
)
def test_links_are_in_km_whatever_the_map(place):
    net = feeders([1, 1], [1, 1])
    points = [place(*json.loads(cell)["coordinates"]) for cell in net.bus.geo]
    net.bus["geo"] = [json.dumps({"type": "Point", "coordinates": point}) for point in points]
    plan = bridgeless.solve(net, budget=0.15)
    assert [set(link[:2]) for link in plan.links] == [{12, 22}]
    assert plan.cost_unit == "km" and plan.cost == pytest.approx(0.1, rel=0.01)
    assert plan.risk == 0


def test_the_plan_comes_back_as_an_open_tie():
    net = feeders([1, 1], [1, 1])
    given = copy.deepcopy(net)
    plan = pickle.loads(pickle.dumps(bridgeless.solve(net, budget=15, cost_per_length=100)))
    planned = plan.added_to(net)
    assert pp.toolbox.nets_equal(net, given)
    new = planned.line.iloc[-1]
    assert (new.std_type, new.max_i_ka, new["name"]) == (CABLE, 0.362, "NEW-1")
    assert new.length_km == pytest.approx(0.1, rel=0.01)
    assert not planned.switch.closed[planned.switch.element == new.name].any()
    for one in (net, planned):
        pp.runpp(one, numba=False)
    assert planned.res_bus.vm_pu.tolist() == pytest.approx(net.res_bus.vm_pu.tolist())
    assert bridgeless.inspect(pp.from_json_string(pp.to_json(planned))).risk == 0
    assert bridgeless.verify(net, plan, budget=15, cost_per_length=100).valid
    assert bridgeless.curve(net).points[-1].risk == 0
    other = "243-AL1/39-ST1A 20.0"
    assert plan.added_to(net, std_type=other).line.max_i_ka.iloc[-1] == 0.645
    with pytest.raises(bridgeless.Error, match="no standard type 'rope'"):
        plan.added_to(net, std_type="rope")


def test_listed_links_with_no_map():
    net = feeders([1, 1], [1, 1])
    net.bus["geo"] = None
    offers = pd.DataFrame({"from_bus": [12], "to_bus": [22], "cost": [7], "length_m": [400]})
    assert bridgeless.solve(net, offers).added_to(net).line.length_km.iloc[-1] == 0.4
    assert bridgeless.solve(net, budget=1).added_to(net).line.length_km.iloc[-1] == 1


def test_a_link_to_an_island_is_closed():
    net = feeders([1, 1], [1, 1])
    pp.toolbox.drop_lines(net, [21])
    plan = bridgeless.solve(net, budget=0.15, simulate=True)
    assert not unsupplied_buses(plan.added_to(net))
    assert plan.simulated.risk == pytest.approx(plan.risk)


def test_a_line_out_of_service_among_switches_is_no_tie():
    net = feeders([1, 1], [1, 1])
    line = pp.create_line(net, 12, 22, 0.1, CABLE, in_service=False)
    plan = bridgeless.solve(net, budget=0.15)
    assert (plan.risk_before, plan.risk) == (6, 0)
    planned = plan.added_to(net)
    assert len(planned.line) == len(net.line) and planned.line.in_service[line]
    assert bridgeless.inspect(planned).risk == 0


def test_a_feeder_with_no_switch_keeps_its_ties_beside_the_new_one():
    net = networks.case33bw()
    plan = bridgeless.solve(net, budget=1)
    assert plan.risk < plan.risk_before
    assert bridgeless.inspect(plan.added_to(net), demand="auto").risk == pytest.approx(plan.risk)


def test_a_tie_stays_open_where_it_would_pass_a_limit():
    net = feeders([4, 4], [3, 3])
    add_tie(net, 12, 22)
    # Losing the head of either feeder would put 14 MW on the other.
    found = bridgeless.inspect(net, simulate=True)
    assert (found.risk, found.simulated.risk) == (0, 8 + 6)

    def risk(factor=1, **limits):
        flow = bridgeless.PowerFlow(**limits)
        return bridgeless.inspect(net, simulate=flow, demand_factor=factor).simulated.risk

    assert risk(max_loading=120) == risk(0.8) == 0
    switched = copy.deepcopy(net)
    switched.switch["closed"], switched.line.loc[11, "in_service"] = True, False
    pp.runpp(switched, numba=False)
    lowest = switched.res_bus.vm_pu.min()
    assert risk(max_loading=120, min_voltage=lowest - 1e-5) == 0
    assert risk(max_loading=120, min_voltage=lowest + 1e-5) == 8
    assert risk(max_loading=75) == 8 + 6 + 4 + 3
    assert bridgeless.inspect(net, simulate=True, out_of_service="drop").simulated.risk == 21


def test_the_tie_that_can_carry_is_found():
    net = feeders([5], [9], [1])
    add_tie(net, 11, 21)
    add_tie(net, 11, 31)
    assert bridgeless.inspect(bridgeless.read(net), simulate=True).simulated.risk == 9


def test_a_ring_sheds_only_beyond_its_overload():
    net = feeders([8], [8], [3])
    line = pp.create_line(net, 11, 21, 0.1, CABLE)
    pp.create_switches(net, [11, 21], [line, line], "l")
    found = bridgeless.inspect(net, simulate=True)
    assert found.risk == 3
    assert found.simulated.risk == pytest.approx(3 + 2 * (16 - 12.4), rel=0.05)


def test_a_generator_feeds_its_part_up_to_its_capacity():
    net = feeders([2, 2])
    pp.create_gen(net, 12, 1, max_p_mw=3)
    found = bridgeless.inspect(net, simulate=True)
    assert found.risk == 1
    assert 1 < found.simulated.risk < 1.05


def test_infeed_is_curtailed_before_a_tie_is_given_up():
    net = feeders([1], [1])
    pp.create_sgens(net, [11, 21], [10, 10])
    add_tie(net, 11, 21)
    assert bridgeless.inspect(net, simulate=True).simulated.risk == 0


def test_what_is_beyond_a_limit_today_is_no_outage():
    found = bridgeless.inspect(feeders([14], [1]), simulate=True)
    assert found.simulated.risk == found.risk == 15
    assert any("passes a limit" in note for note in found.notes)


def test_planning_again_takes_the_longer_tie_that_carries():
    net = feeders([7], [7], [1])
    offers = [(11, 21, 1), (11, 31, 1.1)]
    assert bridgeless.solve(net, offers, budget=1.5).indices == [0]
    plan = bridgeless.solve(net, offers, budget=1.5, simulate=True)
    assert plan.indices == [1]
    assert (plan.simulated.first_risk, plan.simulated.risk) == (15, 7)
    assert bridgeless.inspect(plan.added_to(net), simulate=True).simulated.risk == 7
    assert bridgeless.verify(net, [offers[0]], offers, simulate=True).simulated.risk == 15


def test_bad_input_is_named():
    net = feeders([1])
    with pytest.raises(bridgeless.Error, match="per unit"):
        bridgeless.PowerFlow(min_voltage=90)
    with pytest.raises(bridgeless.Error, match="pandapower net"):
        bridgeless.inspect([(1, 2)], simulate=bridgeless.PowerFlow())
    for table, column, value, words in [
        ("line", "to_bus", 99, "line 11 ends at bus 99"),
        ("load", "p_mw", float("nan"), "load 0 draws nan"),
        ("bus", "geo", "POINT (1 2)", "geo of bus 1"),
        ("load", "p_mw", 1e5, "does not converge"),
        ("ext_grid", "in_service", False, "no ext_grid"),
    ]:
        bad = copy.deepcopy(net)
        bad[table][column] = value
        with pytest.raises(bridgeless.Error, match=words):
            bridgeless.inspect(bad, simulate=True)
