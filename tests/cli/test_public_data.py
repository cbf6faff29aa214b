"""Real networks in their own formats: the counts agree with other readers, and plans verify."""

import json
import re
import warnings

import networkx as nx
import pytest

NETWORKS = [
    "metis/email.graph",
    "metis/karate.graph",
    "metis/power.graph",
    "power/case136ma.m",
    "power/case2383wp.m",
    "power/case33bw.m",
    "power/case533mt_hi.m",
    "telecom/Cogentco.gml",
    "telecom/Kdl.graphml",
    "telecom/africa.gml",
    "telecom/caida-7922.json",
    "telecom/world.json",
    "water/Net3.inp",
    "water/Net6.inp",
    "water/ky4.inp",
]


def read_metis(path):
    rows = path.read_text().splitlines()[1:]
    graph = nx.MultiGraph()
    for node, row in enumerate(rows, 1):
        graph.add_edges_from((node, other) for other in map(int, row.split()) if node < other)
    return graph


def read_matpower(path):
    code = re.sub("%.*", "", path.read_text(encoding="latin-1"))

    def matrix(name):
        body = re.search(rf"mpc\.{name} = \[(.*?)\]", code, re.DOTALL)[1]
        return [row.split() for row in re.split("[;\n]", body) if row.strip()]

    graph = nx.MultiGraph()
    graph.add_nodes_from(row[0] for row in matrix("bus"))
    graph.add_edges_from(row[:2] for row in matrix("branch") if float(row[10]))
    return graph


def read_epanet(path):
    wntr = pytest.importorskip("wntr")
    with warnings.catch_warnings(action="ignore"):
        model = wntr.network.WaterNetworkModel(str(path))
    graph = nx.MultiGraph()
    graph.add_nodes_from(model.node_name_list)
    graph.add_edges_from((link.start_node_name, link.end_node_name) for _, link in model.links())
    return graph


def read_gml(path):
    # NetworkX refuses parallel edges without the flag, and repeated labels.
    text = path.read_text(encoding="utf-8").replace("graph [", "graph [ multigraph 1", 1)
    return nx.parse_gml(text, label="id")


READERS = {
    ".graph": read_metis,
    ".m": read_matpower,
    ".inp": read_epanet,
    ".gml": read_gml,
    ".graphml": nx.read_graphml,
    ".json": lambda path: nx.node_link_graph(json.loads(path.read_bytes()), edges="edges"),
}


def pairs(edges):
    return {frozenset((edge["source"], edge["target"])) for edge in edges}


def named_pairs(edges):
    return {frozenset(map(str, edge)) for edge in edges}


@pytest.mark.parametrize("name", NETWORKS)
def test_agrees_with_another_reader_and_gets_a_plan(run, data, name):
    path = data / name
    graph = nx.relabel_nodes(nx.MultiGraph(READERS[path.suffix](path)), str)
    bridges = list(nx.bridges(graph))
    inspection = json.loads(run("inspect", path, "--supply=none", "--plain", "--json").stdout)
    expected = {
        "nodes": len(graph),
        "edges": graph.number_of_edges(),
        "components": nx.number_connected_components(graph),
        "bridges": len(bridges),
    }
    assert {key: inspection["network"][key] for key in expected} == expected
    assert pairs(inspection["bridges"]) == named_pairs(bridges)

    flags = ["--supply=none", "--plain", "--time-limit=0.3", "--json"]
    solved = run("solve", path, *flags, "-o", "plan.csv", code=None)
    plan = json.loads(solved.stdout)
    graph.add_edges_from((link["source"], link["target"]) for link in plan["links"])
    left = list(nx.bridges(graph))
    assert plan["links"]
    assert len(graph) == expected["nodes"]
    assert pairs(plan["unprotected"]) == named_pairs(left)
    code = 0 if nx.is_connected(graph) and not left else 1
    assert solved.returncode == code
    run("verify", path, "plan.csv", "--supply=none", "--plain", code=code)
