"""Which limit keeps a request out, and the best that could be had instead."""

from dataclasses import dataclass, replace
from math import fsum, inf

import numpy as np

from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import Search
from scfp_gui.engine.task import NO_LIMITS, Limits, Task
from scfp_gui.model.amounts import amount_text


@dataclass(frozen=True)
class LimitFinding:
    """The limit that stops a request even on the unlimited network.

    `embedding` is the nearest miss that the sentence speaks of.
    """

    sentence: str
    best_hops: int
    best_delay: float
    embedding: Embedding


def find_limit(search: Search, task: Task) -> LimitFinding | None:
    """Find the limit that stops a task which has an embedding only without them. Raises GaveUp."""
    resources = task.resources
    request = task.request
    limits = task.limits
    by_delay = np.zeros(len(resources))
    by_delay[resources.links] = resources.delay

    def best(prices: Prices, kept: Limits, separated: bool = True) -> Embedding | None:
        relaxed = replace(task, limits=kept, separate=task.separate if separated else None, flow_delays=())
        return search.cheapest(relaxed, prices, np.full(len(resources), inf), tries_to_improve=400)

    hops = Prices(per_hop=1)
    delay = Prices(per_use=by_delay)
    if resources.network.has_processing_delays:
        processing = [resources.processing_delays(stage.function) for stage in task.stages]
        delay = delay._replace(per_host=np.array(processing))
    kept = Limits(flow_hops=limits.flow_hops)
    separated = True
    if not best(hops, kept):
        kept = NO_LIMITS
        separated = best(hops, NO_LIMITS) is not None
    shortest = best(hops, kept, separated)
    quickest = best(delay, kept, separated)
    if shortest is None or quickest is None:
        return None

    nearest = shortest
    delay_limit = f"its limit is {amount_text(request.max_delay or 0)} ms"
    if task.flow_delays and (found := best(delay, limits)):
        nearest = found
        sentence = _slow_flow(found, task)
    elif not separated:
        which = "all its functions" if task.separate == "all" else "neighbouring functions"
        sentence = f"Too few reachable nodes offer its functions to keep {which} on different nodes."
    elif kept.flow_hops != limits.flow_hops:
        needed = int(limits.flow_hops) + 1
        while not (found := best(hops, Limits(flow_hops=needed))):
            needed += 1
        nearest = found
        sentence = f"Some flow needs {needed} hops, and each may take {request.max_flow_hops}."
    elif shortest.hops > limits.hops:
        source = (
            "limit"
            if limits.hops == request.max_hops
            else f"stretch of {amount_text(request.max_stretch or 0)}"
        )
        allowed = amount_text(limits.hops)
        sentence = f"Its shortest route takes {shortest.hops} hops, and its {source} allows {allowed}."
    elif quickest.price > limits.delay:
        nearest = quickest
        sentence = f"Its quickest route takes {_delay_text(quickest)}, and {delay_limit}."
    elif found := best(delay, limits._replace(delay=inf)):
        nearest = found
        sentence = (
            f"Either limit can be met alone, but within {amount_text(limits.hops)} hops "
            f"the quickest route takes {_delay_text(found)}, and {delay_limit}."
        )
    else:
        return None
    return LimitFinding(sentence, shortest.hops, quickest.price, nearest)


def _delay_text(embedding: Embedding) -> str:
    resources = embedding.task.resources
    stages = embedding.task.stages
    hosted = embedding.sites.items()
    processing = fsum(
        resources.processing_delays(stages[stage].function)[node] for stage, (node, _) in hosted
    )
    part = f" ({amount_text(processing)} ms of it processing)" if processing else ""
    return f"{amount_text(embedding.price)} ms{part}"


def _slow_flow(quickest: Embedding, task: Task) -> str:
    """Name the flow that is furthest over its own limit, in an embedding that keeps all the others."""
    delays = {flow: float(task.resources.delay[links].sum()) for flow, links in quickest.routes.items()}
    worst = max(delays, key=lambda flow: delays[flow] - task.flow_delays[flow])
    flow = task.flows[worst]
    limit = amount_text(flow.max_delay or 0)
    return (
        f"No embedding keeps every flow within its own limit on delay. In the quickest, {flow.source} → "
        f"{flow.target} takes {amount_text(delays[worst])} ms, and may take {limit} ms."
    )
