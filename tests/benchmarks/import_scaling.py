"""Time and memory to import ten times the network, and the longest wait for the progress bar to move.

python -m tests.benchmarks.import_scaling
"""

from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

import networkx as nx

from scfp_gui.engine.control import Control
from scfp_gui.formats import read_import
from tests.benchmarks.file_scaling import SMALL, cost_of


def write_csv(graph, path):
    rows = (f"{a},{b},{link['capacity']},{link['delay']}\n" for a, b, link in graph.edges(data=True))
    path.write_text("source,target,capacity,delay\n" + "".join(rows))


WRITERS = {"gml": nx.write_gml, "graphml": nx.write_graphml_xml, "csv": write_csv}


def network_of(count):
    graph = nx.circulant_graph(count, [1, 7])
    for node in graph:
        graph.nodes[node].update(cpu=8 + node % 9, x=float(node % 300), y=float(node // 300))
    for at, link in enumerate(graph.edges):
        graph.edges[link].update(capacity=100 + at % 50, delay=0.5 + at % 7)
    return graph


def longest_standstill(path):
    """Return the longest time between two reports of progress, as a share of the whole import."""
    times = [process_time()]
    read_import(path, control=Control(on_progress=lambda _: times.append(process_time())))
    times.append(process_time())
    return max(later - earlier for earlier, later in pairwise(times)) / (times[-1] - times[0])


def measure(suffix, count, folder):
    path = folder / f"{count}.{suffix}"
    WRITERS[suffix](network_of(count), path)
    return *cost_of(lambda: read_import(path)), longest_standstill(path)


def main():
    with TemporaryDirectory() as folder:
        for suffix in WRITERS:
            small_seconds, small_peak, _ = measure(suffix, SMALL, Path(folder))
            seconds, peak, standstill = measure(suffix, 10 * SMALL, Path(folder))
            print(
                f"{suffix}, {10 * SMALL:,} nodes: {seconds:.1f} s, {peak / 2**20:.0f} MB; "
                f"time × {seconds / small_seconds:.1f}, memory × {peak / small_peak:.1f}; "
                f"the bar stands still for {standstill:.0%} of the time at most",
                flush=True,
            )


if __name__ == "__main__":
    main()
