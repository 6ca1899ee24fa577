"""The guarantees of randomised rounding and PCFP."""

from typing import Any

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.offline.modes import relaxing_breaks_a_rule
from scfp_gui.algorithms.offline.pcfp import premise
from scfp_gui.algorithms.offline.tolerances import overload_tolerances
from scfp_gui.analysis.guarantees.assumptions import Assumption, Guarantee, all_permanent, no_request


def _paper_mode(parameters: Any) -> Assumption:
    if parameters.mode == "paper":
        return Assumption("Needs the mode paper.", True)
    return Assumption(
        f"Needs the mode paper; {parameters.mode} never overloads, but promises no quality.", False
    )


def _exactly_priced(batch: Batch) -> Assumption:
    return no_request(
        batch,
        "chains, choices or cacti that need not separate all their functions",
        relaxing_breaks_a_rule,
        "beyond that",
    )


def of_rounding(batch: Batch, parameters: Any) -> Guarantee:
    beta, gamma = overload_tolerances(batch, list(range(len(batch.tasks))))
    quality = (
        "at most twice the least cost" if batch.objective == "cost" else "at least a third of the best profit"
    )
    nodes = len(batch.resources.network.nodes)
    return Guarantee(
        f"With a constant chance a draw, the plan has {quality}, and loads within β = {beta:.3g} times the "
        f"capacity of nodes and γ = {gamma:.3g} times that of links.",
        (
            _paper_mode(parameters),
            Assumption(f"Needs 3 nodes or more; there are {nodes:,}.", nodes >= 3),
            _exactly_priced(batch),
            all_permanent(batch),
        ),
    )


def of_pcfp(batch: Batch, parameters: Any) -> Guarantee:
    epsilon, links = parameters.epsilon, max(1, batch.resources.links.stop)
    ratio, needed = premise(batch, epsilon)
    return Guarantee(
        "A draw keeps the capacities with a chance of at least 1 − "
        f"1 ÷ {links:,}, and if the optimum is large, most "
        f"likely earns (1 − ε) ÷ (1 + ε) = {(1 - epsilon) / (1 + epsilon):.0%} of it.",
        (
            Assumption(
                f"Needs c_min ÷ (Δ_max × d_max) ≥ {needed:.4g}; it is {ratio:.4g}.", bool(ratio >= needed)
            ),
            _paper_mode(parameters),
            _exactly_priced(batch),
            all_permanent(batch),
        ),
    )
