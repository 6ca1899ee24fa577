"""All single failures with 500 requests active, against a Greedy run of those requests.

python -m tests.benchmarks.weak_points_speed [FILE]

The network is the library's TataNld, unless a file is given.
"""

import sys
from time import process_time

from scfp_gui import Scenario, import_file, solve
from scfp_gui.algorithms import Settings
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.analysis.weak_points import find_weak_points
from scfp_gui.generators import Provisioning, Workload
from tests.support.large_cases import from_the_library

_ROUNDS = 5


def timed(work):
    start = process_time()
    work()
    return process_time() - start


def measure(scenario):
    timeline = Timeline.of_run(scenario, solve(scenario, "greedy"))
    assert timeline.active[-1] == 500

    def sweep():
        return find_weak_points(timeline, Settings("greedy"), len(timeline))

    rounds = [(timed(sweep), timed(lambda: solve(scenario, "greedy"))) for _ in range(_ROUNDS)]
    failures, greedy = map(min, zip(*rounds, strict=True))
    points = sweep()
    hit, lost = sum(each.hit for each in points), sum(len(each.lost) for each in points)
    counts = f"{len(points)} failures, {hit:,} hit, {lost:,} lost"
    print(f"{counts}: {failures / greedy:.1f} Greedy runs ({failures:.2f} s)")


def main(path=None):
    bare = import_file(path).network if path else from_the_library("topozoo/TataNld")
    network = Provisioning().apply(bare)
    for bandwidth in (1, 5):
        measure(
            Scenario(
                network, Workload(count=500, lifetime=None, bandwidth=bandwidth, load=0.5).generate(network)
            )
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
