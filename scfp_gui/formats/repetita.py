"""REPETITA's graph and demand files. Ends are the nodes' row numbers."""

import re

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.demands import build_requests
from scfp_gui.formats.format import Demands, Format, OnlyDemandsError
from scfp_gui.formats.notes import warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import RawDemand, RawGraph, RawLink, RawNode
from scfp_gui.formats.sections import read_sections
from scfp_gui.formats.source import Source
from scfp_gui.model import InputError, Network, Scenario
from scfp_gui.model.amounts import amount_text, as_number

_HEADING = re.compile(r"^(NODES|EDGES|DEMANDS)[ \t]+([0-9]{1,9})[ \t]*$", re.MULTILINE)
_LEAST_LONGEST_DELAY = 100  # microseconds, or 20 km of fibre


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    sections = read_sections(source, _HEADING, "label")
    if "demands" in sections and "nodes" not in sections:
        raise OnlyDemandsError("it holds only demands: give it as the demands of its .graph file")
    if not {"nodes", "edges"} <= sections.keys():
        raise InputError('not a REPETITA graph: it needs a line "NODES n" and a line "EDGES m"')
    graph = RawGraph(source.path.stem, True)
    delay_unit = "us" if options.delay_unit == "usual" else options.delay_unit
    is_placed = any(word.strip("-0.") for row in sections["nodes"] for word in row.words[1:3])
    for index, row in enumerate(sections["nodes"]):
        label, x, y = row.first("label x y")
        graph.nodes.append(
            RawNode(row.line, str(index), {"label": label} | ({"lon": x, "lat": y} if is_placed else {}))
        )
    for row in sections["edges"]:
        label, start, end, weight, bandwidth, delay = row.first("label src dest weight bw delay")
        attributes = {"weight": weight, "bw": f"{bandwidth} kbit/s", "delay": f"{delay} {delay_unit}"}
        graph.links.append(RawLink(row.line, start, end, True, attributes, label))
    if options.delay_unit == "usual":
        graph.notes += _unit_notes([row.words[5] for row in sections["edges"]])
    else:
        graph.notes.append("REPETITA states no units; its usual kbit/s was assumed.")
    return assemble(graph, options, source.control)


def _unit_notes(delays: list[str]) -> list[str]:
    notes = ["REPETITA states no units; its usual kbit/s and microseconds were assumed."]
    longest = max((as_number(delay) or 0 for delay in delays), default=0)
    if 0 < longest < _LEAST_LONGEST_DELAY:
        fault = f"The longest delay is only {amount_text(longest)} microseconds."
        advice = "If the file holds milliseconds, as those made from Rocketfuel do, say so (--delay-unit ms)."
        notes.append(warning(f"{fault} {advice}"))
    return notes


def _read_demands(source: Source, network: Network, options: ImportOptions) -> Demands:
    sections = read_sections(source, _HEADING, "label")
    if "demands" not in sections:
        raise InputError('it has no line "DEMANDS k"')
    ids = {str(index): node.id for index, node in enumerate(network.nodes)}
    listed = []
    for row in sections["demands"]:
        label, start, end, bandwidth = row.first("label src dest bw")
        if start not in ids or end not in ids:
            raise InputError(
                f"line {row.line}: the ends {start} and {end} must be row numbers below {len(ids)}"
            )
        listed.append(
            RawDemand(row.line, ids[start], ids[end], {"bw": f"{bandwidth} kbit/s"}, label, by_id=True)
        )
    return build_requests(listed, network, options)


def _recognises(source: Source) -> bool:
    if not _HEADING.search(source.head):
        return False
    # Other files have such headings too, but neither its titles nor its six columns of links.
    has_titles = re.search(r"^(?:NODES|EDGES|DEMANDS) .*\n\s*label\s", source.head, re.MULTILINE)
    has_wide_rows = re.search(r"^EDGES .*\n\s*\S+(?:[ \t]+[0-9.]+){5}", source.text, re.MULTILINE)
    is_named = source.path.suffix in (".graph", ".demands")
    return bool(has_titles or has_wide_rows or is_named)


REPETITA = Format("REPETITA", (".graph", ".demands"), _recognises, _read, _read_demands)
