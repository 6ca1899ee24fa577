"""Random networks, written as researchers' scripts write them."""

from dataclasses import dataclass

import networkx as nx

TOWNS = "ash elm oak yew fir box bay fig gum ivy lime pine teak alder birch cedar".split()  # noqa: SIM905
ID_STYLES = {
    "from 0": str,
    "from 1": lambda at: str(at + 1),
    "prefixed": lambda at: f"s{at + 1}",
    "towns": TOWNS.__getitem__,
}
SEPARATORS = [" ", " ", "  ", "\t", ",", ", ", ";", "|"]
REMARKS = ["# made by a script", "% version 2", "# links go from one node to another", "// 2026-01-05"]


@dataclass
class Written:
    """A file's lines, and what it means. `links` has each link's capacity by its ends, or None."""

    lines: list
    links: dict
    node_capacities: dict | None = None
    name: str = "network.txt"


@dataclass
class Drawn:
    rng: object
    ids: list
    links: list
    separator: str

    def row(self, *cells):
        return self.separator.join(map(str, cells))

    def rows(self, *before, amounts=True):
        return [self.row(*before, a, b, *[capacity] * amounts) for a, b, capacity in self.links]

    def written(self, lines, amounts=True, cores=None, name="network.txt"):
        links = {frozenset((a, b)): capacity if amounts else None for a, b, capacity in self.links}
        return Written(lines, links, cores, name)

    def cores(self):
        return {node: self.rng.randint(20, 99) for node in self.ids}


def draw(rng, styles):
    count = rng.randint(3, 12)
    graph = nx.random_labeled_tree(count, seed=rng.randrange(10**6))
    graph.add_edges_from(rng.sample(range(count), 2) for _ in range(rng.randint(0, count // 2)))
    ids = [*map(ID_STYLES[rng.choice(styles)], range(count))]
    capacity = rng.choice(
        [lambda: rng.randint(1, 9), lambda: rng.randint(10, 999), lambda: rng.randint(2, 400) / 4]
    )
    links = [(ids[a], ids[b], capacity()) for a, b in graph.edges]
    if rng.random() < 0.5:
        rng.shuffle(links)
    return Drawn(rng, ids, links, rng.choice(SEPARATORS))


def plain(net):
    amounts = net.rng.random() < 0.7
    return net.written(net.rows(amounts=amounts), amounts)


def titled(net):
    titles = net.rng.choice([("source", "target", "capacity"), ("u", "v", "bw"), ("From", "To", "Bandwidth")])
    header = net.rng.choice([net.row(*titles), "# " + net.row(*titles), "% Format: " + " ".join(titles)])
    return net.written([header, *net.rows()])


def float_ids(net):
    form = net.rng.choice([".1f", ".18e"])
    return net.written([net.row(*(f"{float(cell):{form}}" for cell in (a, b)), c) for a, b, c in net.links])


def counted(net):
    amounts = net.rng.random() < 0.7
    counts = len(net.ids), len(net.links)
    head = net.rng.choice(
        [
            [net.row(*counts)],
            [*map(str, counts)],
            [f"nodes {counts[0]}", f"links {counts[1]}"],
            [str(counts[0])],
        ]
    )
    return net.written([*head, *net.rows(amounts=amounts)], amounts)


def counted_nodes(net):
    rng = net.rng
    cores = net.cores()
    forms = [lambda node: net.row(node, cores[node])]
    if net.ids[0].isdigit():
        forms += [
            lambda node: str(cores[node]),
            lambda node: net.row(rng.randint(20, 50), rng.randint(0, 50), cores[node]),
        ]
    nodes = [*map(rng.choice(forms), net.ids)]
    if rng.random() < 0.5:
        return net.written([net.row(len(nodes), len(net.links)), *nodes, *net.rows()], cores=cores)
    return net.written([str(len(nodes)), *nodes, str(len(net.links)), *net.rows()], cores=cores)


def captioned(net):
    cores = net.cores()
    above_nodes, above_links = net.rng.choice(
        [
            (["NODES"], ["EDGES"]),
            (["[nodes]"], ["", "[links]"]),
            ([f"*Vertices {len(cores)}"], ["*Edges"]),
            (["# Nodes: id cpu"], ["", "# Links: src dst bw"]),
            ([net.row("id", "cpu")], ["", net.row("src", "dst", "capacity")]),
            (["# nodes"], ["# links"]),
        ]
    )
    return net.written(
        [*above_nodes, *(net.row(*node) for node in cores.items()), *above_links, *net.rows()], cores=cores
    )


def tagged(net):
    node_tag, link_tag = net.rng.choice([("n", "e"), ("v", "e"), ("node", "link"), ("NODE", "EDGE")])
    cores = net.cores() if net.rng.random() < 0.5 else None
    nodes = [net.row(node_tag, *node) for node in (cores or {}).items()]
    return net.written([*nodes, *net.rows(link_tag)], cores=cores)


def matrix(net):
    amounts = net.rng.random() < 0.5 and any(capacity != 1 for *_, capacity in net.links)
    known = net.written([], amounts).links
    rows = [[known.get(frozenset((a, b)), 0) for b in net.ids] for a in net.ids]
    rows = [[1 if entry is None else entry for entry in row] for row in rows]
    forms = ["both", "top"] + ["bare", "counted"] * (net.ids[0] == "0")
    form = net.rng.choice(forms)
    if form == "both":
        rows = [["node", *net.ids], *([node, *row] for node, row in zip(net.ids, rows, strict=True))]
    rows = {"top": [net.ids], "counted": [[len(net.ids)]]}.get(form, []) + rows
    return net.written([net.row(*row) for row in rows], amounts)


def neighbours(net):
    graph = nx.Graph()
    graph.add_nodes_from(net.ids)
    graph.add_edges_from((a, b) for a, b, _ in net.links)
    if net.rng.random() < 0.5:
        return net.written(list(nx.generate_adjlist(graph, net.separator)), False)
    mark = net.rng.choice([":", " ->", ""])
    return net.written([f"{node}{mark} {net.row(*graph[node])}" for node in graph], False)


def printed(net):
    form = net.rng.choice(
        ["({}, {}, {})", "[{}, {}, {}],", "{},{} {}", "{} -> {}: {}", "({}, {}): {}", "{}-{} {}"]
    )
    return net.written([form.format(*link) for link in net.links])


def edge_list(net):
    graph = nx.Graph((a, b, {"capacity": capacity}) for a, b, capacity in net.links)
    return net.written(list(nx.generate_edgelist(graph, net.separator)))


def graphviz(net):
    end = net.rng.choice([";", ""])
    return net.written(["graph {", *(f"{a} -- {b} [capacity={c}]{end}" for a, b, c in net.links), "}"])


ANY = list(ID_STYLES)
WRITERS = {
    plain: ANY,
    titled: ANY,
    float_ids: ["from 0", "from 1"],
    counted: ANY,
    counted_nodes: ANY,
    captioned: ANY,
    tagged: ANY,
    matrix: ANY,
    neighbours: ANY,
    printed: ANY,
    edge_list: ANY,
    graphviz: ANY,
}


def write_random(rng, writer):
    written = writer(draw(rng, WRITERS[writer]))
    lines = written.lines
    remarks = REMARKS[:1] if writer in (edge_list, graphviz) else REMARKS
    if rng.random() < 0.4:
        lines.insert(0, rng.choice(remarks))
    if rng.random() < 0.2:
        lines.insert(rng.randint(2, len(lines)), rng.choice(remarks))
    if rng.random() < 0.2 and writer is not graphviz:
        lines[-1] += " # the last one"
    return written
