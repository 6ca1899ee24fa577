"""Checking that what became of each request keeps to the failures."""

from collections import defaultdict
from collections.abc import Iterator
from math import inf

from scfp_gui.engine.decision_rules import DecisionRules
from scfp_gui.model import Decision, Failure, Scenario
from scfp_gui.model.amounts import amount_text


class HistoryRules:
    """Checks accepted requests' changes from their ids, with no help from the replay."""

    def __init__(self, scenario: Scenario, rules: DecisionRules) -> None:
        self._scenario = scenario
        self._rules = rules
        self._failures_of: dict[tuple[str, str], list[Failure]] = defaultdict(list)
        for failure in scenario.failures:
            for link in failure.links:
                self._failures_of["link", link].append(failure)
            for node in failure.nodes:
                self._failures_of["node", node].append(failure)

    def first_fault(self, index: int, decision: Decision) -> str | None:
        """Say which rule is broken first by a request whose first embedding is valid, or return None."""
        if not (self._failures_of or decision.changes):
            return None
        return next(self._faults(index, decision), None)

    def _faults(self, index: int, decision: Decision) -> Iterator[str]:
        # Each check relies on those before it having passed.
        since, leaves = self._scenario.lifetime(index)
        held = decision.at(-inf)
        for change in decision.changes:
            when = f"at time {amount_text(change.time, 15)}"
            if held is None:
                yield f"it changes {when}, after it was dropped"
                return
            if not since < change.time < leaves:
                yield f"its change {when} is out of order, or outside its stay"
            yield from self._uses_what_is_down(held, since, change.time)
            if all(failure.start != change.time for failure in self._failures_on(held)):
                yield f"it changes {when}, though no failure hits it then"
            since = change.time
            held = decision.at(since)
            if held and (fault := self._rules.first_fault(self._scenario.requests[index], held)):
                yield f"after its change {when}, {fault}"
        if held:
            yield from self._uses_what_is_down(held, since, leaves)

    def _uses_what_is_down(self, held: Decision, since: float, until: float) -> Iterator[str]:
        for failure in self._failures_on(held):
            if failure.start < until and since < failure.end:
                yield f'it uses what is down in failure "{failure.id}"'

    def _failures_on(self, held: Decision) -> Iterator[Failure]:
        links = [self._scenario.network.link(link) for route in held.routes or () for link in route.links]
        ends = (end for link in links for end in (link.source, link.target))
        used = [("link", link.id) for link in links]
        used += [("node", node) for node in dict.fromkeys((*(held.hosts or {}).values(), *ends))]
        return (failure for key in used for failure in self._failures_of.get(key, ()))
