"""Problems whose proofs take many rules, and damage to certificates."""

import copy
import math
import random


def planar(seed, nodes, *, near=6, gaps=0.0, charge=0):
    """Each point is wired to the nearest earlier one, but for gaps, and offers links to others."""
    draw = random.Random(seed)
    points = [(draw.uniform(0, 1000), draw.uniform(0, 1000)) for _ in range(nodes)]
    edges, links = [], []
    for v in range(1, nodes):
        earlier = sorted((math.dist(points[u], points[v]), u) for u in range(v))
        if draw.random() >= gaps:
            edges.append((earlier[0][1], v))
        links += [(u, v, charge + math.ceil(length)) for length, u in earlier[:near]]
    return {"nodes": nodes, "edges": edges, "links": links, "points": points}


def hubs(seed, count, spread=100):
    """Hubs with three leaves each, and links of like cost between any leaves: wide, and odd."""
    draw = random.Random(seed)
    edges = [((v - 1) // 3, v) for v in range(1, 3 * count + 1)]
    leaves = range(count, 3 * count + 1)
    links = [(u, draw.choice(leaves), 900 + draw.randrange(spread)) for u in [*leaves] * 3]
    return {"nodes": 3 * count + 1, "edges": edges, "links": links}


def damaged(draw, certificate):
    changed = copy.deepcopy(certificate) | {"lower_bound": 1e300}
    steps = changed["proof"]
    at = draw.randrange(len(steps))
    lists = [numbers for numbers in steps[at][1:] if numbers]
    kind = draw.randrange(8)
    if kind == 0 or not lists:
        steps[at : at + 1] = draw.choice([[], [steps[at]] * 2, [["stop"]]])
    elif kind == 1:
        draw.choice(lists).pop()
    else:
        numbers = draw.choice(lists)
        i = draw.randrange(len(numbers))
        numbers[i] = draw.choice([numbers[i] + 1, numbers[i] - 1, 2 * numbers[i], numbers[i - 1]])
    return changed
