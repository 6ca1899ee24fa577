"""The obvious plan, which an offline algorithm falls back on: Greedy's, or under congestion OL-CompCL's."""

from contextlib import suppress
from typing import NamedTuple

from scfp_gui.algorithms.algorithm import Job
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.online.greedy import Greedy
from scfp_gui.algorithms.online.ol_compcl import OlCompCl
from scfp_gui.algorithms.precision import NOISE
from scfp_gui.engine.control import Control, Progress
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.event_loop import Verdict, play
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.plan import Plan
from scfp_gui.engine.search import GaveUp


class Baseline(NamedTuple):
    """What an online algorithm with this `title` accepted, by request index."""

    title: str
    chosen: dict[int, Embedding]
    value: float  # of the objective

    @property
    def note(self) -> str:
        """The note for a run that takes this plan."""
        return f"It found no plan as good as {self.title}'s, so this is {self.title}'s plan."

    def beats(self, batch: Batch, plan: Plan) -> bool:
        """Return whether it is better than a plan, by more than rounding."""
        if not self.chosen:
            return False
        unserved, value = batch.rank_of(len(self.chosen), self.value)
        return (unserved, value + NOISE * abs(value)) < batch.rank(plan)


NO_BASELINE = Baseline("", {}, 0.0)


def run_baseline(job: Job) -> Baseline:
    """Decide as the online algorithm does, but sooner, as no rejection needs a reason. It may be stopped."""
    algorithm = OlCompCl if job.objective == "congestion" else Greedy
    job.control.report(Progress(f"Running {algorithm.title} first"))
    ledger = Ledger(job.resources, job.objective)
    online = algorithm(job.search, ledger, job.objective, algorithm.Parameters(), job.seed)
    chosen = {}

    def decide(request: int) -> Verdict:
        job.control.check()
        with suppress(GaveUp):
            if embedding := online.embed(job.search.prepare(job.scenario.requests[request])):
                chosen[request] = embedding
        return chosen.get(request, "not-selected")

    # With a control of its own, so that these decisions are not shown as the run's.
    played = play(job.scenario, job.resources, ledger, Control(), decide, online.loads_changed)
    return Baseline(algorithm.title, chosen, getattr(played.summary, job.objective))
