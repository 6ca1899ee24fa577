"""OL-CompCL on a fat-tree, against the same two tours a request with networkx.

python -m tests.benchmarks.search_speed [K]
"""

import sys
from itertools import pairwise
from math import expm1, log
from time import perf_counter

import networkx as nx

from scfp_gui import Scenario, solve
from scfp_gui.generators import FatTree, Provisioning, Workload
from tests.support.memory import peak_megabytes

REQUESTS = 1000
NETWORKX_REQUESTS = 25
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
        hosts = [[n.id for n in scenario.network.nodes if name in n.functions] for name in request.chain]
        layers = [[request.source], *hosts, [request.target]]
        widths = [flow.bandwidth for flow in request.parts()[1]]
        started = perf_counter()
        length, hops = networkx_tour(graph, layers, widths, 0)
        _, second_hops = networkx_tour(graph, layers, widths, 0.5 * length / hops)
        seconds += perf_counter() - started
        if request is scenario.requests[0]:
            ours = solve(Scenario(scenario.network, [request]), "ol-compcl").summary
            assert ours.hops == second_hops, "the two sides must solve the same problem"
    return seconds / NETWORKX_REQUESTS


def main(k=32):
    scenario = paper_setting(int(k))
    summary = solve(scenario, "ol-compcl").summary
    assert summary.accepted == REQUESTS
    ours = summary.seconds / REQUESTS
    theirs = networkx_seconds(scenario)
    print(f"{len(scenario.network.nodes):,} nodes, {len(scenario.network.links):,} links")
    print(f"ol-compcl {ours * 1e3:.2f} ms a request, networkx {theirs * 1e3:.0f} ms")
    print(f"{theirs / ours:.0f} × faster, peak memory {peak_megabytes():.0f} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])
