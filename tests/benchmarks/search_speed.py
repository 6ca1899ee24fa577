"""OL-CompCL on a fat-tree, against the same two tours a request with SciPy's Dijkstra and networkx's.

python -m tests.benchmarks.search_speed [K]
"""

import sys
from itertools import pairwise
from math import expm1, log
from statistics import median
from time import thread_time

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from scfp_gui import Scenario, solve
from scfp_gui.generators import FatTree, Provisioning, Workload
from tests.support.memory import peak_megabytes

REQUESTS = 1000
NETWORKX_REQUESTS = 25
SCIPY_REQUESTS = 200
ROUNDS = 5
LINK_CAPACITY = 10_000


def paper_setting(k):
    """Ten functions on about fifteen hosts each, and chains of one to four, as in Gao and Rouskas."""
    share = min(1, 150 / (k**3 / 4))
    names = ",".join(f"f{index}" for index in range(10))
    provisioning = Provisioning(
        link_capacity=LINK_CAPACITY, functions=names, host_share=share, function_share=0.1
    )
    network = provisioning.apply(FatTree(k=k).build())
    workload = Workload(
        count=REQUESTS, lifetime=None, min_length=1, max_length=4, bandwidth=120, spread=2 / 3, load=0
    )
    return Scenario(network, workload.generate(network))


def layers_and_widths(network, request):
    hosts = [[node.id for node in network.nodes if name in node.functions] for name in request.chain]
    return [[request.source], *hosts, [request.target]], [flow.bandwidth for flow in request.parts()[1]]


def networkx_tour(graph, layers, widths, per_hop):
    """The length and hops of the shortest tour: one Dijkstra a flow, from all of the last layer's labels."""
    labels = dict.fromkeys(layers[0], (0.0, 0))
    for (_, hosts), width in zip(pairwise(layers), widths, strict=True):
        units = expm1(graph.graph["growth"] * width)
        graph.add_edges_from(("start", node, {"label": label[0]}) for node, label in labels.items())

        def weight(tail, head, link, units=units):
            return link["label"] if "label" in link else link["penalty"] * units + per_hop

        lengths, paths = nx.single_source_dijkstra(graph, "start", weight=weight)
        labels = {host: (lengths[host], labels[paths[host][1]][1] + len(paths[host]) - 2) for host in hosts}
        graph.remove_node("start")
    return min(labels.values())


def networkx_seconds(scenario):
    """Searches alone, with no loads to keep."""
    graph = nx.Graph(growth=log(1.4) / LINK_CAPACITY)
    graph.add_edges_from(((link.source, link.target) for link in scenario.network.links), penalty=1.0)
    seconds = 0
    for request in scenario.requests[:NETWORKX_REQUESTS]:
        layers, widths = layers_and_widths(scenario.network, request)
        started = thread_time()
        length, hops = networkx_tour(graph, layers, widths, 0)
        _, second_hops = networkx_tour(graph, layers, widths, 0.5 * length / hops)
        seconds += thread_time() - started
        if request is scenario.requests[0]:
            ours = solve(Scenario(scenario.network, [request]), "ol-compcl").summary
            assert ours.hops == second_hops, "the two sides must solve the same problem"
    return seconds / NETWORKX_REQUESTS


class ScipyTours:
    """Tours at the prices that a run ended with. Only the time inside SciPy's Dijkstra is counted."""

    def __init__(self, scenario, run):
        network = scenario.network
        self.scenario = scenario
        self.seconds = 0
        self.growth = log(1.4) / (run.summary.congestion * LINK_CAPACITY)
        loads = np.zeros(len(network.links))
        for request, decision in zip(scenario.requests, run.decisions, strict=True):
            for flow, route in zip(request.parts()[1], decision.routes, strict=True):
                loads[[network.link_index[link] for link in route.links]] += flow.bandwidth
        ends = np.array([[network.node_index[end] for end in (e.source, e.target)] for e in network.links])
        self.start = len(network.nodes)  # one more node, with an arc to each label of the last layer
        arcs = np.tile(np.exp(self.growth * loads), 2), np.vstack([ends, ends[:, ::-1]]).T.astype(np.int32)
        self.penalties = sparse.csr_array(arcs, shape=(self.start, self.start + 1))

    def seconds_a_request(self):
        network = self.scenario.network
        self.seconds = 0
        for request in self.scenario.requests[:SCIPY_REQUESTS]:
            layers, widths = layers_and_widths(network, request)
            layers = [np.array([network.node_index[node] for node in layer], np.int32) for layer in layers]
            length = self.tour(layers, widths, 0)
            self.tour(layers, widths, 0.5 * length / (6 * len(widths)))  # a flow has about six hops
        return self.seconds / SCIPY_REQUESTS

    def tour(self, layers, widths, per_hop):
        labels = np.zeros(1)
        for (starts, hosts), width in zip(pairwise(layers), widths, strict=True):
            arcs = self.penalties
            prices = np.concatenate([arcs.data * expm1(self.growth * width) + per_hop, labels])
            rows = np.append(arcs.indptr, np.int32(len(prices)))
            graph = sparse.csr_array((prices, np.append(arcs.indices, starts), rows), (self.start + 1,) * 2)
            started = thread_time()
            lengths, _ = dijkstra(graph, indices=self.start, return_predecessors=True)
            self.seconds += thread_time() - started
            labels = lengths[hosts]
        return labels.min()


def main(k=32):
    scenario = paper_setting(int(k))
    pairs = []
    for _ in range(ROUNDS):
        run = solve(scenario, "ol-compcl")
        assert run.summary.accepted == REQUESTS
        pairs.append((run.summary.seconds / REQUESTS, ScipyTours(scenario, run).seconds_a_request()))
    ours, scipy = (median(times) for times in zip(*pairs, strict=True))
    ratios = sorted(theirs / own for own, theirs in pairs)
    networkx = networkx_seconds(scenario)
    print(f"{len(scenario.network.nodes):,} nodes, {len(scenario.network.links):,} links")
    print(f"ol-compcl {ours * 1e3:.2f} ms a request, peak memory {peak_megabytes():.0f} MB")
    print(f"SciPy {scipy * 1e3:.1f} ms: {median(ratios):.1f} × as long ({ratios[0]:.1f} to {ratios[-1]:.1f})")
    print(f"networkx {networkx * 1e3:.0f} ms: {networkx / ours:.0f} × as long")


if __name__ == "__main__":
    main(*sys.argv[1:])
