"""A request as it is being typed. Unlike a Request, it may be wrong for a while."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from scfp_gui.editing.requests import unused_id
from scfp_gui.model import Flow, InputError, Request, Scenario, Stage
from scfp_gui.model.errors import located
from scfp_gui.model.named_amounts import Amounts, named_amounts_text, read_named_amounts, read_named_lists
from scfp_gui.model.request import Kind, checked_needs
from scfp_gui.ui.features.requests import spelling
from scfp_gui.ui.features.requests.spelling import Names, read_amount, read_count, read_number, spell_amounts


@dataclass(eq=False)
class StageDraft:
    """A stage whose fields are still text."""

    id: str
    function: str = ""
    load: str = "1"
    hosts: str = ""
    extra: Any = None
    needs: str = ""

    @property
    def title(self) -> str:
        """The stage's name in lists and errors."""
        return f"stage {self.id}"

    def build(self, names: Names) -> Stage:
        """Return the stage, or raise InputError."""
        with located(self.title):
            hosts = spelling.read_list(self.hosts, names.read_node)
            load = read_amount("load", self.load, names.units)
            with located("needs"):
                needs = read_named_amounts(self.needs, names.units)
            return Stage(self.id, self.function or None, load, hosts, self.extra, needs)


@dataclass(eq=False)
class FlowDraft:
    """A flow whose fields are still text. It holds its stages, so that they can be renamed."""

    source: StageDraft
    target: StageDraft
    bandwidth: str = "1"
    links: str = ""
    extra: Any = None
    max_delay: str = ""

    @property
    def title(self) -> str:
        """The flow's name in lists and errors."""
        return f"flow {self.source.id} → {self.target.id}"

    def build(self, names: Names) -> Flow:
        """Return the flow, or raise InputError."""
        with located(self.title):
            links = spelling.read_list(self.links, names.read_link)
            bandwidth = read_amount("bandwidth", self.bandwidth, names.units)
            max_delay = read_number("max_delay", self.max_delay, names.units)
            return Flow(self.source.id, self.target.id, bandwidth, links, self.extra, max_delay)


Part = StageDraft | FlowDraft


class Draft:
    """A request as text. It holds both a chain and a graph, so that trying another shape loses nothing."""

    def __init__(self, request: Request, names: Names) -> None:
        self.names = names
        self.kind = request.kind
        self.extra = request.extra
        self.id = request.id
        self.separate = request.separate
        self.arrival = spell_amounts(request.arrival, "arrival", names.units)
        self.duration = spell_amounts(request.duration, "duration", names.units)
        self.profit = spell_amounts(request.profit)
        self.max_hops = spell_amounts(request.max_hops)
        self.max_delay = spell_amounts(request.max_delay)
        self.max_stretch = spell_amounts(request.max_stretch)
        self.max_flow_hops = spell_amounts(request.max_flow_hops)
        self.source = names.spell_node(request.source) if request.source else ""
        self.target = names.spell_node(request.target) if request.target else ""
        self.chain = list(request.chain) or [stage.function for stage in request.stages if stage.function]
        self.load = spell_amounts(request.load, "load", names.units)
        self.bandwidth = spell_amounts(request.bandwidth, "bandwidth", names.units)
        self.needs = named_amounts_text(request.needs or {}, names.units)
        self.service = request.service or ""
        stages = {
            stage.id: StageDraft(
                stage.id,
                stage.function or "",
                spell_amounts(stage.load, "load", names.units),
                spelling.spell_list(stage.hosts, names.spell_node),
                stage.extra,
                named_amounts_text(stage.needs or {}, names.units),
            )
            for stage in request.stages
        }
        self.stages = list(stages.values())
        self.flows = [
            FlowDraft(
                stages[flow.source],
                stages[flow.target],
                spell_amounts(flow.bandwidth, "bandwidth", names.units),
                spelling.spell_list(flow.links),
                flow.extra,
                spell_amounts(flow.max_delay),
            )
            for flow in request.flows
        ]
        self._written_out = self._chain_fields()

    def build(self) -> Request:
        """Return the request, or raise InputError with the first thing that is wrong."""
        fields = self._build_shape()
        if self.kind != "graph":
            fields["max_hops"] = read_count("max_hops", self.max_hops)
            fields["max_delay"] = read_number("max_delay", self.max_delay, self.names.units)
            fields["max_stretch"] = read_number("max_stretch", self.max_stretch)
        if not self.id.strip():
            raise InputError("the request needs a name")
        request = Request(
            self.id,
            self.kind,
            read_number("arrival", self.arrival, self.names.units),
            read_number("duration", self.duration, self.names.units),
            read_amount("profit", self.profit),
            max_flow_hops=read_count("max_flow_hops", self.max_flow_hops),
            separate=self.separate,
            extra=self.extra,
            service=self.service if self.service.strip() else None,
            **fields,
        )
        Scenario(self.names.network, (request,))  # This checks it against the network.
        return request

    def set_kind(self, kind: Kind) -> None:
        """Change the shape. A choice or graph starts as the chain written out, unless that is unchanged."""
        leaves_chain = self.kind == "chain" and kind != "chain"
        is_written_out = bool(self.stages) and self._written_out == self._chain_fields()
        if leaves_chain and not is_written_out:
            self._write_out_chain()
        self.kind = kind

    def set_chain(self, chain: list[str], origins: list[int | None]) -> None:
        """Replace the chain. `origins` gives each function's old place, so that its load can follow it."""
        loads = spelling.split(self.load)
        if len(loads) == len(self.chain) > 1:
            self.load = ", ".join("1" if origin is None else loads[origin] for origin in origins) or "1"
        widths = spelling.split(self.bandwidth)
        if len(widths) > 1:
            count = max(1, len(widths) + len(chain) - len(self.chain))
            self.bandwidth = ", ".join(_one_each(self.bandwidth, count))
        if needs := self._needs_by_function():
            moved = {name: _following(amounts, origins) for name, amounts in needs.items()}
            self.needs = named_amounts_text(moved, self.names.units) if chain else ""
        self.chain = chain

    def use_service(self, name: str) -> None:
        """Become a typical request of one of the scenario's services."""
        service = self.names.services[name]
        units = self.names.units
        self.service = name
        self.chain = list(service.chain)
        self.load = spell_amounts(service.load, "load", units)
        self.bandwidth = spell_amounts(service.bandwidth, "bandwidth", units)
        self.needs = named_amounts_text(service.needs or {}, units)
        self.max_delay = spell_amounts(service.max_delay)
        self.profit = spell_amounts(service.profit)

    @property
    def has_needs(self) -> bool:
        """Whether it names any further resource, or its network does."""
        return bool(
            self.needs or any(stage.needs for stage in self.stages) or self.names.network.resource_names
        )

    def add_stage(self, after: StageDraft | None = None) -> StageDraft:
        """Add an endpoint with a new name, and a flow to it from `after`."""
        stage = StageDraft(unused_id({stage.id for stage in self.stages}, "s1"))
        self.stages.append(stage)
        if after:
            self.add_flow(after, stage)
        return stage

    def add_flow(self, source: StageDraft, target: StageDraft) -> FlowDraft:
        """Return the flow between two stages, adding it unless it is there already."""
        flow = next((flow for flow in self.flows if (flow.source, flow.target) == (source, target)), None)
        if flow is None:
            flow = FlowDraft(source, target)
            self.flows.append(flow)
        return flow

    def remove(self, part: Part) -> None:
        """Remove a flow, or a stage with its flows."""
        self.stages = [stage for stage in self.stages if stage is not part]
        self.flows = [flow for flow in self.flows if part not in (flow, flow.source, flow.target)]

    def follow_network(self, names: Names) -> None:
        """Go on meaning the same nodes after they are relabelled."""
        old = self.names
        self.names = names
        untouched = self._written_out == self._chain_fields()
        if self.source:
            self.source = names.respell(self.source, old)
        if self.target:
            self.target = names.respell(self.target, old)
        for stage in self.stages:
            stage.hosts = spelling.join(names.respell(host, old) for host in spelling.split(stage.hosts))
        if untouched:
            self._written_out = self._chain_fields()

    def _build_shape(self) -> dict[str, Any]:
        if self.kind != "chain":
            return {
                "stages": [stage.build(self.names) for stage in self.stages],
                "flows": [flow.build(self.names) for flow in self.flows],
            }
        fields: dict[str, Any] = {"chain": self.chain}
        for role, text in (("source", self.source), ("target", self.target)):
            with located(role):
                fields[role] = self.names.read_node(text) if text.strip() else None
        fields["load"] = spelling.read_amounts("load", self.load, self.names.units)
        fields["bandwidth"] = spelling.read_amounts("bandwidth", self.bandwidth, self.names.units)
        with located("needs"):
            fields["needs"] = read_named_lists(self.needs, self.names.units)
        return fields

    def _needs_by_function(self) -> dict[str, Amounts] | None:
        """Return the chain's needs, or None while they are not valid."""
        try:
            return checked_needs(read_named_lists(self.needs, self.names.units), len(self.chain))
        except InputError:
            return None

    def _needs_of(self, place: int) -> str:
        needs = self._needs_by_function()
        if needs is None:
            return self.needs
        own = {name: each[place] if isinstance(each, tuple) else each for name, each in needs.items()}
        return named_amounts_text(own, self.names.units)

    def _chain_fields(self) -> tuple[str, ...]:
        return self.source, self.target, self.load, self.bandwidth, self.needs, *self.chain

    def _write_out_chain(self) -> None:
        self.stages = []
        self._written_out = self._chain_fields()
        loads = _one_each(self.load, len(self.chain))
        for place, function in enumerate(self.chain):
            name = unused_id({"source", "target", *(stage.id for stage in self.stages)}, function)
            self.stages.append(StageDraft(name, function, loads[place], needs=self._needs_of(place)))
        if self.source.strip():
            self.stages.insert(0, StageDraft("source", hosts=spelling.join([self.source])))
        if self.target.strip():
            self.stages.append(StageDraft("target", hosts=spelling.join([self.target])))
        ends = list(pairwise(self.stages))
        widths = _one_each(self.bandwidth, len(ends))
        self.flows = [FlowDraft(*pair, width) for pair, width in zip(ends, widths, strict=True)]


def _following(amounts: Amounts, origins: list[int | None]) -> Amounts:
    if not isinstance(amounts, tuple):
        return amounts
    return tuple(0.0 if origin is None else amounts[origin] for origin in origins)


def _one_each(text: str, count: int) -> list[str]:
    words = spelling.split(text) or ["1"]
    return (words + words[-1:] * count)[:count]
