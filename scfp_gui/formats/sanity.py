"""Signs, in a result, that its file was misread."""

import re
from collections import Counter
from collections.abc import Sequence
from statistics import median

from scfp_gui.formats.notes import warning
from scfp_gui.model import Network, Request
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.wording import counted, quoted, some_of

_LEAST_SHARE_JOINED = 0.8  # real networks have a few stray nodes
_LONGEST_USUAL_DELAY = 1000.0  # ms; a hop by satellite takes about 300
_LEAST_FOR_A_PATTERN = 4
_CHECK = "Check how the file was split into columns (--layout, --columns)."
_ODD_IDS = {
    "have a stray bracket, quote or separator": r"^[\[({'\"][^\])}'\"]*$|^[^\[({'\"]*[\])}\"]$|[,;:]$|\t",
    "hold several numbers": r"^\S+(?:[ ,;|]+[0-9.]+){2,}$|^[0-9.]+[ ,;|]+[0-9.]+$",
}
_FRACTION = re.compile(r"-?[0-9]*\.[0-9]*[1-9][0-9]*(?:e[+-]?[0-9]+)?")


def id_warnings(ids: Sequence[str]) -> list[str]:
    """Warn of ids that look like what was beside them in a text, or like amounts."""
    notes = []
    for fault, pattern in _ODD_IDS.items():
        if odd := list(filter(re.compile(pattern).search, ids)):
            notes.append(warning(f"Some ids {fault}: {some_of(map(quoted, odd), 3)}. {_CHECK}"))
    fractions = list(filter(_FRACTION.fullmatch, ids))
    if 4 * len(fractions) > len(ids):
        fault = f"Many ids look like amounts: {some_of(map(quoted, fractions), 3)}."
        notes.append(
            warning(f"{fault} If this is a traffic matrix, give it as a network's demands (--demands).")
        )
    return notes


def network_notes(network: Network) -> list[str]:
    """Tell of a network in pieces, or one whose delays are implausible."""
    notes = []
    sizes = Counter(network.connected_parts())
    if len(sizes) > 1:
        note = f"The network is in {len(sizes):,} parts with no link between them."
        largest = max(sizes.values())
        if largest < _LEAST_SHARE_JOINED * len(network.nodes):
            share = f"The largest has {largest:,} of {counted(len(network.nodes), 'node')}."
            note = warning(f"{note} {share} If it should be whole, the file may have been misread.")
        notes.append(note)
    delays = [link.delay for link in network.links if link.delay]
    if delays and median(delays) > _LONGEST_USUAL_DELAY:
        fault = f"A typical link takes {amount_text(median(delays))} ms, which is implausibly long."
        notes.append(warning(f"{fault} If the file's delays are in another unit, name it (--delay-unit us)."))
    return notes


def request_warnings(requests: Sequence[Request], network: Network) -> list[str]:
    """Warn of requests whose ends or sizes are unlike those of a workload."""
    pinned = [request for request in requests if request.source is not None and request.target is not None]
    notes = []
    sources = {request.source for request in pinned}
    targets = {request.target for request in pinned}
    if len(pinned) >= _LEAST_FOR_A_PATTERN and len(sources) == 1 and len(targets) > 1:
        fault = f"All {len(pinned):,} demands leave one node, {quoted(network.node(str(*sources)).name)}."
        notes.append(warning(f'{fault} If the ends are in other columns, say so (--columns "from=2, to=3").'))
    loops = sum(request.source == request.target and not request.chain for request in pinned)
    if loops > 1 and 3 * loops > len(pinned) + len(network.nodes):
        fault = f"{loops:,} of {counted(len(pinned), 'demand')} end where they start."
        notes.append(warning(f"{fault} Check which columns hold the ends (--demand-layout, --columns)."))
    capacities = [link.capacity for link in network.links if link.capacity is not None]
    widths = [request.bandwidth for request in pinned if not isinstance(request.bandwidth, tuple)]
    if widths and capacities and len(capacities) == len(network.links) and median(widths) > max(capacities):
        fault = f"Most demands are above the largest capacity, {amount_text(max(capacities))}."
        notes.append(warning(f"{fault} Check that both are in the same unit (--bandwidth-unit)."))
    return notes
