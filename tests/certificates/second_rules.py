"""The second checker's rules for costs."""

import math
from collections import Counter, defaultdict

from second_state import End, State, components, require, sites, within


def tree(state, parents, image):
    spine = [0]
    for node, parent in enumerate(parents, 1):
        while spine and spine[-1] != parent:
            spine.pop()
        require(spine, "not a preorder")
        spine.append(node)
    require(len(image) == state.n and within(image, 0, len(parents) + 1), "bad image")
    state = state.moved([-1, *parents], image)
    bundled = {(state.bundle(line), *sorted(line)) for line in state.lines}
    sizes = Counter(bundle for bundle, _, _ in bundled)
    lines = [line for line in state.lines if state.bundle(line) is None]
    lines += [(End(u, b if sizes[b] > 3 else None), v) for b, u, v in bundled if b is not None]
    return state.next(state.parent, lines, state.links)


def branches(state, hubs):
    require(state.has == "sites" and state.k == 2 and within(hubs, 0, state.n), "no hubs here")
    state, hubs = state.moved(state.parent, range(state.n)), set(hubs)
    ends = {(end, end.site) for pair in state.lines + state.links for end in pair[:2]}
    for hub, site in (end for end in ends if end[0] in hubs):
        alike = [end for end in ends if end[0] == hub or end[1] == site]
        require(site is not None and len(alike) == 1, "a hub is not one site")

    def nodes_on(u, v):
        return {node for edge in state.path(u, v) for node in (edge, state.parent[edge])}

    require(all(nodes_on(*line) & hubs <= set(line) for line in state.lines), "a line passes a hub")
    lines = []
    for v in range(1, state.n):
        at = hubs & {v, state.parent[v]}
        require(len(at) < 2, "two hubs are neighbours")
        copies = 2 if not at and len(state.lines_over[v]) > 1 else 1
        lines += [(End(v, min(at, default=None)), state.parent[v])] * copies

    def moved(end, other):
        near = (v for v in nodes_on(end, other) if end == state.parent[v] or v == state.parent[end])
        return next(near) if end in hubs else int(end)

    links = [(moved(u, v), moved(v, u), cost, ()) for u, v, cost, _ in state.links]
    return State(state.parent, lines, [x for x in links if x[0] != x[1]], 2, "bundles")


def bypass(state, edges, site):
    require(state.has == "sites" and site >= 0, "no such site")
    links, lines = state.across(edges)
    links = [link for link in links if site not in sites(state.links[link])]
    is_open = all(site in sites(state.lines[line]) for line in lines)
    return dict.fromkeys(links, 1), int(is_open and bool(links))


def links_between(state, edges, classes):
    require(within(edges, 1, state.n) and edges == sorted(set(edges)), "bad list of edges")
    require(len(classes) == len(edges) and within(classes, 0, len(edges) + 1), "bad classes")
    listed = dict(zip(edges, classes, strict=True))
    above = [[listed[e] for e in state.path(0, v) if e in listed] for v in range(state.n)]
    require(all(len(found) <= 1 for found in above), "an edge is below another")

    def between(pairs):
        ends = enumerate((sum(above[u]), sum(above[v])) for u, v, *_ in pairs)
        return {index: (a, b) for index, (a, b) in ends if a != b}

    require(state.count(between(state.lines)) <= 1, "the lines are not of one bundle")
    return between(state.links)


def partition(state, edges, classes):
    links, size = links_between(state, edges, classes), len(edges) + 1
    return dict.fromkeys(links, 1), size - len(set(components(size, links.values())))


def spanning(state, edges):
    links = links_between(state, edges, range(1, len(edges) + 1))
    group, total = list(range(len(edges) + 1)), 0
    for link in sorted(links, key=state.cost):
        a, b = (group[end] for end in links[link])
        total += state.cost(link) * (a != b)
        group = [a if one == b else one for one in group]
    return total


def contract(state, edges):
    require(within(edges, 1, state.n) and edges == sorted(set(edges)), "bad list of edges")
    return state.moved(*state.keeping(set(range(1, state.n)) - set(edges)))


def sort(state, width):
    require(len(width) == 1 and width[0] >= 1, "bad width")
    links = sorted(state.links, key=lambda link: max(link[:2]) // width[0])
    return state.next(state.parent, state.lines, links)


def dominated(state, links, witnesses):
    require(state.k == 2 and state.has != "sites", "no link is plain")
    state.require_links(links)
    require(len(links) == len(witnesses) and set(links).isdisjoint(witnesses), "bad witnesses")
    for link, witness in zip(links, witnesses, strict=True):
        state.require_plain(witness)
        require(state.cost(witness) <= state.cost(link), "a witness costs more")
        require(set(state.paths[link]) <= set(state.paths[witness]), "a witness covers less")
        own, outer = (set(state.path(*state.links[j][:2])) for j in (link, witness))
        require(len(own) <= 1 or own <= outer, "a witness's path is shorter")
        require(not state.is_risk(link), "a loss is removed")
    return state.without(links)


def overpriced(state, witnesses):
    require(state.k == 2 and state.has != "sites", "no link is plain")
    require(len(witnesses) == state.n - 1, "not by edge")
    price = [math.inf] * state.n
    for edge, witness in enumerate(witnesses, 1):
        if witness != -1:
            state.require_plain(witness)
            require(edge in state.paths[witness], "a witness is not over its edge")
            price[edge] = state.cost(witness)
    dear = {j for j, path in enumerate(state.paths) if state.cost(j) >= sum(price[e] for e in path)}
    return state.without({j for j in dear - set(witnesses) if not state.is_risk(j)})


def take(state, links):
    state.require_links(links)
    for link in links:
        forced = (state.need(e) == len(state.links_over[e]) for e in state.paths[link])
        require(state.cost(link) == 0 or any(forced), "a link is neither free nor forced")
    return state.building((), links)


def split(state, labels):
    require(len(labels) == state.n - 1 and within(labels, 0, state.n - 1), "bad labels")
    edges, lines, links = defaultdict(set), defaultdict(list), defaultdict(list)
    for edge, label in enumerate(labels, 1):
        edges[label].add(edge)
    for items, paths, by_label in (
        (state.lines, [state.path(*line) for line in state.lines], lines),
        ([(u, v, int(c), edges) for u, v, c, edges in state.links], state.paths, links),
    ):
        for item, path in zip(items, paths, strict=True):
            found = {labels[edge - 1] for edge in path}
            require(len(found) <= 1, "a path has two labels")
            for label in found:
                by_label[label].append(item)
    return [
        state.next(state.parent, lines[label], links[label]).moved(*state.keeping(edges[label]))
        for label in range(max(labels, default=-1) + 1)
    ]


def penalise(state, scale, penalties, row_penalties, *sides):
    require(scale >= 1 and len(sides) == 2 * len(row_penalties), "bad lists")
    require(len(penalties) == state.n - 1 and within(penalties, 0, 2**62 + 1), "bad penalties")
    require(within(row_penalties, 1, 2**62 + 1), "bad penalties of side rows")
    penalty = [0, *penalties]
    priced = {edge for edge in range(state.n) if penalty[edge]}
    require(all(state.need(edge) for edge in priced), "a penalty on an edge with no need")
    parent, image = state.keeping(priced)
    saving = [sum(penalty[edge] for edge in path) for path in state.paths]
    require(not sides or not state.is_cover, "side rows beside members")
    leaves = [list(state.moved_members(link[3], image)) for link in state.links]
    for value, edges, excepted in zip(row_penalties, sides[::2], sides[1::2], strict=True):
        across, need = state.cut(edges)
        state.require_links(excepted)
        require(priced.issuperset(edges) and len(excepted) < need, "bad side row")
        for member in across - set(excepted):
            saving[member] += value
            leaves[member].append(len(parent))
        parent.append(0)
    links = [
        (image[u], image[v], scale * cost, tuple(leaves[j]))
        for j, (u, v, cost, _) in enumerate(state.links)
        if scale * cost < saving[j]
    ]
    require(all(link[2] <= 2**62 for link in links), "a cost is too large")
    lines = list(enumerate(parent))[1:]
    values = [value for value in penalties if value] + row_penalties
    links += [(*line, value, ()) for line, value in zip(lines, values, strict=True)]
    return State(parent, lines, links)


def half(state, rows, links):
    require(within(links, 0, len(state.links)), "no such link")
    total, side = Counter(), -len(links)
    total.subtract(links)
    for index in rows:
        coefficients, right = state.row(index)
        total.update(coefficients)
        side += right
    coefficients, side = {j: -(-a // 2) for j, a in total.items()}, -(-side // 2)
    require(within([side, *coefficients.values()], -(2**31), 2**31), "a row is too large")
    return coefficients, side


def eliminate(state, order):
    require(sorted(order) == list(range(1, state.n)), "not an order of the edges")
    require(all(state.need(edge) for edge in order), "an edge has no need")
    place = {edge: index for index, edge in enumerate(order)}
    covers = [frozenset(place[edge] for edge in path) for path in state.paths]
    cheapest = [min(map(state.cost, state.links_over[edge])) for edge in order]

    def pruned(entries):
        least = {}
        for covered, cost in entries:
            least[covered] = min(cost, least.get(covered, cost))
        kept = []
        for covered, cost in sorted(least.items(), key=lambda entry: entry[1]):
            if all(c + sum(cheapest[e] for e in covered - s) > cost for s, c in kept):
                kept.append((covered, cost))
        return kept

    total, waiting = 0, defaultdict(list)
    for now, edge in enumerate(order):
        ways = [
            (frozenset(e for e in covers[j] if e > now), state.cost(j))
            for j in state.links_over[edge]
        ]
        bag = set().union(*(later for later, _ in ways))
        table = [(frozenset(), 0)]
        for other_bag, other in waiting.pop(now, ()):
            bag |= other_bag - {now}
            table = pruned((s | t, c + d) for s, c in table for t, d in other)
        table = pruned(
            [(s - {now}, c) for s, c in table if now in s]
            + [(s | t, c + d) for s, c in table if now not in s for t, d in ways]
        )
        if bag:
            waiting[min(bag)].append((bag, table))
        else:
            total += min(cost for _, cost in table)
    return total
