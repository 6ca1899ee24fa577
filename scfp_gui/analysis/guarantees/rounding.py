"""The guarantees of randomised rounding and PCFP."""

from typing import Any

from scfp_gui.algorithms import paper_models
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.offline.base import hopeless_requests
from scfp_gui.algorithms.offline.pcfp import chance_of_overload, premise
from scfp_gui.algorithms.offline.rounding.algorithm import PROVEN_SHARE, share_in_words
from scfp_gui.algorithms.offline.rounding.tolerances import Tolerances, overload_tolerances
from scfp_gui.analysis.guarantees.assumptions import CUT_SHORT, Assumption, Guarantee, brief_lp, within_model
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.task import Task
from scfp_gui.model import ANY_FUNCTION
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.wording import counted


def of_rounding(batch: Batch, parameters: Any) -> Guarantee:
    """State Rost and Schmid's Theorems 25 and 36, which their section VI extends to cacti."""
    # A run drops these before it works out β and γ.
    hopeless = hopeless_requests(batch)
    requests = [request for request in range(len(batch.tasks)) if request not in hopeless]
    proven = overload_tolerances(batch, requests)
    network = batch.resources.network
    nodes = len(network.nodes)
    links = len(network.links)
    assumptions = [
        _paper_mode(parameters),
        Assumption(f"Needs 3 nodes or more; there are {nodes:,}.", nodes >= 3),
        *within_model(batch, paper_models.ROST_SCHMID),
        *_no_stricter_than_proven(batch, parameters, proven),
    ]
    if links > nodes**2:
        assumptions.append(Assumption(f"Needs at most n² = {nodes**2:,} links; there are {links:,}.", False))
    if parameters.fit_alone:
        assumptions.append(Assumption("Needs Fit alone off, since it changes the paper's LP.", False))
    if batch.objective == "cost":
        quality = "at most twice the least cost"
        if parameters.keep_expensive:
            assumptions.append(Assumption("Needs Keep expensive off.", False))
        assumptions += within_model(batch, [paper_models.NO_FIXED_COST])
        assumptions.append(_room_for_all(batch, each_fits_alone=not hopeless))
    else:
        quality = f"at least {share_in_words(parameters.alpha)} of the best profit"

    ours = [
        f"β = {amount_text(proven.nodes, 3)} and γ = {amount_text(proven.links, 3)} are rebuilt "
        "from the paper's proofs, not quoted from it."
    ]
    if not network.directed or _functions_share_a_capacity(batch.resources):
        ours.append(
            "Capacity that two directions or several functions share: the paper has none, "
            "but its proof treats all resources alike."
        )
    beta = parameters.beta or proven.nodes
    gamma = parameters.gamma or proven.links
    return Guarantee(
        f"With a constant chance a draw, the plan has {quality}, and loads within "
        f"β = {amount_text(beta, 3)} times the capacity of nodes "
        f"and γ = {amount_text(gamma, 3)} times that of links.",
        tuple(assumptions),
        ours=tuple(ours),
    )


def of_pcfp(batch: Batch, parameters: Any) -> Guarantee:
    """State Even, Rost and Schmid's Theorem 1."""
    epsilon = parameters.epsilon
    resources = batch.resources
    links = len(resources.network.links)
    limited = len(resources.limited)
    ratio, needed = premise(batch, epsilon)
    risk = chance_of_overload(batch)
    assumptions = [
        Assumption(
            f"Needs c_min ÷ (Δ_max × d_max) ≥ {amount_text(needed, 4)}; it is {amount_text(ratio, 4)}.",
            bool(ratio >= needed),
        ),
        _paper_mode(parameters),
        *within_model(batch, paper_models.EVEN_ROST_SCHMID),
    ]
    if risk >= 1:
        too_few = f"Needs more than {counted(links, 'link')} to bound the chance of an overload."
        assumptions.append(Assumption(too_few, False))

    ours = []
    if limited > links:
        ours.append(
            f"The chance is {limited:,} limited resources ÷ |E|². The paper states 1 ÷ |E|, "
            "but its proof counts only links."
        )
    if any(map(_has_several_demands, batch.tasks)):
        ours.append("d_max is the largest load or bandwidth; the theorem has one demand a request.")
    if resources.network.directed or (resources.limited >= resources.pools.start).any():
        ours.append(
            "Pools and directed links: the theorem has none, but its proof treats all resources alike."
        )
    return Guarantee(
        f"A draw overloads with a chance of at most {amount_text(100 * min(risk, 1), 3)}%, "
        "and if the optimum is large, "
        f"most likely earns (1 − ε) ÷ (1 + ε) = {(1 - epsilon) / (1 + epsilon):.0%} of it.",
        tuple(assumptions),
        ours=tuple(ours),
    )


def _paper_mode(parameters: Any) -> Assumption:
    if parameters.mode == "paper":
        return Assumption("Needs the mode paper.", True)
    return Assumption(
        f"Needs the mode paper; {parameters.mode} never overloads, but promises no quality.", False
    )


def _no_stricter_than_proven(batch: Batch, parameters: Any, proven: Tolerances) -> list[Assumption]:
    """Give an assumption to each of α, β and γ that the user has set."""
    assumptions = []
    if parameters.alpha is not None and batch.objective == "profit":
        text = f"Needs α ≤ 1/3; it is {amount_text(parameters.alpha)}."
        assumptions.append(Assumption(text, parameters.alpha <= PROVEN_SHARE))
    for symbol, given, least in (("β", parameters.beta, proven.nodes), ("γ", parameters.gamma, proven.links)):
        if given is not None:
            assumptions.append(
                Assumption(
                    f"Needs {symbol} ≥ {amount_text(least, 6)}; it is {amount_text(given)}.",
                    bool(given >= least),
                )
            )
    return assumptions


def _room_for_all(batch: Batch, each_fits_alone: bool) -> Assumption:
    needs = "Needs room for all requests, at least in fractions"
    if not each_fits_alone:
        return Assumption(f"{needs}; one does not fit even alone.", False)
    lp = brief_lp(batch)
    if lp.bound is None:
        return Assumption(f"{needs}; the LP proves that there is none.", False)
    if not lp.converged:
        return Assumption(f"{needs}. {CUT_SHORT}, before it could tell.", None)
    return Assumption(f"{needs}.", True)


def _functions_share_a_capacity(resources: Resources) -> bool:
    return any(
        node.capacity is not None and (len(node.functions) > 1 or ANY_FUNCTION in node.functions)
        for node in resources.network.nodes
    )


def _has_several_demands(task: Task) -> bool:
    bandwidths = {flow.bandwidth for flow in task.flows}
    loads = {stage.load for stage in task.stages if stage.function}
    return len(bandwidths | loads) > 1
