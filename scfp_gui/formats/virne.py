"""A workload saved by Virne: `p_net.gml`, and one GML file a request in the folder `v_nets` beside it."""

from pathlib import Path

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.format import Demands, Format
from scfp_gui.formats.gml import read_gml_graph
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes
from scfp_gui.formats.source import Source
from scfp_gui.model import ANY_FUNCTION, Flow, InputError, Network, Request, Scenario, Stage, replace
from scfp_gui.model.amounts import read_amount
from scfp_gui.model.errors import located
from scfp_gui.model.wording import counted, some_of

_NETWORK = "p_net.gml"
_REQUESTS = "v_nets"
_FUNCTION = "vnf"


def _recognises(source: Source) -> bool:
    return source.path.is_dir() or (
        source.path.name == _NETWORK and source.path.with_name(_REQUESTS).is_dir()
    )


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    folder = source.path if source.path.is_dir() else source.path.parent
    if not (folder / _NETWORK).is_file():
        raise InputError(f"cannot be read: it is a directory, and has no {_NETWORK} as a Virne workload does")
    graph = read_gml_graph(Source(folder / _NETWORK, options.encoding, source.control))
    graph.name = folder.resolve().name
    for node in graph.nodes:
        node.attributes["functions"] = ANY_FUNCTION
    scenario, notes = assemble(graph, options, source.control)
    requests, more = _requests(folder / _REQUESTS, source)
    return replace(scenario, requests=tuple(requests)), [*notes, "Every node offers every function.", *more]


def _read_demands(source: Source, network: Network, options: ImportOptions) -> Demands:
    inner = source.path / _REQUESTS
    return _requests(inner if inner.is_dir() else source.path, source)


def _requests(folder: Path, source: Source) -> Demands:
    paths = sorted(folder.glob("*.gml"))
    requests = []
    unused = set[str]()
    for done, path in enumerate(paths):
        source.advance(done / len(paths))
        with located(f"{folder.name}/{path.name}"):
            graph = read_gml_graph(Source(path))
            stages = [Stage(node.id, _FUNCTION, _amount(node.attributes, "cpu")) for node in graph.nodes]
            flows = [Flow(link.source, link.target, _amount(link.attributes, "bw")) for link in graph.links]
            arrival, duration = (_amount(graph.attributes, name) for name in ("arrival_time", "lifetime"))
            requests.append(
                Request(
                    path.stem,
                    "graph",
                    arrival,
                    duration,
                    stages=tuple(stages),
                    flows=tuple(flows),
                    separate="all",
                )
            )
            unused.update(name for node in graph.nodes for name in node.attributes)
            unused.update(name for link in graph.links for name in link.attributes)
    notes = [
        f'Read {counted(len(requests), "request")} from {folder.name}: graphs with loads from "cpu" '
        'and bandwidths from "bw", each function on a node of its own, and a profit of 1.'
    ]
    if unused := unused - {"label", "cpu", "bw"}:
        notes.append(f"Dropped the requests' other attributes: {some_of(sorted(unused))}.")
    return requests, notes


def _amount(attributes: Attributes, name: str) -> float:
    if name not in attributes:
        raise InputError(f'"{name}" is missing')
    return read_amount(name, attributes[name], {})[0]


VIRNE = Format("Virne workload", (), _recognises, _read, _read_demands)
