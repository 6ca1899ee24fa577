"""The functions, demands and profits of random chains."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

from scfp_gui.generators.draws import around, stream, tidy
from scfp_gui.model.named_amounts import Amounts, read_named_amounts


def random_chains(
    workload: Any, names: Sequence[str], mean_bandwidth: float, mean_load: float
) -> Iterator[dict[str, Any]]:
    """Yield, without end, the fields of a `Workload`'s chains, less their ends and times."""
    lengths = stream(workload.seed, "length")
    chains = stream(workload.seed, "chain")
    widths = stream(workload.seed, "bandwidth")
    changes = stream(workload.seed, "change")
    loads = stream(workload.seed, "load")
    profits = stream(workload.seed, "profit")
    mean_needs = read_named_amounts(workload.needs or "")
    while True:
        chain = _draw_chain(names, lengths.randint(workload.min_length, workload.max_length), chains)
        load = [around(loads, mean_load, workload.spread) for _ in chain]
        bandwidth = [around(widths, mean_bandwidth, workload.spread)]
        for _ in chain:
            bandwidth.append(around(changes, bandwidth[-1], workload.bandwidth_change))
        if workload.endpoints == "free":
            bandwidth = bandwidth[1:-1]
        size = sum(load) / (mean_load or 1) + sum(bandwidth) / (mean_bandwidth or 1)
        fields: dict[str, Any] = {
            "chain": chain,
            "load": _compact(load),
            "bandwidth": _compact(bandwidth),
            "profit": _profit(workload.profit, size, profits),
            "max_delay": workload.max_delay,
        }
        if mean_needs and chain:
            weights = [each / mean_load if mean_load else 1.0 for each in load]
            needs = mean_needs.items()
            fields["needs"] = {
                name: _compact([tidy(mean * each) for each in weights]) for name, mean in needs
            }
        yield fields


def _profit(rule: str, size: float, random: Random) -> float:
    if rule == "unit":
        return 1.0
    return tidy(size if rule == "demand" else random.uniform(1, 10))


def _draw_chain(names: Sequence[str], length: int, random: Random) -> tuple[str, ...]:
    # A function comes again only once all have been used.
    chain: list[str] = []
    while len(chain) < length:
        chain += random.sample(names, min(len(names), length - len(chain)))
    return tuple(chain)


def _compact(amounts: list[float]) -> Amounts:
    """Return one number where all are equal, as a person would write it."""
    if len(set(amounts)) > 1:
        return tuple(amounts)
    return amounts[0] if amounts else 1.0
