"""Ways in which a request gets in its own way, and narrower tasks that avoid them.

The search checks each use of a resource alone, and separation only along a flow. Where its embedding
breaks a rule as a whole, some of the uses involved must go. The tasks returned here each forbid one, and
between them they keep every valid embedding, so running out of tasks proves that there is none.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.resources import NO_POOL
from scfp_gui.engine.search.hosting import Hosting
from scfp_gui.engine.task import Task


def split_on_conflict(
    embedding: Embedding, room: Floats, hosting: Hosting | None = None
) -> list[Task] | None:
    """Return None if the embedding is valid; else narrower tasks, with the most promising last."""
    task = embedding.task
    if task.separate == "all" and (pair := _pair_on_one_node(embedding)):
        return _move_a_stage(embedding, pair, lambda stage: task.stages[stage].function is not None)
    if task.request.kind == "graph":
        for flow, ends in enumerate(task.ends):
            if flow not in embedding.routes:
                return _move_a_stage(embedding, ends, lambda stage: False)
    footprint = embedding.footprint
    if hosting is None:
        overloaded = footprint.resources[footprint.amounts > room[footprint.resources]]
    else:
        overloaded = hosting.overloaded(footprint)
    if not len(overloaded):
        return None
    resource = int(overloaded[0])
    if resource < task.resources.links.stop:
        return _reroute_a_flow(embedding, resource, room[resource])
    if hosting is not None:
        return _relieve_a_server(embedding, task.resources.owners.item(resource), hosting)
    return _unload_a_host(embedding, resource, room[resource])


def _pair_on_one_node(embedding: Embedding) -> tuple[int, int] | None:
    first_on: dict[int, int] = {}
    for stage, (node, _) in sorted(embedding.sites.items()):
        if embedding.task.stages[stage].function is not None and first_on.setdefault(node, stage) != stage:
            return first_on[node], stage
    return None


def _reroute_a_flow(embedding: Embedding, link: int, room: float) -> list[Task]:
    task = embedding.task
    flows = [flow for flow, links in embedding.routes.items() if link in links]
    flows.sort(key=lambda flow: -task.flows[flow].bandwidth)
    count = _first_too_many([task.flows[flow].bandwidth for flow in flows], room)
    return [task.without_link(flow, link) for flow in flows[:count]]


def _unload_a_host(embedding: Embedding, resource: int, room: float) -> list[Task]:
    task = embedding.task
    resources = embedding.task.resources
    is_node = resource < resources.nodes.stop
    node = (
        resource - resources.nodes.start
        if is_node
        else resources.pool_keys[resource - resources.pools.start][0]
    )

    def would_use(stage: int) -> bool:
        function = task.stages[stage].function
        if function is None or task.stages[stage].load == 0:
            return False
        return is_node or resources.pool(node, function) == resource

    stages = [
        stage for stage, site in sorted(embedding.sites.items()) if site[0] == node and would_use(stage)
    ]
    loads = [task.stages[stage].load for stage in stages]
    count = _first_too_many(loads, room)
    left = room - sum(loads[: count - 1])
    return _move_a_stage(
        embedding, stages[:count], lambda stage: would_use(stage) and task.stages[stage].load > left
    )


def _relieve_a_server(embedding: Embedding, node: int, hosting: Hosting) -> list[Task]:
    """Do as `_unload_a_host` does, for a node whose resources and instances must be tried together."""
    task = embedding.task
    pools = {
        stage: pool
        for stage, each in enumerate(task.stages)
        if each.function and (pool := task.resources.pool(node, each.function)) != NO_POOL
    }

    def overloads(stages: Sequence[int]) -> bool:
        together = Embedding(task, {stage: (node, pools[stage]) for stage in stages}, {}, 0.0)
        return len(hosting.overloaded(together.footprint)) > 0

    here = [stage for stage, site in sorted(embedding.sites.items()) if site[0] == node and stage in pools]
    count = next((count for count in range(1, len(here)) if overloads(here[:count])), len(here))
    staying = here[: count - 1]
    return _move_a_stage(
        embedding, here[:count], lambda stage: stage in pools and overloads([*staying, stage])
    )


def _first_too_many(demands: Sequence[float], room: float) -> int:
    """Count how many of the first demands it takes to pass the room."""
    return next((at + 1 for at, total in enumerate(accumulate(demands)) if total > room), len(demands))


def _move_a_stage(
    embedding: Embedding, stages: Sequence[int], is_crowded_out: Callable[[int], bool]
) -> list[Task]:
    """Make one task for each stage that could move, in which the stages before it stay where they are.

    Without that, the whole group would wander from node to node. Once all but the last stay, any stage
    that `is_crowded_out` by them leaves the node too, which saves meeting the same conflict again.
    """
    task = embedding.task
    tasks = []
    for at, moving in enumerate(stages):
        staying = stages[:at]
        node = embedding.sites[moving][0]
        leaving = [moving]
        if at == len(stages) - 1:
            leaving += [
                stage for stage in range(len(task.stages)) if stage not in staying and is_crowded_out(stage)
            ]
        sites = {stage: task.sites[stage][task.sites[stage][:, 0] != node] for stage in leaving}
        for stage in staying:
            sites[stage] = task.sites[stage][task.sites[stage][:, 0] == embedding.sites[stage][0]]
        # Only a choice can do without a stage.
        if task.request.kind == "choice" or all(map(len, sites.values())):
            tasks.append(task.with_sites(sites))
    return tasks
