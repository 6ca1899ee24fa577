"""Rewrite the generated examples in resources/examples. `first-steps` is kept as a file."""

import random
from itertools import combinations
from math import cos, sin, tau

import networkx as nx
import numpy as np

from scfp_gui.examples import EXAMPLES
from scfp_gui.generators import Adversary, Provisioning, Waxman, Workload
from scfp_gui.generators.presets import FUNCTION_PRESETS, SERVICE_PRESETS
from scfp_gui.model import (
    Failure,
    Flow,
    Link,
    Network,
    Node,
    Offer,
    Request,
    Scenario,
    Stage,
    Units,
    UpgradeStep,
    replace,
)


def site(name, x, y, capacity=None, functions=""):
    return Node(name, x=x, y=y, capacity=capacity, functions=dict.fromkeys(functions.split(), Offer()))


def cables(capacity, pairs):
    return [Link(pair, *pair.split("-"), capacity, delay=1) for pair in pairs.split()]


def spread_out(network):
    """The same network, drawn evenly over a wide canvas: Waxman's own places are in clumps."""
    graph = nx.Graph([(link.source, link.target) for link in network.links])
    places = nx.kamada_kawai_layout(graph)
    points = np.array([places[node.id] for node in network.nodes])
    points = points @ np.linalg.svd(points - points.mean(axis=0))[2].T  # the long way across
    points = (points - points.min(axis=0)) / np.ptp(points, axis=0) * (1100, 480)
    nodes = [
        replace(node, x=round(x), y=round(y)) for node, (x, y) in zip(network.nodes, points, strict=True)
    ]
    return replace(network, nodes=nodes)


def hot_links():
    provisioning = Provisioning(link_capacity=110, node_capacity=1000, functions="firewall,nat,cache", seed=1)
    network = provisioning.apply(Waxman(nodes=22, links=36, seed=4).build())
    workload = Workload(count=120, lifetime=None, min_length=1, max_length=3, bandwidth=4, seed=1)
    return Scenario(spread_out(network), workload.generate(network), "Hot links")


def mobile_core():
    nodes = [site(f"Gateway{n}", 0, 60 + 220 * (n - 1)) for n in (1, 2, 3)]
    nodes += [site("North", 300, 120, 30, "balancer proxy"), site("South", 300, 440, 30, "balancer proxy")]
    nodes += [site("Metro", 520, 280, 26, "proxy cache"), site("Campus", 560, 0, 16, "cache")]
    nodes += [
        site("Upper", 740, 140, 30, "balancer firewall"),
        site("Lower", 740, 440, 30, "balancer firewall"),
    ]
    nodes += [site("Internet", 1000, 280)]
    links = cables(
        50, "Gateway1-North Gateway2-North Gateway2-South Gateway3-South Upper-Internet Lower-Internet"
    )
    links += cables(
        30,
        "North-South North-Metro South-Metro North-Campus Campus-Upper "
        "Metro-Upper Metro-Lower South-Lower Upper-Lower",
    )
    rng = random.Random(1)
    requests = []
    for number in range(1, 41):
        web = rng.randint(1, 4)
        other = rng.randint(1, 3)
        stages = [
            Stage("gateway", hosts=[f"Gateway{rng.randint(1, 3)}"]),
            Stage("split", "balancer"),
            Stage("proxy", "proxy", web),
        ]
        stages += [
            Stage("cache", "cache"),
            Stage("merge", "balancer"),
            Stage("firewall", "firewall", 2),
            Stage("internet", hosts=["Internet"]),
        ]
        flows = [
            Flow("gateway", "split", web + other),
            Flow("split", "proxy", web),
            Flow("proxy", "cache", 1),
            Flow("proxy", "merge", web / 2),
        ]
        flows += [
            Flow("split", "merge", other),
            Flow("merge", "firewall", web / 2 + other),
            Flow("firewall", "internet", web / 2 + other),
        ]
        requests.append(Request(f"r{number}", "graph", profit=rng.randint(2, 12), stages=stages, flows=flows))
    return Scenario(Network(nodes, links), requests, "Mobile core")


def firewall_choice():
    nodes = [site(name, 0, y) for name, y in (("Office", 40), ("Factory", 260), ("Store", 480))]
    nodes += [
        site("Edge", 260, 260),
        site("Appliance", 520, 40, 6, "hardware"),
        site("Core", 780, 260),
        site("Internet", 1000, 260),
    ]
    nodes += [site("RackA", 430, 480, 40, "filter inspect"), site("RackB", 640, 480, 40, "filter inspect")]
    links = cables(
        120,
        "Office-Edge Factory-Edge Store-Edge Edge-Appliance Appliance-Core "
        "Edge-RackA RackA-RackB RackB-Core Core-Internet",
    )
    rng = random.Random(2)
    requests = []
    for number in range(1, 31):
        width = rng.choice([1, 2, 2, 3, 3, 8, 10])
        stages = [
            Stage("in", hosts=[rng.choice(nodes[:3]).id]),
            Stage("hardware", "hardware"),
            Stage("filter", "filter", width),
        ]
        stages += [Stage("inspect", "inspect", width), Stage("out", hosts=["Internet"])]
        pairs = ["in hardware", "hardware out", "in filter", "filter inspect", "inspect out"]
        flows = [Flow(*pair.split(), width) for pair in pairs]
        requests.append(Request(f"r{number}", "choice", profit=width, stages=stages, flows=flows))
    return Scenario(Network(nodes, links), requests, "Firewall choice")


def server_room():
    rng = random.Random(7)
    points = [(round(500 * sin(tau * n / 9)), round(-330 * cos(tau * n / 9))) for n in range(9)]
    nodes = [site(f"s{n + 1}", *point, 1, "*") for n, point in enumerate(points)]
    links = [Link(f"{a.id}-{b.id}", a.id, b.id, 1, rng.randint(1, 99)) for a, b in combinations(nodes, 2)]
    requests = [
        Request(f"r{n}", chain=["firewall", "dpi", "nat"], max_flow_hops=1, separate="adjacent")
        for n in (1, 2, 3)
    ]
    return Scenario(Network(nodes, links), requests, "Server room")


def edge_and_core():
    def server(name, x, y, cores, fixed_cost, cost):
        node = site(name, x, y, cores, "firewall nat cache dpi proxy")
        return replace(node, resources={"ram": 4 * cores}, fixed_cost=fixed_cost, cost=cost)

    towns = {"Harbour": 0, "Market": 150, "Hills": 350, "Lakes": 500}
    nodes = [site(name, 0, y) for name, y in towns.items()]
    nodes += [server("Edge north", 260, 75, 24, 60, 4), server("Edge south", 260, 425, 24, 60, 4)]
    nodes += [site("Metro", 480, 250)]
    nodes += [server("Core east", 760, 90, 64, 150, 1), server("Core west", 760, 410, 64, 150, 1)]
    nodes += [site("Internet", 1000, 250)]
    spans = [(town, "Edge north", 1) for town in ("Harbour", "Market")]
    spans += [(town, "Edge south", 1) for town in ("Hills", "Lakes")]
    spans += [("Edge north", "Metro", 2), ("Edge south", "Metro", 2)]
    spans += [(end, core, 8) for core in ("Core east", "Core west") for end in ("Metro", "Internet")]
    links = [Link(f"{a}-{b}", a, b, 2000, cost=0.002, delay=delay) for a, b, delay in spans]
    services = {
        name: replace(service, needs={"ram": 2}, max_delay=12 if name == "voice" else service.max_delay)
        for name, service in SERVICE_PRESETS.items()
    }
    rng = random.Random(3)
    requests = []
    for number in range(1, 49):
        name = rng.choices(list(services), (3, 2, 3))[0]
        source, other = rng.sample(list(towns), 2)
        target = other if name == "voice" else "Internet"
        times = {"arrival": number, "duration": rng.randint(10, 30)}
        fields = services[name].fields_at(services[name].bandwidth)
        requests.append(Request(f"r{number}", source=source, target=target, service=name, **times, **fields))
    units = Units("Mbit/s", "cores", "min", "EUR", resources={"ram": "GB"})
    network = Network(nodes, links, functions=FUNCTION_PRESETS)
    return Scenario(network, requests, "Edge and core", units=units, services=services)


def backbone(capacities):
    """A ring of towns with a chord, and a spur to an island."""
    places = {"Port": (0, 250), "Mill": (250, 40), "Ford": (250, 460), "Bridge": (520, 250)}
    places |= {"Summit": (760, 40), "Vale": (760, 460), "City": (1000, 250), "Isle": (1180, 460)}
    servers = ("Mill", "Ford", "Vale")
    nodes = [
        site(name, x, y, *((30, "firewall") if name in servers else ())) for name, (x, y) in places.items()
    ]
    links = [link for capacity, pairs in capacities.items() for link in cables(capacity, pairs)]
    return Network(nodes, links)


def fibre_cut():
    network = backbone(
        {
            60: "Port-Mill Port-Ford Mill-Bridge Ford-Bridge Bridge-Summit Bridge-Vale Summit-City Vale-City",
            25: "Mill-Summit Ford-Vale City-Isle",
        }
    )
    crossings = ("Bridge-Summit", "Bridge-Vale")
    links = [replace(link, risks=["river duct"] * (link.id in crossings)) for link in network.links]
    network = replace(network, links=links)
    workload = Workload(
        count=80, lifetime=40, min_length=1, max_length=1, bandwidth=3.5, load=1, endpoints="any", seed=2
    )
    failures = [
        Failure("digger", 22.5, 12, ["Port-Mill"]),
        Failure("flood", 44.5, 10, crossings),
        Failure("power cut", 62.5, 8, nodes=["Vale"]),
    ]
    return Scenario(network, workload.generate(network), "Fibre cut", failures=failures)


def growth():
    network = backbone(
        {
            20: "Port-Mill Port-Ford Mill-Bridge Ford-Bridge Bridge-Summit Bridge-Vale Summit-City Vale-City",
            10: "City-Isle",
            0: "Mill-Summit Ford-Vale Vale-Isle",
        }
    )
    links = [replace(link, upgrade=UpgradeStep(20, 40 if link.capacity else 55)) for link in network.links]
    nodes = [
        replace(node, capacity=8, upgrade=UpgradeStep(8, 25, 3)) if node.functions else node
        for node in network.nodes
    ]
    network = Network(nodes, links)
    rng = random.Random(4)
    towns = list(network.node_index)
    requests = []
    for number in range(1, 15):
        source, target = rng.sample(towns, 2)
        width = rng.choice([4, 6, 8, 12])
        requests.append(
            Request(f"r{number}", source=source, target=target, chain=["firewall"], load=2, bandwidth=width)
        )
    return Scenario(network, requests, "Growth", units=Units("Gbit/s", "cores", cost="kEUR"))


if __name__ == "__main__":
    makers = {
        "adversary": Adversary().build,
        "hot-links": hot_links,
        "mobile-core": mobile_core,
        "firewall-choice": firewall_choice,
        "server-room": server_room,
        "edge-and-core": edge_and_core,
        "fibre-cut": fibre_cut,
        "growth": growth,
    }
    for example in EXAMPLES:
        if example.name in makers:
            makers[example.name]().save(example.path)
