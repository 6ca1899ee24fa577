"""Tiny dense graphs, with the least cost over every placement and every route."""

import random
from itertools import combinations, permutations
from math import inf

import networkx as nx

from scfp_gui.model import Flow, Link, Network, Node, Offer, Request, Stage


def tiny_dense_case(seed, node_count=9, link_count=13):
    """Four stages, all apart, with five flows: 3,024 placements, of 6,561 with none apart."""
    rng = random.Random(seed)
    pairs = [(rng.randrange(node), node) for node in range(1, node_count)]
    others = [pair for pair in combinations(range(node_count), 2) if pair not in pairs]
    pairs += rng.sample(others, link_count - len(pairs))
    nodes = [
        Node(f"n{node}", capacity=rng.randint(3, 9), cost=rng.randint(0, 2), functions={"*": Offer()})
        for node in range(node_count)
    ]
    links = [Link(f"e{a}-{b}", f"n{a}", f"n{b}", rng.randint(3, 9), rng.randint(1, 3)) for a, b in pairs]
    stages = [Stage(name, "f", rng.randint(0, 3)) for name in "abcd"]
    flows = [Flow(*pair, rng.randint(1, 6)) for pair in rng.sample(list(combinations("abcd", 2)), 5)]
    return Network(nodes, links), Request("r", "graph", stages=stages, flows=flows, separate="all")


def least_cost(network, request):
    """Infinite if nothing fits."""
    graph = nx.Graph((link.source, link.target, {"link": link}) for link in network.links)
    routes = {}
    for ends in permutations(graph, 2):
        paths = [
            [graph.edges[hop]["link"] for hop in path] for path in nx.all_simple_edge_paths(graph, *ends)
        ]
        routes[ends] = sorted(((sum(link.cost for link in path), path) for path in paths), key=lambda r: r[0])
    flows = sorted(request.flows, key=lambda flow: -flow.bandwidth)
    room = {link.id: link.capacity for link in network.links}
    best = inf

    def route(waiting, hosts, cost):
        nonlocal best
        options = [routes[hosts[flow.source], hosts[flow.target]] for flow in waiting]
        if (
            cost + sum(flow.bandwidth * each[0][0] for flow, each in zip(waiting, options, strict=True))
            >= best
        ):
            return
        if not waiting:
            best = cost
            return
        width = waiting[0].bandwidth
        for price, path in options[0]:
            if all(room[link.id] >= width for link in path):
                room.update({link.id: room[link.id] - width for link in path})
                route(waiting[1:], hosts, cost + width * price)
                room.update({link.id: room[link.id] + width for link in path})

    for nodes in permutations(network.nodes, len(request.stages)):
        placed = list(zip(request.stages, nodes, strict=True))
        if all(stage.load <= node.capacity for stage, node in placed):
            hosts = {stage.id: node.id for stage, node in placed}
            route(flows, hosts, sum(stage.load * node.cost for stage, node in placed))
    return best
