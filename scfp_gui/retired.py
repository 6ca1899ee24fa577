"""Functions and constants of earlier releases, on top of what replaced them. Only `old_names` leads here."""

# ruff: noqa: D103
from typing import Any

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.offline.dive.annealing_inputs import Moves, Options, Overloads
from scfp_gui.algorithms.offline.dive.annealing_kernel import make_moves
from scfp_gui.algorithms.paper_models import STAYS
from scfp_gui.analysis.guarantees.assumptions import Assumption, no_request
from scfp_gui.engine.search.columns import VALUE_COLUMNS
from scfp_gui.engine.search.inputs import NO_DELAYS
from scfp_gui.engine.search.kernel import search_layers
from scfp_gui.formats.field_names import names_of, value_fields
from scfp_gui.formats.layouts.reading import choose
from scfp_gui.formats.layouts.traffic import TrafficReadings
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.quantities import quantity_of
from scfp_gui.formats.raw_graph import RawDemand
from scfp_gui.formats.tables.grid import Grid
from scfp_gui.formats.tables.table import Table
from scfp_gui.model import Link, Network, Node, Request
from scfp_gui.model.fields import field_of

NODE_CAPACITY = quantity_of(field_of(Node, "capacity"), "node")
NODE_COST = quantity_of(field_of(Node, "cost"), "node")
LINK_CAPACITY = quantity_of(field_of(Link, "capacity"), "link")
LINK_DELAY = quantity_of(field_of(Link, "delay"), "link")
LINK_COST = quantity_of(field_of(Link, "cost"), "link")
AMOUNT_NAMES = {field.name: names_of(field) for field in value_fields(Request) if field.numeric}
TEXT_FIELDS = ("id", "source", "target", "label", "functions", "chain")


def matrix_demands(
    grid: Grid, network: Network, options: ImportOptions
) -> tuple[list[RawDemand], str] | None:
    """Return the demands and a note, or None if the grid is no matrix."""
    reading = choose(TrafficReadings(network, options).of(grid), options, "demand_layout")
    if reading.layout["shape"] == "list" or reading.refusal:
        return None
    demands = [
        RawDemand(place, values["source"], values["target"], {"demand": values["bandwidth"]})
        for place, values in Table(reading.tables[0][1], "requests", options).records()
    ]
    return demands, " ".join(reading.notes)


def sweep(
    arc_starts: Any, arcs: Any, dead_end: Any, link_delay: Any,
    stage_starts: Any, loads: Any, sites: Any, surcharges: Any,
    steps: Any, bandwidths: Any, listed_links: Any,
    per_unit: Any, per_use: Any, per_hop: float, growth: Any, room: Any,
    max_hops: float, max_delay: float, max_flow_hops: float,
    end_values: Any,
    labels: Any, values: Any, heap_prices: Any, heap_ties: Any, cancel: Any,
) -> Any:  # fmt: skip
    # Labels now have a further value, for which the caller's array has no column.
    wider = np.empty((len(values), VALUE_COLUMNS))
    result = search_layers(
        (arc_starts, arcs, dead_end, link_delay),
        (stage_starts, loads, sites, surcharges, steps, bandwidths, listed_links, NO_DELAYS, NO_DELAYS),
        (per_unit, per_use, per_hop, growth, room),
        (max_hops, max_delay, max_flow_hops),
        (labels, wider, heap_prices, heap_ties, cancel),
        end_values,
    )
    values[:] = wider[:, : values.shape[1]]
    return result


def anneal(
    owners: Any, costs: Any, entry_starts: Any, resources: Any, amounts: Any, spans: Any,
    proposals: Any, spare: Any, weights: Any, least_weights: Any,
    chosen: Any, best: Any, best_cost: float,
    temperature: float, moves: int, period: int, seed: int,
    rents: Any = None, tolls: Any = None,
) -> float:  # fmt: skip
    charges = np.zeros(len(costs)) if rents is None else rents
    fixed = np.zeros(spare.shape[1]) if tolls is None else tolls
    return make_moves(
        Options(owners, costs, entry_starts, resources, amounts, spans),
        Overloads(spare, weights, np.broadcast_to(least_weights, spare.shape).copy(), fixed),
        Moves(moves, proposals, period, temperature, charges, seed),
        chosen,
        best,
        best_cost,
    )


def all_permanent(batch: Batch) -> Assumption:
    return no_request(batch, *STAYS)


def all_chains(batch: Batch) -> Assumption:
    return no_request(batch, "chains", lambda task: task.request.kind != "chain", "of another shape")
