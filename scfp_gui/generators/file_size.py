"""Finding out, before the work, that a generator's result would be too large to save.

Every figure errs on the small side, so that what would fit is never refused.
"""

from collections.abc import Callable, Sequence
from math import sqrt
from statistics import fmean, stdev

from scfp_gui.model import InputError, Network, Request
from scfp_gui.model.json_writer import line_size
from scfp_gui.model.limits import MAX_FILE_BYTES

_SAMPLE_SIZES = (500, 2_000, 8_000)
_STANDARD_ERRORS = 6  # A sample's mean is that far too high about once in a billion times.


def network_size(network: Network) -> int:
    """Return the bytes that the nodes and links take in a scenario's file."""
    return sum(line_size(item, depth=3) for item in (*network.nodes, *network.links))


def requests_size(requests: Sequence[Request]) -> int:
    """Return the bytes that the requests take in a scenario's file."""
    return sum(line_size(request, depth=2) for request in requests)


def check_size(size: float, things: str, advice: str) -> None:
    """Raise InputError if a file of `size` bytes could not be saved."""
    if size > MAX_FILE_BYTES:
        raise InputError(
            f"{things} would make a file of about {size / 2**20:,.0f} MB, "
            f"larger than the limit of {MAX_FILE_BYTES // 2**20} MB; {advice}"
        )


def check_sampled_requests(network: Network, count: int, sample: Callable[[int], Sequence[Request]]) -> None:
    """Raise InputError if `count` requests could not be saved. `sample(n)` gives n typical ones.

    The sample grows while it leaves the answer in doubt, and the last doubt is in the requests' favour.
    """
    fixed = network_size(network)
    for sample_size in _SAMPLE_SIZES:
        requests = sample(min(sample_size, count))
        if len(requests) == count:
            estimate = float(fixed + requests_size(requests))
            margin = 0.0
        else:
            sizes = [requests_size([request]) for request in requests]
            estimate = fixed + count * fmean(sizes)
            margin = count * _STANDARD_ERRORS * stdev(sizes) / sqrt(len(sizes))
        if abs(estimate - MAX_FILE_BYTES) >= margin:
            check_size(estimate, f"{count:,} requests", "ask for fewer requests or shorter chains")
            return
