"""What SNDlib's two syntaxes share."""

import re
from collections.abc import Callable, Sequence

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.demands import build_requests
from scfp_gui.formats.format import Demands, Format, OnlyDemandsError
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes, RawGraph
from scfp_gui.formats.source import Source
from scfp_gui.model import Network, Scenario
from scfp_gui.model.amounts import as_number, exact_text, read_amount
from scfp_gui.model.decimals import to_digits
from scfp_gui.model.wording import counted

PATHS_DROPPED = "Admissible paths were dropped: a request may take any route."
_MODULE_PRICES = "module_prices"  # kept only until the options are known


def link_attributes(
    installed: str, routing_cost: str, modules: Sequence[str], prices: Sequence[str] = ()
) -> Attributes:
    """Return a link's capacity and cost. SNDlib writes 0 for a capacity or a cost that it does not give."""
    return {
        "capacity": read_amount("the installed capacity", installed or 0, {})[0] or None,
        "cost": read_amount("the routing cost", routing_cost or 0, {})[0] or None,
        "module_capacities": [read_amount("a module's capacity", size, {})[0] for size in modules] or None,
        _MODULE_PRICES: prices,
    }


def in_routing_units(value: str, routing_unit: str) -> str:
    """Return a demand, whose value counts routing units."""
    size = read_amount("the routing unit", routing_unit or 1, {})[0]
    if size in (0, 1):
        return value
    return exact_text(to_digits(size * read_amount("the demand", value, {})[0], 15))


def take_unit(graph: RawGraph, unit: str) -> None:
    """Note the unit that a file states, and give it to the demands and the links if it is a rate."""
    graph.notes.append(f"The file's unit is {unit}.")
    if rate := re.fullmatch(r"([KMGT]?)BITPERSEC", unit):
        for demand in graph.demands:
            if as_number(demand.attributes["demand"]) is not None:
                demand.attributes["demand"] += f" {rate[1]}bit/s"
        for link in graph.links if rate[1] != "M" else ():
            link.attributes["capacity_unit"] = f"{rate[1]}bit/s" if link.attributes["capacity"] else None


def _take_module_prices(graph: RawGraph, options: ImportOptions) -> None:
    """Drop the modules' prices, unless each link's smallest module is to be its upgrade."""
    for link in graph.links:
        attributes = link.attributes
        prices = attributes.pop(_MODULE_PRICES, ())
        if options.fill == "upgrade" and prices:
            costs = [read_amount("a module's cost", price or 0, {})[0] for price in prices]
            size, cost = min(zip(attributes["module_capacities"], costs, strict=False))
            attributes["upgrade"] = {"capacity": size, "cost": cost}
            attributes["capacity"] = attributes["capacity"] or 0.0
    if options.fill == "upgrade":
        graph.notes.append(
            "Each link's smallest module is its upgrade. Other costs of installing are not used."
        )
    else:
        graph.notes.append("The costs of installing links and their modules are not used.")


def sndlib_format(
    title: str, extension: str, recognises: Callable[[Source], bool], parse: Callable[[Source], RawGraph]
) -> Format:
    """Make the format of one syntax, from its parser."""

    def read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
        graph = parse(source)
        if not graph.links:
            raise OnlyDemandsError(
                "it has no links, so it is a demand matrix: give it as the demands of its network"
            )
        graph.notes.append("SNDlib does not say whether links have a direction; by default they have none.")
        _take_module_prices(graph, options)
        to_buy = [
            link
            for link in graph.links
            if link.attributes["module_capacities"] and link.attributes["capacity"] is None
        ]
        if to_buy and options.fill != "module":
            graph.notes.append(
                f"{counted(len(to_buy), 'link')} with no installed capacity list modules to buy; "
                'filling by "module" takes the largest, and by "upgrade" leaves them for a plan to buy.'
            )
        return assemble(graph, options, source.control)

    def read_demands(source: Source, network: Network, options: ImportOptions) -> Demands:
        graph = parse(source)
        requests, notes = build_requests(graph.demands, network, options)
        return requests, notes + graph.notes

    return Format(title, (extension,), recognises, read, read_demands)
