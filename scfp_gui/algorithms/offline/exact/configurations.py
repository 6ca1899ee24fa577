"""Zhang, Wu and Lui's integer program, with a variable for each configuration: a chain's walk over servers.

The flow model has a copy of every variable for each of the chains, and a solver tries them in every order.
This one only counts the chains on each walk, so it is proved in seconds where that can take minutes.
"""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.mip.program import Program, Terms
from scfp_gui.algorithms.mip.request_model import network_arcs
from scfp_gui.algorithms.offline.common.servers import Servers, Walk, interchangeable_obstacle, walk_of
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.plan import Plan
from scfp_gui.engine.task import Task
from scfp_gui.model import ANY_FUNCTION

_MOST_WALKS = 40_000  # of all groups together, in both directions

Group = tuple[int, ...]  # requests of one length and one rule of separation


def configurations_of(batch: Batch, requests: Sequence[int]) -> dict[Group, list[Walk]] | None:
    """List every walk of each group of requests. Return None outside the paper's model, or for too many."""
    tasks = [batch.tasks[request] for request in requests]
    has_single_hops = bool(tasks) and all(task.limits.flow_hops == 1 for task in tasks)
    if batch.objective != "cost" or not has_single_hops or interchangeable_obstacle(batch.scenario):
        return None
    groups: dict[object, list[int]] = {}
    for request, task in zip(requests, tasks, strict=True):
        groups.setdefault((len(task.stages), task.separate), []).append(request)
    configurations = {}
    allowed = _MOST_WALKS
    for group in groups.values():
        walks = list(islice(_walks(batch, batch.tasks[group[0]]), allowed + 1))
        allowed -= len(walks)
        if allowed < 0 or not walks:
            return None
        configurations[tuple(group)] = list(dict.fromkeys(_one_way_round(batch, walk) for walk in walks))
    return configurations


class ConfigurationModel:
    """A program that serves every request at least cost. It is used as a `FlowModel` is."""

    def __init__(self, batch: Batch, configurations: dict[Group, list[Walk]]) -> None:
        self.program = Program()
        self._batch = batch
        self._variables: dict[Group, dict[Walk, int]] = {}
        self._pools = dict(batch.resources.sites(ANY_FUNCTION).tolist())
        uses = []
        for number, (group, walks) in enumerate(configurations.items()):
            used = [self._resources_of(walk) for walk in walks]
            costs = [batch.resources.cost[each].sum() for each in used]
            counts = self.program.add_variables(
                f"walk_g{number}_", range(len(walks)), costs, upper=len(group)
            )
            self.program.add_rows("serve_g", [Terms(number, counts)], "==", len(group))
            self._variables[group] = dict(zip(walks, counts.tolist(), strict=True))
            resources = np.concatenate(used)
            variables = np.repeat(counts, [len(each) for each in used])
            is_limited = np.isfinite(batch.room[resources])
            uses.append(Terms(resources[is_limited], variables[is_limited]))
        # Every load is 1, so only the whole part of a capacity is of use.
        self.program.add_rows("room_", uses, "<=", np.floor(batch.room))

    def write(self, plan: Plan) -> Floats:
        """Return a plan that serves all as values of the variables."""
        values = np.zeros(self.program.size)
        for group, variables in self._variables.items():
            for request in group:
                values[variables[_one_way_round(self._batch, walk_of(plan.chosen[request]))]] += 1
        return values

    def read(self, values: Floats) -> Plan:
        """Return the plan that values of the variables stand for."""
        chosen: dict[int, Embedding] = {}
        for group, variables in self._variables.items():
            walks = [walk for walk, variable in variables.items() for _ in range(round(values[variable]))]
            chosen |= Servers(self._batch, group, self._batch.room).assign(walks, group)
        return self._batch.plan_of(chosen)

    def _resources_of(self, walk: Walk) -> list[int]:
        """List what a walk takes a unit of, as often as it does."""
        nodes = [self._batch.resources.nodes.start + node for node in walk.nodes]
        pools = [self._pools[node] for node in walk.nodes]
        return [*nodes, *pools, *(link for route in walk.routes for link in route)]


def _walks(batch: Batch, task: Task) -> Iterator[Walk]:
    servers = batch.resources.sites(ANY_FUNCTION)[:, 0].tolist()
    steps: dict[int, list[tuple[int, tuple[int, ...]]]] = {
        server: [] if task.separate else [(server, ())] for server in servers
    }
    for tail, head, link in network_arcs(batch).tolist():
        if tail in steps and head in steps:
            steps[tail].append((head, (link,)))
    waiting = [Walk((server,), ()) for server in servers]
    while waiting:
        batch.control.check()
        walk = waiting.pop()
        if len(walk.nodes) == len(task.stages):
            yield walk
        else:
            waiting += [walk.then(node, route) for node, route in steps[walk.nodes[-1]]]


def _one_way_round(batch: Batch, walk: Walk) -> Walk:
    """Return the same for a walk and its reverse, where they take the same."""
    if batch.resources.network.directed:
        return walk
    return min(walk, Walk(walk.nodes[::-1], walk.routes[::-1]))
