"""Small files whose outcome can be worked out by hand."""

from itertools import pairwise

from scfp_gui.model import Link, Network, Node, Offer, Request, Scenario


def line(count=4):
    """Ann – Bob – Cy with room for two requests. Under greedy, r3 is rejected, and r4 takes r1's place."""
    nodes = (
        Node("a", "Ann", 0, 0),
        Node("b", "Bob", 200, 80, capacity=10, cost=3, functions={"nat": Offer()}),
        Node("c", "Cy", 400, 0),
    )
    links = Link("ab", "a", "b", capacity=2, delay=4), Link("cb", "c", "b", capacity=2, delay=1.5)
    requests = [
        Request(
            f"r{n + 1}", arrival=n, duration=2.5, profit=n % 3 + 1, source="a", target="c", chain=("nat",)
        )
        for n in range(count)
    ]
    return Scenario(Network(nodes, links), tuple(requests))


def saved(scenario, folder):
    path = folder / "line.scfp.json"
    scenario.save(path)
    return path


def ring_gml(folder):
    nodes = [
        f'node [ id {n} label "Town {n}" Longitude {n % 4 * 3} Latitude {45 + n // 4 * 3} ]' for n in range(8)
    ]
    order = [0, 1, 2, 3, 7, 6, 5, 4, 0, 5]
    edges = [f"edge [ source {a} target {b} ]" for a, b in pairwise(order)]
    path = folder / "towns.gml"
    path.write_text("\n".join(["graph [", *nodes, *edges, "]"]))
    return path
