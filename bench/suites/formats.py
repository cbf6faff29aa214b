"""Reading the structured formats: `inspect` on a grid with gaps, at 10^5 and 10^6 nodes."""

import functools
import json
import math
import random
from collections.abc import Callable, Iterator
from pathlib import Path

import geopandas
import openpyxl
import shapely
from harness import Bench, header, row

Points = list[tuple[float, float]]
Edges = list[tuple[int, int]]


def grid(nodes: int, seed: int) -> tuple[Points, Edges]:
    """Each node joins the one before it, and a third also the one above, in shuffled order."""
    chance = random.Random(seed)
    side = math.isqrt(nodes)
    points = [
        (round(8 + v % side / 1000, 7), round(50 + v // side / 1000, 7)) for v in range(nodes)
    ]
    edges = [(v - 1 if v % side else v - side, v) for v in range(1, nodes)]
    edges += [(v - side, v) for v in range(side, nodes) if v % side and chance.random() < 1 / 3]
    chance.shuffle(edges)
    return points, edges


def graphml(points: Points, edges: Edges) -> Iterator[str]:
    yield '<graphml><key id="x" for="node"/><key id="y" for="node"/><graph>'
    for v, (x, y) in enumerate(points):
        yield f'<node id="{v}"><data key="x">{x}</data><data key="y">{y}</data></node>'
    yield from (f'<edge source="{u}" target="{v}"/>' for u, v in edges)
    yield "</graph></graphml>"


def gml(points: Points, edges: Edges) -> Iterator[str]:
    yield "graph ["
    yield from (f'node [ id {v} label "N{v}" x {x} y {y} ]' for v, (x, y) in enumerate(points))
    yield from (f"edge [ source {u} target {v} ]" for u, v in edges)
    yield "]"


def node_link(points: Points, edges: Edges) -> Iterator[str]:
    yield '{"nodes": ['
    yield ",\n".join(f'{{"id": {v}, "pos": [{x}, {y}]}}' for v, (x, y) in enumerate(points))
    yield '], "edges": ['
    yield ",\n".join(f'{{"source": {u}, "target": {v}}}' for u, v in edges)
    yield "]}"


def metis(points: Points, edges: Edges) -> Iterator[str]:
    rows = [""] * len(points)
    for u, v in edges:
        rows[u] += f" {v + 1}"
        rows[v] += f" {u + 1}"
    yield f"{len(points)} {len(edges)}"
    yield from rows


def epanet(points: Points, edges: Edges) -> Iterator[str]:
    yield "[JUNCTIONS]"
    yield from (f"J{v} 10 1" for v in range(len(points)))
    yield "[PIPES]"
    yield from (f"P{i} J{u} J{v} 100 12 100 0 Open" for i, (u, v) in enumerate(edges))
    yield "[COORDINATES]"
    yield from (f"J{v} {x} {y}" for v, (x, y) in enumerate(points))


def matpower(points: Points, edges: Edges) -> Iterator[str]:
    yield "mpc.bus = ["
    yield from (f"{v + 1} 1 0 0 0 0 1 1 0 110 1 1.1 0.9;" for v in range(len(points)))
    yield "];\nmpc.branch = ["
    yield from (f"{u + 1} {v + 1} 0.01 0.02 0 0 0 0 0 0 1 -360 360;" for u, v in edges)
    yield "];"


def geojson(points: Points, edges: Edges) -> Iterator[str]:
    start = '{"type": "Feature", "geometry": {"type": "LineString", "coordinates": '
    places = [f"[{x}, {y}]" for x, y in points]
    yield '{"type": "FeatureCollection", "features": ['
    yield ",\n".join(f"{start}[{places[u]}, {places[v]}]}}}}" for u, v in edges)
    yield "]}"


def dimacs(points: Points, edges: Edges) -> Iterator[str]:
    yield f"p sp {len(points)} {2 * len(edges)}"
    yield from (f"a {u + 1} {v + 1} 70\na {v + 1} {u + 1} 70" for u, v in edges)


def tntp(_: Points, edges: Edges) -> Iterator[str]:
    yield f"<NUMBER OF LINKS> {2 * len(edges)}\n<END OF METADATA>"
    yield from (f"\t{u}\t{v}\t900\t70\t;\n\t{v}\t{u}\t900\t70\t;" for u, v in edges)


def matrix_market(points: Points, edges: Edges) -> Iterator[str]:
    yield "%%MatrixMarket matrix coordinate pattern symmetric"
    yield f"{len(points)} {len(points)} {len(edges)}"
    yield from (f"{v + 1} {u + 1}" for u, v in edges)


def named_lines(points: Points, edges: Edges) -> Iterator[str]:
    places = [f"{x} {y}" for x, y in points]
    yield "id,from,to,WKT"
    for i, (u, v) in enumerate(edges):
        yield f'{i},N{u},N{v},"LINESTRING ({places[u]}, {places[v]})"'


def write_gis(points: Points, edges: Edges, path: Path) -> None:
    """A sheet names the ends. The other formats have only lines."""
    path.unlink(missing_ok=True)  # GDAL would add a layer to it.
    if path.suffix == ".xlsx":
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        for cells in [("from", "to"), *edges]:
            sheet.append(cells)
        book.save(path)
        return
    lines = shapely.linestrings([(points[u], points[v]) for u, v in edges])
    driver = "KML" if path.suffix == ".kml" else None
    geopandas.GeoDataFrame(geometry=lines, crs=4326).to_file(path, driver=driver)


WRITERS: dict[str, Callable[[Points, Edges], Iterator[str]]] = {
    "graphml": graphml,
    "gml": gml,
    "json": node_link,
    "metis": metis,
    "epanet": epanet,
    "matpower": matpower,
    "geojson": geojson,
    "dimacs": dimacs,
    "tntp": tntp,
    "matrix-market": matrix_market,
    "csv": named_lines,
}
# GDAL holds KML and XLSX whole, and a sheet has at most 2^20 rows, so those are ten times smaller.
GIS_NODES = {"gpkg": 10**6, "shp": 10**6, "fgb": 10**6, "kml": 10**5, "xlsx": 10**5}


def run(bench: Bench) -> None:
    names = [*WRITERS, *GIS_NODES]
    names = [name for name in names if not bench.only or any(p in name for p in bench.only)]
    if not names:
        return
    network = functools.cache(lambda nodes: grid(nodes, bench.seed))
    header("format", "nodes", "file, MB", "a tenth, s", "all, s", "a tenth, MB", "all, MB")
    growth = []
    for name in names:
        nodes = GIS_NODES.get(name, 10**6)
        path = bench.folder / f"formatted-network.{name}"
        timings = []
        for points, edges in (network(nodes // 10), network(nodes)):
            if name in WRITERS:
                path.write_text("\n".join(WRITERS[name](points, edges)))
            else:
                write_gis(points, edges, path)
            form = name if name in WRITERS else "gis"
            command = [str(bench.program), "inspect", str(path), "--format", form, "--json"]
            timings.append(bench.measure(command, repeat=len(points) < nodes))
            read = json.loads(timings[-1].output)["network"]
            if (read["nodes"], read["edges"]) != (len(points), len(edges)):
                raise RuntimeError(f"{name}: misread as {read}")
        small, large = timings
        size = path.stat().st_size / 1e6
        row(name, nodes, size, small.seconds, large.seconds, small.megabytes, large.megabytes)
        growth += [large.seconds / small.seconds, large.megabytes / small.megabytes]
        for part in bench.folder.glob("formatted-network.*"):
            part.unlink()
    print()
    worst = max(growth)
    bench.target(worst < 20, f"10x the nodes take under 20x the time and memory ({worst:.1f}x)")
