"""What the LP says beyond its bound: where capacity is worth most, and how requests are mixed."""

from dataclasses import dataclass

import numpy as np

from scfp_gui.algorithms import find_algorithm
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.offline.base import hopeless_requests
from scfp_gui.algorithms.offline.common.modes import RoundingParameters, lp_to_round
from scfp_gui.engine.control import Control
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.model import Decision, Run, Scenario

_NEGLIGIBLE = 1e-9


def ranked_resources(relaxation: Relaxation) -> list[tuple[int, float]]:
    """List (resource, shadow price) of those worth anything, the best first.

    A shadow price is a rate: it holds for a small addition, and where several resources limit together,
    only if they are raised together.
    """
    prices = relaxation.shadow_prices
    worthwhile = np.flatnonzero(prices > _NEGLIGIBLE * prices.max(initial=0.0))
    return sorted(
        ((resource, prices.item(resource)) for resource in worthwhile.tolist()), key=lambda entry: -entry[1]
    )


@dataclass(frozen=True)
class Fraction:
    """One of a request's embeddings in the LP. `chosen` if the run uses it; a repair may use none of them."""

    embedding: Decision
    weight: float
    chosen: bool


def rounds_an_lp(run: Run) -> bool:
    """Return whether a run's algorithm draws from the LP's mix. Raises InputError if it is unknown."""
    return issubclass(find_algorithm(run.algorithm).Parameters, RoundingParameters)


def fractions(scenario: Scenario, run: Run, control: Control | None = None) -> dict[int, list[Fraction]]:
    """Return the LP's embeddings by request index, for a run that `rounds_an_lp`.

    The LP is solved again, to the same result.

    If a time limit cut the run's own LP short, its weights were others. Raises Stopped.
    """
    control = control or Control()
    batch = Batch(scenario, run.objective, Search(Resources.of(scenario), control), control)
    hopeless = hopeless_requests(batch)
    requests = [request for request in range(len(batch.tasks)) if request not in hopeless]
    relaxation = lp_to_round(find_algorithm(run.algorithm).Parameters.parse(run.parameters), batch, requests)
    control.check()
    taken = {decision.request: decision.at(-np.inf) for decision in run.decisions}
    options = {
        request: [(embedding.decision(), weight) for embedding, weight in mix if weight > _NEGLIGIBLE]
        for request, mix in relaxation.mixes.items()
    }
    return {
        request: [Fraction(option, weight, option == taken[option.request]) for option, weight in mix]
        for request, mix in options.items()
    }
