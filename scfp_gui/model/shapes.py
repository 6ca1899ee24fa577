"""The rules that the stages and flows of a choice or a graph must follow."""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter

from scfp_gui.model.errors import InputError

Ends = Sequence[tuple[str, str]]


def check_flows(stages: Sequence[str], flows: Ends) -> None:
    """Raise InputError unless there are stages, and the flows between them are well formed."""
    if not stages:
        raise InputError("there are no stages")
    known = set(stages)
    seen = set()
    for source, target in flows:
        for end in (source, target):
            if end not in known:
                raise InputError(f'flow {source} → {target}: "{end}" is not a stage')
        if source == target:
            raise InputError(f"flow {source} → {target} joins a stage to itself")
        if (source, target) in seen:
            raise InputError(f"flow {source} → {target} appears twice")
        seen.add((source, target))


def check_connected(stages: Sequence[str], flows: Ends) -> None:
    """Raise InputError if the flows leave a graph in pieces."""
    reached = {stages[0]}
    while crossing := [ends for ends in flows if (ends[0] in reached) != (ends[1] in reached)]:
        reached.update(*crossing)
    for stage in stages:
        if stage not in reached:
            raise InputError(f'the graph is in pieces: no flows join "{stages[0]}" and "{stage}"')


def choice_order(stages: Sequence[str], flows: Ends) -> list[str]:
    """Return a choice's stages from first to last, each after all that lead to it."""
    before: dict[str, list[str]] = {stage: [] for stage in stages}
    for source, target in flows:
        before[target].append(source)
    try:
        order = list(TopologicalSorter(before).static_order())
    except CycleError as error:
        raise InputError(f"a choice cannot have a cycle: {' → '.join(error.args[1])}") from None
    sources = {source for source, _ in flows}
    firsts = [stage for stage in stages if not before[stage]]
    lasts = [stage for stage in stages if stage not in sources]
    for which, found in (("first", firsts), ("last", lasts)):
        if len(found) > 1:
            raise InputError(f"a choice needs one {which} stage, but has {len(found)}: {', '.join(found)}")
    return order
