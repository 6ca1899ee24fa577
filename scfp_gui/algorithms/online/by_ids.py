"""Embeddings that a user's algorithm gives by ids."""

from collections.abc import Mapping, Sequence

from scfp_gui.algorithms.online.placing import Placement
from scfp_gui.engine.decision_rules import DecisionRules
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.resources import NO_POOL
from scfp_gui.engine.task import Task
from scfp_gui.model import Decision, InputError, Route

Routes = Mapping[tuple[str, str], Sequence[str]]

_NO_ROUTES = "no routes between the hosts were found within the room and the limits"


def pinned(task: Task, hosts: Mapping[str, str]) -> Task:
    """Return the task with some stages held to one node each."""
    names = [stage.id for stage in task.stages]
    network = task.resources.network
    sites = {}
    for name, node in hosts.items():
        if name not in names:
            raise InputError(f'there is no stage "{name}"; the stages are {", ".join(names)}')
        stage = names.index(name)
        sites[stage] = task.sites[stage][task.sites[stage][:, 0] == network.node_index.get(node, -1)]
        if not len(sites[stage]):
            cause = "it is not among the stage's hosts, or lacks its function"
            if node not in network.node_index:
                cause = "no node has that id; give the text in network.nodes[i].id"
            raise InputError(f'stage "{name}" cannot go on "{node}": {cause}')
    return task.with_sites(sites)


def why_misplaced(task: Task, hosts: Mapping[str, str], ledger: Ledger) -> str:
    """Say why a `pinned` task has no embedding, in words that are the same for all with that cause."""
    if task.request.kind == "choice":  # whose alternatives take no room from each other
        return _NO_ROUTES
    placement = Placement(task, ledger)
    for index, stage in enumerate(task.stages):
        if stage.id not in hosts:
            continue
        node = task.resources.network.node_index[hosts[stage.id]]
        if placement.must_avoid(index, node):
            return "two stages that must be apart were given one node"
        if not placement.hosts_for(index)[node]:
            return "a host lacked room"
        placement.put(index, node)
    return _NO_ROUTES


def embedding_from_ids(task: Task, hosts: Mapping[str, str], routes: Routes) -> Embedding:
    """Make an embedding. Raises InputError with the rule that it breaks, capacities aside."""
    resources = task.resources
    network = task.resources.network
    in_use = {stage for ends in routes for stage in ends} or {task.stages[0].id}
    fixed = {s.id: s.hosts[0] for s in task.stages if s.hosts and len(s.hosts) == 1 and s.id in in_use}
    hosts = fixed | dict(hosts)
    listed = tuple(Route(source, target, tuple(links)) for (source, target), links in routes.items())
    if fault := DecisionRules(network).first_fault(
        task.request, Decision(task.request.id, True, hosts, listed)
    ):
        raise InputError(fault)
    sites = {}
    for index, stage in enumerate(task.stages):
        if stage.id in hosts:
            node = network.node_index[hosts[stage.id]]
            sites[index] = node, resources.pool(node, stage.function) if stage.function else NO_POOL
    paths = {
        index: [network.link_index[link] for link in routes[flow.source, flow.target]]
        for index, flow in enumerate(task.flows)
        if (flow.source, flow.target) in routes
    }
    return Embedding(task, sites, paths, 0.0)
