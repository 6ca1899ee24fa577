"""Choices and cacti made from chains."""

from typing import Literal

from scfp_gui.model import Flow, Request, Stage, replace
from scfp_gui.model.limits import MAX_STAGES

_ALL_IN_ONE_LOAD = 1.5  # times the chain's total
_SIDE_FLOW = 0.5  # of the bandwidth that leaves the first function


def reshaped(
    chain: Request, shape: Literal["chain", "choice", "cactus"], max_flow_delay: float | None = None
) -> Request:
    """Return a chain as a choice or a cactus.

    One with fewer than two functions stays as it is, and so does a free one that is to be a choice.
    """
    if shape == "chain" or len(chain.chain) < 2:
        return chain
    stages, flows = chain.parts()
    functions = [stage for stage in stages if stage.function]
    first = functions[0]
    last = functions[-1]
    if shape == "cactus":
        # Two neighbours are already joined one way, so their second flow goes back.
        ends = (first.id, last.id) if len(functions) > 2 else (last.id, first.id)
        flows += (Flow(*ends, _SIDE_FLOW * flows[stages.index(first)].bandwidth),)
    elif chain.source is None or len(stages) == MAX_STAGES:
        return chain
    else:
        load = _ALL_IN_ONE_LOAD * sum(stage.load for stage in functions)
        needs = {name: sum((stage.needs or {})[name] for stage in functions) for name in first.needs or ()}
        stages += (Stage("all", first.function, load, needs=needs),)
        flows += (Flow("source", "all", flows[0].bandwidth), Flow("all", "target", flows[-1].bandwidth))
    if max_flow_delay is not None:
        flows = tuple(replace(flow, max_delay=max_flow_delay) for flow in flows)
    return with_parts(chain, "graph" if shape == "cactus" else "choice", stages, flows)


def with_parts(
    chain: Request, kind: Literal["graph", "choice"], stages: tuple[Stage, ...], flows: tuple[Flow, ...]
) -> Request:
    """Return a request that has these stages and flows in place of its chain."""
    return replace(
        chain,
        kind=kind,
        source=None,
        target=None,
        chain=(),
        load=1.0,
        bandwidth=1.0,
        needs=None,
        stages=stages,
        flows=flows,
    )
