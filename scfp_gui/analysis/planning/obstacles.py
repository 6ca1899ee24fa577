"""The requests that stand in the way of any plan, and why."""

from scfp_gui.algorithms.batch import Batch
from scfp_gui.analysis.misfits import why_misfit
from scfp_gui.analysis.planning.bill import Unserved
from scfp_gui.analysis.planning.market import Case
from scfp_gui.analysis.planning.pool import Pool
from scfp_gui.analysis.planning.routing import Routing
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Progress
from scfp_gui.engine.search import GaveUp
from scfp_gui.model import REASONS, Units
from scfp_gui.model.wording import some_of

_PASSES = 300


def embed_each_alone(
    batch: Batch, cases: list[Case], pool: Pool, prices: Floats, units: Units
) -> tuple[list[Unserved], bool]:
    """Give the pool an embedding of each request for every case.

    Return the requests that lack one, and whether that is proved of any.
    """
    unserved = []
    is_proved = False
    for request, task in enumerate(batch.tasks):
        batch.control.report(Progress("Trying each request alone", request / len(batch.tasks)))
        for case in cases:
            if case.link is not None and pool.avoids(request, case.link):
                continue
            try:
                if pool.search(request, case, prices):
                    continue
                cause = _why_not(batch, request, case, units)
                is_proved = True
            except GaveUp:
                cause = REASONS["not-found"]
            unserved.append(Unserved(task.request.id, _failed(batch, case), cause))
            break
    return unserved, is_proved


def crowded_out(batch: Batch, routing: Routing) -> list[Unserved]:
    """Name requests without which the others fit, with all bought, in the first case that is too full."""
    resources = batch.resources
    for number, case in enumerate(routing.cases):
        if not routing.settle_for(number, resources.capacity, _PASSES).any():
            continue
        embeddings = routing.embeddings()[number]
        plan = batch.empty_plan()
        unserved = []
        for request in sorted(
            range(len(embeddings)), key=lambda each: embeddings[each].footprint.amounts.sum()
        ):
            used, amounts, *_ = embeddings[request].footprint
            full = plan.occupancy(request).overloads(resources, used, amounts).tolist()
            if full:
                places = some_of(map(resources.title, full))
                lack = f"With all upgrades bought, the other requests leave no room on {places}."
                unserved.append(
                    Unserved(batch.tasks[request].request.id, _failed(batch, case), _when(batch, case, lack))
                )
            else:
                plan.add(request, embeddings[request])
        return unserved
    return []


def _why_not(batch: Batch, request: int, case: Case, units: Units) -> str:
    task = batch.tasks[request]
    return _when(
        batch, case, why_misfit(batch.search, case.narrowed(task), units, "Even with all upgrades bought,")
    )


def _when(batch: Batch, case: Case, cause: str) -> str:
    if case.link is None:
        return cause
    return f"While {batch.resources.title(case.link)} is down: {cause[0].lower()}{cause[1:]}"


def _failed(batch: Batch, case: Case) -> str | None:
    return None if case.link is None else batch.resources.network.links[case.link].id
