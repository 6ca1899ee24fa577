"""Which requests each paper's model has, and so which its theorems speak of.

The algorithms take more than their papers do. The guarantee panel and the notes of a run both ask here.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from scfp_gui.engine.search.blocks import spanning_cactus
from scfp_gui.engine.task import Task

_LIMITS = ("max_hops", "max_stretch", "max_delay", "max_flow_hops")


class Condition(NamedTuple):
    """A paper `needs` something of every request. `fault` describes those for which `breaks` is true."""

    needs: str
    breaks: Callable[[Task], bool]
    fault: str


def can_share_a_node(task: Task) -> bool:
    """Return whether some node could host two of the request's functions, were they not kept apart."""
    hosts = [sites[:, 0] for stage, sites in zip(task.stages, task.sites, strict=True) if stage.function]
    return bool(hosts) and len(np.unique(np.concatenate(hosts))) < sum(map(len, hosts))


def _is_chain_with_ends(task: Task) -> bool:
    request = task.request
    return request.kind == "chain" and request.source is not None and request.target is not None


def _is_service_cactus(task: Task) -> bool:
    """Return whether it meets Rost and Schmid's Definition 37, which is narrower than the search's cactus."""
    if task.request.kind != "graph":
        return task.request.kind == "chain"
    has_opposite_flows = any((end, start) in task.ends for start, end in task.ends)
    return not has_opposite_flows and not spanning_cactus(task).loose


def _has_limit(task: Task, names: tuple[str, ...]) -> bool:
    has_flow_delays = "max_delay" in names and bool(task.flow_delays)
    return has_flow_delays or any(getattr(task.request, name) is not None for name in names)


def _takes_more_than_load(task: Task) -> bool:
    functions = [stage for stage in task.stages if stage.function]
    has_instances = any(task.resources.instances_of(stage.function) is not None for stage in functions)
    return has_instances or any(any((stage.needs or {}).values()) for stage in functions)


def _may_open_a_site(task: Task) -> bool:
    nodes = task.resources.network.nodes
    hosts = (sites[:, 0] for stage, sites in zip(task.stages, task.sites, strict=True) if stage.function)
    return bool(task.resources.opened_nodes) and any(nodes[at].fixed_cost for each in hosts for at in each)


STAYS = Condition(
    "requests that stay for ever", lambda task: task.request.duration is not None, "with a duration"
)
_CHAIN_WITH_ENDS = Condition(
    "chains from a source to a target", lambda task: not _is_chain_with_ends(task), "of another shape"
)
_NO_LIMIT = Condition(
    "no limit on hops, stretch or delay", lambda task: _has_limit(task, _LIMITS), "with one"
)
# Separating functions that have no host in common rules nothing out.
_NO_SEPARATION = Condition(
    "no rule that separates functions",
    lambda task: task.separate is not None and can_share_a_node(task),
    "with one",
)

_ONLY_LOAD = Condition(
    "functions that are a load on one number", _takes_more_than_load, "with instances or further resources"
)
NO_FIXED_COST = Condition("costs in proportion to load", _may_open_a_site, "that may pay a site's fixed cost")
# Few scenarios have such things, so these are mentioned only where they are broken.
SELDOM_BROKEN = (_ONLY_LOAD, NO_FIXED_COST)

LUKOVSZKI_SCHMID = (
    STAYS,
    _ONLY_LOAD,
    _CHAIN_WITH_ENDS,
    Condition(
        "no limit but on the whole route's hops or stretch",
        lambda task: _has_limit(task, ("max_delay", "max_flow_hops")),
        "with another",
    ),
    _NO_SEPARATION,
)
GAO_ROUSKAS = (STAYS, _ONLY_LOAD, _CHAIN_WITH_ENDS, _NO_LIMIT, _NO_SEPARATION)
ROST_SCHMID = (
    STAYS,
    _ONLY_LOAD,
    Condition(
        "chains, or cactus graphs with no two flows opposite",
        lambda task: not _is_service_cactus(task),
        "of another shape",
    ),
    _NO_LIMIT,
    _NO_SEPARATION,
    Condition(
        "flows that may use any link",
        lambda task: any(flow.links is not None for flow in task.flows),
        "with a list of links",
    ),
)
EVEN_ROST_SCHMID = (
    STAYS,
    _ONLY_LOAD,
    Condition("chains or choices", lambda task: task.request.kind == "graph", "of another shape"),
    _NO_LIMIT,
    _NO_SEPARATION,
)
