"""Decisions and loads as CSV."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from math import inf

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.footprint import footprint_of
from scfp_gui.engine.resources import Resources
from scfp_gui.model import Route, Run, Scenario
from scfp_gui.model.delays import total_delay

Row = Sequence[object]

# An id that could be taken for a separator in the cells of hosts and routes, or would not show there.
_NEEDS_QUOTES = re.compile(r'[\s";\x00-\x1f]|:\Z|\A>\Z')


def csv_bytes(rows: Iterable[Row], delimiter: str = ",") -> bytes:
    """Write rows as UTF-8, with a mark if there is more than ASCII, for spreadsheets to recognise it."""
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([_harmless(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")


def _harmless(cell: object) -> object:
    """Put an apostrophe before text that a spreadsheet would run as a formula.

    Text that starts with an apostrophe gets one too, so that a reader can always drop the first.
    """
    is_risky = isinstance(cell, str) and (
        cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r", "'"))
    )
    return f"'{cell}" if is_risky else cell


def decision_rows(scenario: Scenario, run: Run) -> Iterator[Row]:
    """Yield the headings, and a row for each request."""
    resources = Resources.of(scenario)
    decisions = {decision.request: decision for decision in run.decisions}
    has_services = bool(scenario.service_names)
    yield (
        "request",
        "arrival",
        "duration",
        "profit",
        "accepted",
        "reason",
        "hops",
        "delay",
        "cost",
        "hosts",
        "routes",
        *["service"] * has_services,
        *["moved", "dropped_at"] * bool(scenario.failures),
    )
    for index, request in enumerate(scenario.requests):
        decision = decisions[request.id]
        known = (
            request.id,
            scenario.lifetime(index)[0],
            request.duration,
            request.profit,
            int(decision.accepted),
        )
        occasional: list[object] = [request.service] * has_services
        if scenario.failures:
            moves = sum(not change.dropped for change in decision.changes)
            occasional += [moves, decision.changes[-1].time if decision.is_dropped else None]
        if not decision.accepted:
            yield *known, decision.reason, None, None, None, None, None, *occasional
            continue
        footprint = footprint_of(resources, request, decision)
        routes = decision.routes or ()
        delay = total_delay(scenario.network, request, decision)
        placed = (decision.hosts or {}).items()
        hosts = "; ".join(f"{_id_text(stage)}: {_id_text(node)}" for stage, node in placed)
        paths = "; ".join(map(_route_text, routes))
        yield *known, None, footprint.hops, delay, footprint.cost, hosts, paths, *occasional


def _route_text(route: Route) -> str:
    flow = f"{_id_text(route.source)} > {_id_text(route.target)}:"
    return " ".join([flow, *map(_id_text, route.links)])


def _id_text(name: str) -> str:
    return json.dumps(name, ensure_ascii=False) if _NEEDS_QUOTES.search(name) else name


def load_rows(scenario: Scenario, loads: Floats) -> Iterator[Row]:
    """Yield the headings, and a row for each link, node, pool, further resource and function's instances."""
    network = scenario.network
    resources = Resources.of(scenario)
    names: list[Row] = [("link", link.id, None, link.source, link.target, None) for link in network.links]
    names += [("node", node.id, node.label, None, None, None) for node in network.nodes]
    of_nodes = {
        "pool": resources.pool_keys,
        "resource": resources.further_keys,
        "instances": resources.instance_keys,
    }
    for kind, keys in of_nodes.items():
        names += [
            (kind, network.nodes[at].id, network.nodes[at].label, None, None, name) for at, name in keys
        ]
    capacities = resources.capacity.copy()
    groups = resources.instances
    capacities[groups] = resources.steps.count(loads[groups], groups) * resources.steps.size[groups]
    yield "kind", "id", "label", "source", "target", "function", "capacity", "load", "utilisation"
    # The sites' counts of functions come last, and have no name here.
    for name, capacity, load in zip(names, capacities.tolist(), loads.tolist(), strict=False):
        utilisation = load / capacity if 0 < capacity < inf else None
        yield *name, None if capacity == inf else capacity, load, utilisation
