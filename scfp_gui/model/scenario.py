"""A scenario, which is a network and its requests, and its file."""

from functools import cached_property
from math import inf, nextafter
from typing import Annotated, Any, Literal

from msgspec import field

from scfp_gui.model.amounts import amount_text
from scfp_gui.model.decimals import sum_as_written
from scfp_gui.model.errors import InputError, located
from scfp_gui.model.failure import Failure
from scfp_gui.model.fields import About, added_fields
from scfp_gui.model.files import FilePath, write_atomically
from scfp_gui.model.json_reader import parse_document, read_text
from scfp_gui.model.json_writer import format_document
from scfp_gui.model.limits import MAX_FAILURES, MAX_REQUESTS, check_count
from scfp_gui.model.network import Link, Network, Node, Offer
from scfp_gui.model.record import Record, check_amount, check_id, check_unique, freeze_lists
from scfp_gui.model.request import Flow, Request, Stage
from scfp_gui.model.run import Objective
from scfp_gui.model.service import Service
from scfp_gui.model.units import PLAIN, Units

FORMAT = "scfp-scenario"
VERSION = 2  # the newest that can be read


class SavedSettings(Record, frozen=True):
    """What the window last had chosen, and reopens on. Only the window reads it."""

    algorithm: str | None = None
    objective: Objective | None = None
    parameters: dict[str, Any] = {}  # noqa: RUF012  (msgspec copies it for each instance)
    seed: int = 0
    time_limit: float | None = None
    extra: Any = None

    def __post_init__(self) -> None:
        check_amount("seed", self.seed)
        check_amount("time_limit", self.time_limit)


class Scenario(Record, frozen=True, dict=True):
    """A network and the requests made of it. Its `units`, `settings` and `services` change no result."""

    network: Network = field(default_factory=Network)
    requests: tuple[Request, ...] = ()
    name: Annotated[str, About("Name", "The scenario's name", "untitled", affects_results=False)] = ""
    extra: Any = None
    units: Units = PLAIN
    settings: SavedSettings | None = None
    services: dict[str, Service] = {}  # noqa: RUF012  (msgspec copies it for each instance)
    failures: tuple[Failure, ...] = ()

    def __post_init__(self) -> None:
        freeze_lists(self, "requests", "failures")
        self._check_failures()
        check_count(len(self.requests), MAX_REQUESTS, "requests")
        check_unique([request.id for request in self.requests], "requests")
        for name in self.services:
            check_id("a service's name", name)
        for index, request in enumerate(self.requests):
            try:
                self._check_request(index, request)
            except InputError as error:
                raise InputError(f'request "{request.id}": {error}') from None

    @cached_property
    def needed_resources(self) -> tuple[str, ...]:
        """The further resources that requests name, sorted."""
        names = {name for request in self.requests if request.needs for name in request.needs}
        stages = (stage for request in self.requests if request.stages for stage in request.stages)
        return tuple(sorted(names.union(*(stage.needs for stage in stages if stage.needs))))

    @cached_property
    def service_names(self) -> tuple[str, ...]:
        """The services that requests are labelled with: the defined ones in their order, then the others."""
        used = {request.service for request in self.requests if request.service}
        return (*(name for name in self.services if name in used), *sorted(used - self.services.keys()))

    def lifetime(self, index: int) -> tuple[float, float]:
        """Return when a request arrives and when it leaves, which may be never (infinity).

        Times add up as they are written, so one that arrives at 0.1 and stays for 0.2 has left at 0.3.

        Args:
            index: The request's position in `requests`.
        """
        start = self._arrival(index)
        duration = self.requests[index].duration
        if duration is None:
            return start, inf
        # However short its stay, a request leaves after it has arrived.
        return start, max(sum_as_written(start, duration), nextafter(start, inf))

    def save(self, path: FilePath) -> None:
        """Write the scenario's file.

        Args:
            path: Where to write it. By custom the name ends in `.scfp.json`.

        Raises:
            InputError: If the file could not be opened again, as when it is too large.
            OSError: If writing fails. An older file is left whole.
        """
        network = self.network
        catalogue = {"functions": network.functions} if network.functions else {}
        body = {"directed": network.directed, **catalogue, "nodes": network.nodes, "links": network.links}
        newer = self._fields_of_version_2()
        failures = {"failures": self.failures} if self.failures else {}
        document = {
            "format": FORMAT,
            # So that earlier releases can open what they understand.
            "version": 2 if newer or catalogue or failures or self._has_parts_of_version_2() else 1,
            "name": self.name,
            **newer,
            "network": _with_extra(body, network.extra),
            "requests": self.requests,
            **failures,
        }
        write_atomically(path, format_document(_with_extra(document, self.extra)))

    def _fields_of_version_2(self) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        if self.units != PLAIN:
            fields["units"] = self.units
        if self.settings is not None:
            fields["settings"] = self.settings
        if self.services:
            fields["services"] = self.services
        return fields

    def _has_parts_of_version_2(self) -> bool:
        nodes = self.network.nodes
        graphs = [request for request in self.requests if request.stages]
        parts = {
            Node: nodes,
            Link: self.network.links,
            Offer: [offer for node in nodes for offer in node.functions.values()],
            Request: self.requests,
            Stage: [stage for request in graphs for stage in request.stages],
            Flow: [flow for request in graphs for flow in request.flows],
        }
        return any(
            getattr(record, name) != default
            for kind, records in parts.items()
            for name, default in added_fields(kind)
            for record in records
        )

    def _arrival(self, index: int) -> float:
        arrival = self.requests[index].arrival
        return float(index) if arrival is None else arrival

    def _check_failures(self) -> None:
        check_count(len(self.failures), MAX_FAILURES, "failures")
        check_unique([failure.id for failure in self.failures], "failures")
        for failure in self.failures:
            for noun, ids, known in (
                ("link", failure.links, self.network.link_index),
                ("node", failure.nodes, self.network.node_index),
            ):
                if unknown := [each for each in ids if each not in known]:
                    raise InputError(f'failure "{failure.id}": "{unknown[0]}" is not a {noun}')

    def _check_request(self, index: int, request: Request) -> None:
        nodes = self.network.node_index
        for role, node in (("source", request.source), ("target", request.target)):
            if node is not None and node not in nodes:
                raise InputError(f'its {role} "{node}" is not a node')
        for stage in request.stages:
            for host in stage.hosts or ():
                if host not in nodes:
                    raise InputError(f'stage "{stage.id}": the host "{host}" is not a node')
        for flow in request.flows:
            for link in flow.links or ():
                if link not in self.network.link_index:
                    raise InputError(f'flow {flow.source} → {flow.target}: "{link}" is not a link')
        if request.duration is not None:
            start = self._arrival(index)
            if start + request.duration == start:
                duration = amount_text(request.duration)
                raise InputError(
                    f"duration {duration} is lost in rounding beside arrival {amount_text(start)}"
                )


class ScenarioFile(Record, frozen=True):
    """The layout of a scenario file."""

    format: Literal["scfp-scenario"]
    version: Literal[1, 2]
    network: Network
    requests: tuple[Request, ...] = ()
    name: str = ""
    extra: Any = None
    units: Units = PLAIN
    settings: SavedSettings | None = None
    services: dict[str, Service] = {}  # noqa: RUF012  (msgspec copies it for each instance)
    failures: tuple[Failure, ...] = ()


def load(path: FilePath) -> Scenario:
    """Read a scenario's file.

    Args:
        path: A file from `Scenario.save`, of this release or an earlier one.

    Returns:
        The scenario.

    Raises:
        InputError: If it cannot be read. The message names the file, the place and the cause.

    Examples:
        >>> Scenario(name="Empty").save("empty.scfp.json")
        >>> load("empty.scfp.json").name
        'Empty'
    """
    with located(path):
        return parse_scenario(read_text(path))


def parse_scenario(text: str) -> Scenario:
    """Read a scenario from its file's text. Raises InputError."""
    file = parse_document(text, ScenarioFile, FORMAT, VERSION)
    return Scenario(**{name: getattr(file, name) for name in Scenario.__struct_fields__})


def _with_extra(fields: dict[str, Any], extra: Any) -> dict[str, Any]:
    return fields if extra is None else {**fields, "extra": extra}
