"""Requests: stages joined by flows, in three shapes."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Any, Literal

from msgspec.structs import force_setattr, replace

from scfp_gui.model import shapes
from scfp_gui.model.errors import InputError
from scfp_gui.model.fields import About, check_fields
from scfp_gui.model.limits import MAX_STAGES, check_count
from scfp_gui.model.named_amounts import Amounts as Amounts
from scfp_gui.model.record import Record, check_amount, check_id, check_unique, freeze_lists

Kind = Literal["chain", "choice", "graph"]
Separation = Literal["adjacent", "all"]


class Stage(Record, frozen=True, gc=False):
    """A function to place or, without one, an endpoint that takes no load. `hosts` narrows where."""

    id: str
    function: str | None = None
    load: Annotated[float, About("Load", "What its function takes of the host", dimension="load")] = 1.0
    hosts: tuple[str, ...] | None = None
    extra: Any = None
    needs: Annotated[
        dict[str, float] | None,
        About("Needs", "What it takes of further resources, such as ram=2", "nothing", is_advanced=True),
    ] = None

    def __post_init__(self) -> None:
        freeze_lists(self, "hosts")
        check_id("id", self.id)
        check_fields(self)
        if self.function is not None:
            check_id("function", self.function)
        elif self.needs:
            raise InputError("needs belongs to a stage with a function; an endpoint takes nothing")


class Flow(Record, frozen=True, gc=False):
    """Traffic from one stage to another, on one loop-free path. `links` narrows which it may use."""

    source: str
    target: str
    bandwidth: Annotated[
        float, About("Bandwidth", "What it takes of each link", unit="Mbit/s", dimension="bandwidth")
    ] = 1.0
    links: tuple[str, ...] | None = None
    extra: Any = None
    max_delay: Annotated[
        float | None,
        About("Max delay (ms)", "The longest that its own links may take", unit="ms", dimension="delay"),
    ] = None

    def __post_init__(self) -> None:
        freeze_lists(self, "links")
        check_fields(self)


class Request(Record, frozen=True, gc=False):
    """A chain (`source` to `bandwidth`, and `needs`), or a choice or graph (`stages` and `flows`).

    `parts` gives the stages and flows of any shape. Without an `arrival`, a request arrives at its
    index in the scenario; without a `duration`, it stays for ever.
    """

    id: str
    kind: Kind = "chain"
    arrival: Annotated[
        float | None,
        About(
            "Arrival",
            "When it arrives",
            "its index",
            aliases=("arrivaltime", "starttime", "time"),
            dimension="time",
        ),
    ] = None
    duration: Annotated[
        float | None,
        About(
            "Duration", "How long it stays", "for ever", aliases=("lifetime", "holdingtime"), dimension="time"
        ),
    ] = None
    profit: Annotated[float, About("Profit", "Earned if it is accepted", aliases=("revenue", "benefit"))] = (
        1.0
    )
    source: str | None = None
    target: str | None = None
    chain: tuple[str, ...] = ()
    load: Amounts = 1.0
    bandwidth: Amounts = 1.0
    stages: tuple[Stage, ...] = ()
    flows: tuple[Flow, ...] = ()
    max_hops: Annotated[int | None, About("Max hops", "The most links on its whole route")] = None
    max_delay: Annotated[
        float | None,
        About(
            "Max delay (ms)",
            "The longest that its whole route may take",
            unit="ms",
            aliases=("maxlatency",),
            dimension="delay",
        ),
    ] = None
    max_stretch: Annotated[
        float | None, About("Max stretch", "The most hops, as a multiple of the fewest")
    ] = None
    max_flow_hops: Annotated[int | None, About("Max flow hops", "The most links on each flow's path")] = None
    separate: Separation | None = None
    extra: Any = None
    needs: dict[str, Amounts] | None = None
    service: Annotated[
        str | None,
        About(
            "Service",
            "A label by which results are grouped",
            aliases=("servicetype", "servicename"),
            affects_results=False,
            is_advanced=True,
        ),
    ] = None

    def __post_init__(self) -> None:
        freeze_lists(self, "chain", "load", "bandwidth", "stages", "flows")
        check_id("id", self.id)
        check_fields(self)
        if self.duration == 0:
            raise InputError("duration must be above zero; leave it out for a request that stays for ever")
        if self.separate not in (None, "adjacent", "all"):
            raise InputError(f'separate must be "adjacent" or "all", not {self.separate!r}')
        if self.kind == "chain":
            self._check_chain()
        elif self.kind in ("choice", "graph"):
            self._check_listed_parts()
        else:
            raise InputError(f'kind must be "chain", "choice" or "graph", not {self.kind!r}')

    def parts(self) -> tuple[tuple[Stage, ...], tuple[Flow, ...]]:
        """Return the stages and flows, with a chain written out as `source`, `1`, `2`, …, `target`."""
        if self.kind != "chain":
            return self.stages, self.flows
        loads = _spread(self.load, len(self.chain))
        stages = [Stage(str(index + 1), name, loads[index]) for index, name in enumerate(self.chain)]
        if self.needs:
            stages = [replace(stage, needs=self._needs_of(index)) for index, stage in enumerate(stages)]
        if self.source is not None:
            stages.insert(0, Stage("source", hosts=(self.source,)))
        if self.target is not None:
            stages.append(Stage("target", hosts=(self.target,)))
        widths = _spread(self.bandwidth, len(stages) - 1)
        flows = [Flow(a.id, b.id, width) for (a, b), width in zip(pairwise(stages), widths, strict=True)]
        return tuple(stages), tuple(flows)

    def _needs_of(self, function: int) -> dict[str, float]:
        needs = self.needs or {}
        return {name: _spread(amounts, len(self.chain))[function] for name, amounts in needs.items()}

    def _check_chain(self) -> None:
        if self.stages or self.flows:
            raise InputError('stages and flows need "kind": "choice" or "kind": "graph"')
        stage_count = len(self.chain) + (self.source is not None) + (self.target is not None)
        if not stage_count:
            raise InputError("a chain needs a source, a target or a function")
        check_count(stage_count, MAX_STAGES, "stages")
        for function in self.chain:
            check_id("a function's name", function)
        check_amounts("load", self.load, len(self.chain), "function")
        check_amounts("bandwidth", self.bandwidth, stage_count - 1, "flow")
        if self.needs is not None:
            force_setattr(self, "needs", checked_needs(self.needs, len(self.chain)))
        if self.max_stretch is not None and (self.source is None or self.target is None):
            raise InputError("max_stretch needs both a source and a target")

    def _check_listed_parts(self) -> None:
        for name, absent in (
            ("source", None),
            ("target", None),
            ("chain", ()),
            ("load", 1),
            ("bandwidth", 1),
        ):
            if getattr(self, name) != absent:
                raise InputError(f"{name} belongs to a chain; a {self.kind} lists its stages and flows")
        if self.needs:
            raise InputError(f"needs belongs to a chain; a {self.kind} gives each stage its own")
        check_count(len(self.stages), MAX_STAGES, "stages")
        names = [stage.id for stage in self.stages]
        check_unique(names, "stages")
        ends = [(flow.source, flow.target) for flow in self.flows]
        shapes.check_flows(names, ends)
        if self.kind == "graph":
            shapes.check_connected(names, ends)
            for name in ("max_hops", "max_delay", "max_stretch"):
                if getattr(self, name) is not None:
                    raise InputError(
                        f"{name} limits the route of a chain or choice; a graph takes max_flow_hops"
                    )
            return
        order = shapes.choice_order(names, ends)
        outer = [stage for stage in self.stages if stage.id in (order[0], order[-1])]
        if self.max_stretch is not None and any(len(set(stage.hosts or ())) != 1 for stage in outer):
            raise InputError("max_stretch needs the first and last stage pinned to one node each")


def checked_needs(needs: Mapping[str, Any], length: int) -> dict[str, Amounts] | None:
    """Return a chain's needs with lists as tuples, or None if it has none. Raises InputError."""
    if not isinstance(needs, Mapping):
        raise InputError(f"needs must give an amount for each name, not {needs!r}")
    frozen = {name: tuple(value) if isinstance(value, list) else value for name, value in needs.items()}
    for name, amounts in frozen.items():
        check_id("a name in needs", name)
        check_amounts(f"needs: {name}", amounts, length, "function")
    return frozen or None


def _spread(amounts: Amounts, count: int) -> tuple[float, ...]:
    return amounts if isinstance(amounts, tuple) else (amounts,) * count


def check_amounts(name: str, amounts: Amounts, count: int, part: str) -> None:
    """Raise InputError unless this is one valid amount, or `count` of them, one for each `part`."""
    if not isinstance(amounts, tuple):
        check_amount(name, amounts)
        return
    if len(amounts) != count:
        raise InputError(f"{name} needs a single number or one for each {part} ({count}), not {len(amounts)}")
    for amount in amounts:
        check_amount(name, amount)
