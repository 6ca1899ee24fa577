"""Failures at random, from a mean time between them and a mean time to repair."""

from collections.abc import Iterator
from itertools import count, islice
from random import Random
from typing import Annotated, Literal

from msgspec import Meta

from scfp_gui.model import Failure, InputError, Network, Scenario, replace
from scfp_gui.model.decimals import to_digits
from scfp_gui.model.limits import MAX_FAILURES
from scfp_gui.model.parameters import Parameters, amount_of

Time = Annotated[float, Meta(gt=0, le=1e15)] | None
Members = tuple[tuple[str, ...], tuple[str, ...]]  # links and nodes

_USUAL_COUNT = 10
_USUAL_REPAIR = 0.05  # of the span
_DIGITS = 9


class Breakdowns(Parameters, frozen=True, kw_only=True):
    """Each link, node or risk group is up and down by turns, for exponential times, on its own."""

    of: Annotated[
        Literal["links", "nodes", "links and nodes", "risk groups"],
        Meta(title="What fails", description="Each of these fails on its own."),
    ] = "links"
    time_between: Annotated[
        Time,
        Meta(
            title="Time between failures",
            extra=amount_of("time"),
            description="The mean time that each one stays up. If not set, so that about ten fail in all.",
        ),
    ] = None
    time_to_repair: Annotated[
        Time,
        Meta(
            title="Time to repair",
            extra=amount_of("time"),
            description="The mean time that it stays down. If not set, a twentieth of the span.",
        ),
    ] = None
    until: Annotated[
        Time,
        Meta(
            title="Until",
            extra=amount_of("time"),
            description="No failure starts later. If not set, the last arrival.",
        ),
    ] = None
    append: Annotated[bool, Meta(title="Append", description="Keep the failures that are there.")] = False
    seed: Annotated[int, Meta(title="Seed", description="The same seed gives the same failures.", ge=0)] = 0

    def apply(self, scenario: Scenario) -> Scenario:
        """Return the scenario with failures from its first arrival on.

        Args:
            scenario: Its requests give the span of time.

        Raises:
            InputError: If there is no span or nothing to fail, or there would be too many failures.
        """
        arrivals = [scenario.lifetime(index)[0] for index in range(len(scenario.requests))]
        first = min(arrivals, default=0.0)
        last = max(arrivals, default=0.0) if self.until is None else self.until
        if last <= first:
            raise InputError("the requests span no time, so give a time `until` after their first arrival")
        candidates = self._candidates(scenario.network)
        if not candidates:
            raise InputError(f"the network has no {self.of}")
        up = self.time_between or (last - first) * len(candidates) / _USUAL_COUNT
        down = self.time_to_repair or (last - first) * _USUAL_REPAIR
        spells = (
            (start, duration, members)
            for name, members in candidates.items()
            for start, duration in _spells(Random(f"{self.seed} {name}"), first, last, up, down)
        )
        kept = scenario.failures if self.append else ()
        drawn = sorted(islice(spells, MAX_FAILURES + 1))
        if len(kept) + len(drawn) > MAX_FAILURES:
            raise InputError(f"that would be over {MAX_FAILURES:,} failures; give a longer time between them")
        taken = {failure.id for failure in kept}
        names = (name for number in count(1) if (name := f"f{number}") not in taken)
        failures = (Failure(next(names), start, duration, *members) for start, duration, members in drawn)
        return replace(scenario, failures=(*kept, *failures))

    def _candidates(self, network: Network) -> dict[str, Members]:
        if self.of == "risk groups":
            groups = network.risk_groups.items()
            return {f"risk {name}": (tuple(links), tuple(nodes)) for name, (links, nodes) in groups}
        candidates: dict[str, Members] = {}
        if "links" in self.of:
            candidates |= {f"link {link.id}": ((link.id,), ()) for link in network.links}
        if "nodes" in self.of:
            candidates |= {f"node {node.id}": ((), (node.id,)) for node in network.nodes}
        return candidates


def _spells(
    random: Random, first: float, last: float, up: float, down: float
) -> Iterator[tuple[float, float]]:
    """Yield the start and the duration of one thing's failures."""
    digits = _DIGITS + len(str(int(last / (last - first))))  # more where times are large beside their span
    time = first
    while (start := to_digits(time + random.expovariate(1 / up), digits)) <= last:
        duration = to_digits(max(random.expovariate(1 / down), 10.0 ** (2 - digits) * start), 4)
        yield start, duration
        time = start + duration
