"""A workload saved by Virne: its network's GML, and a folder with one GML file a request."""

from pathlib import Path
from typing import Any

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.bad_requests import BadRequests
from scfp_gui.formats.format import Demands, Format, OnlyDemandsError
from scfp_gui.formats.further import FurtherReader
from scfp_gui.formats.gml import read_gml_graph
from scfp_gui.formats.notes import warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes, RawGraph
from scfp_gui.formats.source import Source
from scfp_gui.formats.values import AttributeReader
from scfp_gui.model import ANY_FUNCTION, Flow, InputError, Network, Offer, Request, Scenario, Stage, replace
from scfp_gui.model.amounts import read_amount
from scfp_gui.model.wording import counted, some_of

# Today's names, and then those of older releases.
_NETWORKS = ("p_net.gml", "pn.gml")
_REQUESTS = ("v_nets", "vns")
_FUNCTION = "vnf"
_LATENCY = "ltc"  # a link's delay, and the most that a flow may take
_USED = {"id", "label", "cpu", "bw", "arrival_time", "lifetime", "num_nodes", _LATENCY}
_LIMIT_WORDS = ("max", "latency", "delay", "deadline")
_OFFERED = "Every node offers every function."


def with_every_function(scenario: Scenario) -> tuple[Scenario, list[str]]:
    """Let any node host Virne's requests, unless the network has functions of its own. Also return notes."""
    network = scenario.network
    if any(node.functions for node in network.nodes):
        return scenario, []
    nodes = tuple(replace(node, functions={ANY_FUNCTION: Offer()}) for node in network.nodes)
    return replace(scenario, network=replace(network, nodes=nodes)), [_OFFERED]


def _recognises(source: Source) -> bool:
    path = source.path
    return path.is_dir() or (
        path.name in _NETWORKS and any(path.with_name(name).is_dir() for name in _REQUESTS)
    )


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    folder = source.path if source.path.is_dir() else source.path.parent
    network = _inside(folder, _NETWORKS) if source.path.is_dir() else source.path
    workload = _inside(folder, _REQUESTS)
    if network is None and workload:
        raise OnlyDemandsError("it holds Virne's requests but no network: give it as the demands of one")
    if network is None:
        raise InputError(
            f"cannot be read: it is a directory, and has no {_NETWORKS[0]} as a Virne workload does"
        )
    graph = read_gml_graph(Source(network, options.encoding, source.control))
    graph.name = folder.resolve().name
    for node in graph.nodes:
        node.attributes["functions"] = ANY_FUNCTION
    for link in graph.links:
        if _LATENCY in link.attributes and "delay" not in link.attributes:
            link.attributes["delay"] = link.attributes.pop(_LATENCY)
    scenario, notes = assemble(graph, options, source.control)
    requests, more = _requests(workload, scenario.network, source, options) if workload else ([], [])
    return replace(scenario, requests=tuple(requests)), [*notes, _OFFERED, *more]


def _read_demands(source: Source, network: Network, options: ImportOptions) -> Demands:
    folder = _inside(source.path, _REQUESTS) or source.path
    if not any(folder.glob("*.gml")):
        raise InputError(f"it has no requests: no GML file in it, or in a folder {' or '.join(_REQUESTS)}")
    return _requests(folder, network, source, options)


def _inside(folder: Path, names: tuple[str, ...]) -> Path | None:
    """Find one of the names in a folder or, as older releases keep it, one folder further down."""
    for prefix in ("", "*/"):
        found = sorted(path for name in names for path in folder.glob(prefix + name))
        if len(found) > 1 and prefix:
            places = some_of(str(path.relative_to(folder)) for path in found)
            raise InputError(
                f"it holds several workloads ({places}); give one network, and one as its demands"
            )
        if found:
            return found[0]
    return None


def _requests(folder: Path, network: Network, source: Source, options: ImportOptions) -> Demands:
    paths = sorted(folder.glob("*.gml"))
    bad = BadRequests(len(paths), options.skip_bad_requests)
    requests = []
    unused = set[str]()
    further = FurtherReader("request", network.resource_names)
    for done, path in enumerate(paths):
        source.advance(done / len(paths))
        with bad.guard(f"{folder.name}/{path.name}"):
            graph = read_gml_graph(Source(path))
            requests.append(_request(path.stem, graph, further))
            unused.update(graph.attributes)
            unused.update(name for node in graph.nodes for name in node.attributes)
            unused.update(name for link in graph.links for name in link.attributes)
    notes = [
        f'Read {counted(len(requests), "request")} from {folder.name}: graphs with loads from "cpu" '
        'and bandwidths from "bw", each function on a node of its own, and a profit of 1.',
        *further.notes(),
        *bad.notes(),
    ]
    if dropped := sorted(unused - _USED):
        notes.append(f"Dropped the requests' other attributes: {some_of(dropped, 30)}.")
    if limits := [name for name in dropped if name.lower().startswith(_LIMIT_WORDS)]:
        fault = f"The requests' {some_of(limits)} cannot be applied, so more may fit than in Virne."
        notes.append(warning(f"{fault} A graph takes max_flow_hops, and a max_delay for each flow."))
    return requests, notes


def _request(name: str, graph: RawGraph, further: FurtherReader) -> Request:
    stages = []
    for node in graph.nodes:
        item = AttributeReader(node.attributes)
        needs: dict[str, Any] = further.take(item, "needs")
        node.attributes = item.rest
        stages.append(Stage(node.id, _FUNCTION, _amount(node.attributes, "cpu"), needs=needs))
    flows = []
    for link in graph.links:
        limit = _amount(link.attributes, _LATENCY) if _LATENCY in link.attributes else None
        flows.append(Flow(link.source, link.target, _amount(link.attributes, "bw"), max_delay=limit))
    arrival = _amount(graph.attributes, "arrival_time")
    duration = _amount(graph.attributes, "lifetime")
    return Request(name, "graph", arrival, duration, stages=tuple(stages), flows=tuple(flows), separate="all")


def _amount(attributes: Attributes, name: str) -> float:
    if name not in attributes:
        raise InputError(f'"{name}" is missing')
    return read_amount(name, attributes[name], {})[0]


VIRNE = Format("Virne workload", (), _recognises, _read, _read_demands)
