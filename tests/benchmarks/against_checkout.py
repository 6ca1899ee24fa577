"""The time of plain scenarios here ÷ in another checkout, which take turns.

python -m tests.benchmarks.against_checkout FOLDER
"""

import json
import os
import subprocess
import sys
from pathlib import Path

_ROUNDS = 8
_PROGRAM = """
import json, time
from scfp_gui import Scenario, bound, solve
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.generators import FatTree, Provisioning, Waxman, Workload

def case(topology, **workload):
    network = Provisioning().apply(topology.build())
    return Scenario(network, Workload(**workload).generate(network))

long = case(Waxman(), count=10_000, lifetime=300)
batch = case(Waxman(), count=300, lifetime=None, profit="random")
tree = case(FatTree(k=16), count=500)
run = solve(long, "greedy")
work = {
    "greedy": lambda: solve(long, "greedy"),
    "ol-compcl": lambda: solve(long, "ol-compcl"),
    "ol-compcl, fat-tree": lambda: solve(tree, "ol-compcl"),
    "timeline": lambda: Timeline.of_run(long, run),
    "bound": lambda: bound(batch, "profit"),
    "rounding": lambda: solve(batch, "rounding"),
}
times = {name: [] for name in work}
for name in [*work] * 2:
    start = time.process_time()
    work[name]()
    times[name].append(time.process_time() - start)
print(json.dumps({name: min(each) for name, each in times.items()}))
"""


def timed(folder):
    environment = os.environ | {"PYTHONPATH": str(folder)}
    return json.loads(subprocess.check_output([sys.executable, "-P", "-c", _PROGRAM], env=environment))


def main(other=None):
    if other is None:
        print("Skipped: give the folder of another checkout.")
        return
    rounds = [(timed(Path(__file__).parents[2]), timed(other)) for _ in range(_ROUNDS)]
    for name in rounds[0][0]:
        here, there = (min(each[side][name] for each in rounds) for side in (0, 1))
        print(f"{name}: {here / there:.3f} ({here:.2f} s against {there:.2f} s)")


if __name__ == "__main__":
    main(*sys.argv[1:])
