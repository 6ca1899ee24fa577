"""Small seeded scenarios that use every feature of the model. Numbers are whole, so ties are exact."""

import random
from itertools import combinations, islice, pairwise

from scfp_gui.generators import Provisioning, Waxman, Workload
from scfp_gui.model import Flow, Link, Network, Node, Offer, Request, Scenario, Stage
from tests.support import brute_force

FUNCTIONS = ("f", "g", "h")
SHAPES = ("chain", "choice", "tree", "cactus", "dense")

_CHOICES = (
    ["ab", "ac", "bd", "cd"],
    ["ab", "ac", "bc", "bd", "cd"],
    ["ab", "bc", "ad", "cd"],
)
_GRAPHS = {
    "tree": (["ab", "bc", "bd"], ["ab", "ac", "ad"], ["ab", "bc"]),
    "cactus": (["ab", "bc", "ca"], ["ab", "bc", "ca", "cd"], ["ab", "ba", "bc"], ["ab", "ba", "bc", "cb"]),
    "dense": (["ab", "bc", "ca", "bd", "dc"], ["ab", "ba", "bc", "ca"]),
}


def maybe(rng, chance, value):
    return value if rng.random() < chance else None


def random_network(rng, node_count=4, link_count=5, capacities=(0, 2, 3, 4, 6, None)):
    names = [f"n{index}" for index in range(node_count)]
    nodes = []
    for name in names:
        offered = [function for function in FUNCTIONS if rng.random() < 0.55] + ["*"] * (rng.random() < 0.2)
        functions = {
            function: Offer(maybe(rng, 0.3, rng.choice(capacities)), maybe(rng, 0.3, rng.randint(0, 4)))
            for function in offered
        }
        nodes.append(Node(name, capacity=rng.choice(capacities), cost=rng.randint(0, 3), functions=functions))
    directed = rng.random() < 0.3
    pairs = list(combinations(names, 2))
    links = [
        Link(
            f"e{index}",
            *rng.sample(rng.choice(pairs), 2),
            rng.choice(capacities),
            rng.randint(0, 5),
            rng.randint(0, 4),
        )
        for index in range(link_count + 3 * directed)
    ]
    return Network(nodes, links, directed)


def random_request(rng, network, shape, name="r", lifetimes=False, separations=("adjacent", "all")):
    names = [node.id for node in network.nodes]
    fields = {
        "profit": rng.randint(1, 9),
        "max_flow_hops": maybe(rng, 0.2, rng.randint(0, 2)),
        "separate": maybe(rng, 0.35, rng.choice(separations)),
    }
    if lifetimes:
        fields |= {"arrival": rng.randint(0, 5), "duration": maybe(rng, 0.8, rng.randint(1, 4))}
    if shape in ("chain", "choice"):
        fields |= {
            "max_hops": maybe(rng, 0.35, rng.randint(0, 4)),
            "max_delay": maybe(rng, 0.35, rng.randint(0, 8)),
        }
    stretch = maybe(rng, 0.25, rng.choice([1, 1.5, 2]))
    if shape == "chain":
        source, target = (maybe(rng, 0.85, rng.choice(names)) for _ in range(2))
        chain = rng.choices(FUNCTIONS, k=rng.randint(0 if source or target else 1, 3))
        flow_count = len(chain) + bool(source) + bool(target) - 1
        return Request(
            name,
            source=source,
            target=target,
            chain=chain,
            load=[rng.randint(0, 3) for _ in chain],
            bandwidth=[rng.randint(0, 3) for _ in range(flow_count)],
            max_stretch=stretch if source and target else None,
            **fields,
        )

    ends = list(rng.choice(_CHOICES if shape == "choice" else _GRAPHS[shape]))
    if shape == "tree":
        ends = [pair[:: rng.choice([1, -1])] for pair in ends]
    stages = []
    for stage in sorted(set("".join(ends))):
        if stage in "ad" and rng.random() < 0.7:
            stages.append(Stage(stage, hosts=rng.sample(names, rng.choice([1, 1, 2]))))
        else:
            stages.append(
                Stage(stage, rng.choice(FUNCTIONS), rng.randint(0, 3), maybe(rng, 0.2, rng.sample(names, 3)))
            )
    if shape == "choice" and all(len(stages[end].hosts or ()) == 1 for end in (0, -1)):
        fields["max_stretch"] = stretch
    link_ids = [link.id for link in network.links]
    flows = [Flow(*pair, rng.randint(0, 3), maybe(rng, 0.15, rng.sample(link_ids, 3))) for pair in ends]
    rng.shuffle(stages)
    rng.shuffle(flows)
    return Request(name, "choice" if shape == "choice" else "graph", stages=stages, flows=flows, **fields)


def random_scenario(seed, request_count=6, shapes=SHAPES, lifetimes=True, **network_options):
    rng = random.Random(seed)
    network = random_network(rng, **network_options)
    requests = [
        random_request(rng, network, rng.choice(shapes), f"r{i}", lifetimes) for i in range(request_count)
    ]
    return Scenario(network, requests)


def line(*nodes, **link_fields):
    """Nodes in a row, each joined to the next by a link named after both."""
    return Network(nodes, [Link(a.id + b.id, a.id, b.id, **link_fields) for a, b in pairwise(nodes)])


def server(name, *functions, **fields):
    return Node(name, functions={function: Offer() for function in functions}, **fields)


def embeddable_scenario(seed, request_count, shapes=SHAPES, **request_options):
    """Requests that each have an embedding, so that it is capacity that decides."""
    rng = random.Random(seed)
    requests = []
    while len(requests) < request_count:
        network = random_network(rng, capacities=(0, 3, 3, 4, 4, 5, 6, 6, None))
        drawn = (
            random_request(rng, network, rng.choice(shapes), f"r{i}", seed % 2, **request_options)
            for i in range(3 * request_count)
        )
        room = brute_force.capacities(network)
        fitting = (
            r for r in drawn if any(e.fits_use_by_use(room) for e in brute_force.embeddings(network, r))
        )
        requests = list(islice(fitting, request_count))
    return Scenario(network, requests)


def crowded_scenario(seed=0, count=60, nodes=15, capacity=20, **workload):
    """Chains on a Waxman network that has room for only some of them."""
    provisioning = Provisioning(
        link_capacity=capacity, node_capacity=capacity, spread=0.3, node_cost=2, link_cost=3, seed=seed
    )
    network = provisioning.apply(Waxman(nodes=nodes, links=2 * nodes, seed=seed).build())
    options = {"lifetime": None, "bandwidth": 3, "load": 2, "profit": "random", "max_length": 3} | workload
    return Scenario(network, Workload(count=count, seed=seed, **options).generate(network))
