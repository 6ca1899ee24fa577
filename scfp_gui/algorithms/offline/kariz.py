"""Kariz, as the placement paper describes it: one layer of all the chains at a time."""

from collections import Counter
from contextlib import suppress

import numpy as np
from typing_extensions import override

from scfp_gui.algorithms.algorithm import Job
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.mip.answer import Question
from scfp_gui.algorithms.mip.program import Program, Terms
from scfp_gui.algorithms.mip.solving import solve_program
from scfp_gui.algorithms.offline.base import Proposal
from scfp_gui.algorithms.offline.common.interchangeable import InterchangeableAlgorithm
from scfp_gui.algorithms.offline.common.servers import Servers, Walk, alike
from scfp_gui.engine.control import Progress, Stopped


class Kariz(InterchangeableAlgorithm):
    """Placement layer by layer.

    Match the first two functions of all chains at least cost, then the second to a third, and so on.

    No guarantee: a layer's cheap choices can leave the next with costly ones, or none. Each matching
    is a small integer program, so that the capacities of servers and links hold.
    """

    name = "kariz"
    title = "Kariz"
    summary = "Grows all interchangeable chains one function at a time, each time by the cheapest matching."

    @classmethod
    @override
    def propose(cls, job: Job, batch: Batch, requests: list[int]) -> Proposal:
        plan = batch.empty_plan()
        with suppress(Stopped):
            for group in alike(batch, requests):
                # A chain that gets stuck gives its servers back, and tries again with the others that did.
                while waiting := [request for request in group if request not in plan.chosen]:
                    servers = Servers(batch, waiting, plan.room(waiting[0]))
                    walks = _grow(batch, servers, [len(batch.tasks[request].stages) for request in waiting])
                    assigned = servers.assign(walks, waiting)
                    if not assigned:
                        break
                    for request, embedding in assigned.items():
                        plan.add(request, embedding)
        return Proposal(plan)


def _grow(batch: Batch, servers: Servers, lengths: list[int]) -> list[Walk]:
    """Grow a walk for each length, and take what they use out of the servers' slots and link units."""
    done: list[Walk] = []
    growing: list[Walk] | None = None
    for length in range(2, max(lengths) + 1):
        batch.control.report(Progress("Matching layers", (length - 2) / max(lengths)))
        grown = []
        for start, end, route in _match(batch, servers, growing, sum(wanted >= length for wanted in lengths)):
            if growing is None:
                walk = Walk((start,), ())
                servers.slots[start] -= 1
            else:
                walk = growing.pop([walk.nodes[-1] for walk in growing].index(start))
            servers.slots[end] -= 1
            servers.link_units[list(route)] -= 1
            grown.append(walk.then(end, route))
        done = done + (growing or [])
        growing = grown
    free = [node for node in sorted(servers.slots, key=servers.node_cost) for _ in range(servers.slots[node])]
    return done + (growing or []) + [Walk((node,), ()) for node in free[: lengths.count(1)]]


def _match(
    batch: Batch, servers: Servers, growing: list[Walk] | None, count: int
) -> list[tuple[int, int, tuple[int, ...]]]:
    """Find up to `count` steps at least cost, from the ends of the walks or, at first, from anywhere."""
    open_servers = [node for node, slots in servers.slots.items() if slots]
    tails = Counter(open_servers if growing is None else (walk.nodes[-1] for walk in growing))
    steps = [(a, b, route) for a in tails for b in open_servers if (route := servers.route(a, b)) is not None]
    if not steps:
        return []
    costs = np.array(
        [
            servers.route_cost(route) + servers.node_cost(b) + (growing is None) * servers.node_cost(a)
            for a, b, route in steps
        ]
    )
    program = Program()
    # One more step outweighs any saving.
    costs -= (count + 1) * costs.max() or 1
    taken = program.add_variables("step", range(len(steps)), costs, upper=count)
    starts = Terms([a for a, _, _ in steps], taken)
    ends = Terms([b for _, b, _ in steps], taken)
    nodes = range(len(batch.resources.network.nodes))
    program.add_rows("count", [Terms(0, taken)], "<=", count)
    program.add_rows(
        "slots", [starts, ends] if growing is None else [ends], "<=", [servers.slots.get(n, 0) for n in nodes]
    )
    if growing is not None:
        program.add_rows("tails", [starts], "<=", [tails[node] for node in nodes])
    program.add_rows(
        "links", [Terms(route, at) for at, (_, _, route) in enumerate(steps)], "<=", servers.link_units
    )
    answer = solve_program(Question(program), batch.control)
    if answer.values is None or not answer.proved:
        raise Stopped
    return [
        step for step, times in zip(steps, answer.values.tolist(), strict=True) for _ in range(round(times))
    ]
