"""Playing a plan as a run. Where a failure is in its way, the search finds another embedding."""

from collections.abc import Mapping

from scfp_gui.algorithms.algorithm import Job
from scfp_gui.algorithms.online.restoration import Restoration
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.event_loop import Played, Verdict, play
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.search import Search
from scfp_gui.model import Reason


def follow(
    job: Job, verdicts: Mapping[int, Verdict], otherwise: Reason, may_overload: bool = False
) -> Played:
    """Play the verdicts, which are by request. A plan that `may_overload` is followed without room too."""
    scenario = job.scenario
    ledger = Ledger(job.resources, job.objective)
    if not scenario.failures:
        return play(
            scenario, job.resources, ledger, job.control, lambda index: verdicts.get(index, otherwise)
        )
    # The job's own search has stopped if the time is up, but the plan must still be played.
    restoration = Restoration(Search(job.resources), ledger, job.objective, None, job.seed)

    def can_follow(planned: Embedding) -> bool:
        if ledger.outage is not None and ledger.outage.hits(planned.decision()):
            return False
        used, amounts, *_ = planned.footprint
        return may_overload or not len(ledger.occupancy.overloads(job.resources, used, amounts))

    def decide(index: int) -> Verdict:
        verdict = verdicts.get(index, otherwise)
        if isinstance(verdict, Embedding) and not can_follow(verdict):
            return restoration.decide(scenario.requests[index])
        return verdict

    return play(scenario, job.resources, ledger, job.control, decide, decide_again=restoration.decide)
