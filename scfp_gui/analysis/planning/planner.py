"""Planning from start to end: a first plan, then by turns a better bound and a cheaper plan."""

import dataclasses
from contextlib import suppress
from math import ceil, inf
from time import monotonic

import numpy as np

from scfp_gui.algorithms.algorithm import Job
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.offline.base import OfflineAlgorithm
from scfp_gui.algorithms.offline.following import follow
from scfp_gui.analysis.planning.bill import CapacityPlan, Unserved
from scfp_gui.analysis.planning.bounding import Bounder
from scfp_gui.analysis.planning.buying import Buyer
from scfp_gui.analysis.planning.market import Market, cases_of
from scfp_gui.analysis.planning.obstacles import crowded_out, embed_each_alone
from scfp_gui.analysis.planning.pool import Pool
from scfp_gui.analysis.planning.proof import prove, variable_count
from scfp_gui.analysis.planning.requirements import Requirements
from scfp_gui.analysis.planning.routing import Routing
from scfp_gui.editing.upgrades import buy_steps
from scfp_gui.engine.control import Control, Progress, Stopped, check_time_limit
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.model import InputError, Run, Scenario, Status, replace
from scfp_gui.model.decimals import common_step, to_digits
from scfp_gui.model.fingerprint import fingerprint

DEFAULT_SECONDS = 60.0

_SHARE_FOR_WORK = 0.95  # of the time limit; the rest is for writing the plan out
_FEW_VARIABLES = 4_000  # With no more, the integer program gets nearly all the time.
_SOME_VARIABLES = 40_000  # With no more, it gets the last half.
_NOISY_SEARCHES = 12_000
_MOST_NOISY_SEARCHES = 20  # a request
_NOISE = 0.6  # of the logarithm of a price
_PROOF_ERROR = 1e-6  # of a bound
_ROUTES = "The upgrades were planned with these routes. They fit, and may not be the cheapest."


def plan_capacity(
    scenario: Scenario,
    survive_links: bool = False,
    time_limit: float = DEFAULT_SECONDS,
    control: Control | None = None,
    seed: int = 0,
) -> CapacityPlan:
    """Find the cheapest upgrades under which every request is served. The scenario's failures play no part.

    Args:
        scenario: Its links and nodes say what is for sale, in `upgrade`.
        survive_links: Whether all must also be served without any one link. Any request may then move.
        time_limit: The seconds after which to settle for the best so far.
        control: It hears of progress. A cancellation also gives the best so far.
        seed: For the random choices.

    Returns:
        The plan with a bound on the price, or else the requests that cannot be served.

    Raises:
        InputError: If the time limit is wrong, or the scenario is too large to plan at once.

    Examples:
        >>> from scfp_gui.model import Link, Network, Node, Request, UpgradeStep
        >>> link = Link("ab", "a", "b", capacity=4, upgrade=UpgradeStep(capacity=10, cost=3))
        >>> request = Request("r", source="a", target="b", bandwidth=20)
        >>> plan = plan_capacity(Scenario(Network([Node("a"), Node("b")], [link]), [request]))
        >>> plan.status, plan.price, plan.upgraded.network.links[0].capacity
        ('optimal', 6.0, 24.0)
    """
    check_time_limit(time_limit)
    if obstacle := OfflineAlgorithm.obstacle(scenario, "cost"):
        raise InputError(obstacle.removesuffix("; use an online algorithm"))
    control = control or Control()
    control.limit_time(_SHARE_FOR_WORK * time_limit)
    started = control.work_clock()
    planner = _Planner(scenario, control, seed)
    with suppress(Stopped):
        planner.work(survive_links)
    return planner.result(control.work_clock() - started)


class _Planner:
    def __init__(self, scenario: Scenario, control: Control, seed: int) -> None:
        self._scenario = scenario
        self._control = control
        self._seed = seed
        self._random = np.random.default_rng(seed)
        self._market = Market.of(scenario)
        self._resolution = float(common_step(self._market.price.tolist()))
        self._unserved: list[Unserved] = []
        self._proved = 0.0
        self._buyer: Buyer | None = None
        self._bounder: Bounder | None = None

    def work(self, survive_links: bool) -> None:
        market = self._market
        control = self._control
        batch = Batch(replace(self._scenario, failures=()), "cost", Search(market, control), control)
        if not batch.tasks:
            return
        cases = cases_of(batch, survive_links)
        pool = Pool(batch, market.unit_prices())
        self._unserved, is_proved = embed_each_alone(
            batch, cases, pool, market.unit_prices(), self._scenario.units
        )
        if self._unserved:
            self._proved = inf if is_proved else 0.0
            return
        routing = Routing(batch, market, cases, pool, self._random)
        requirements = Requirements(market, control)
        buyer = self._buyer = Buyer(market, routing, requirements, control, self._random)
        self._bounder = Bounder(batch, market, routing, requirements, self._random)
        if not buyer.complete(np.zeros(len(market.price))):
            self._unserved = crowded_out(batch, routing)
        variables = variable_count(batch, cases)
        share = 0.1 if variables <= _FEW_VARIABLES else 0.5 if variables <= _SOME_VARIABLES else 1.0
        self._search(batch, routing, share * control.seconds_left, 1 if variables <= _FEW_VARIABLES else inf)
        if variables <= _SOME_VARIABLES and not self._is_settled():
            self._report("Solving the integer program")
            self._proved = prove(batch, cases, buyer, self._resolution or inf)

    def result(self, seconds: float) -> CapacityPlan:
        buyer = self._buyer
        status: Status = self._control.stop_status if self._control.stopped else "complete"
        if not self._scenario.requests:
            return CapacityPlan("optimal", 0.0, (), self._scenario, self._run_of(self._scenario, [], seconds))
        if buyer is None or buyer.counts is None:
            if self._bound() == inf:
                return CapacityPlan("infeasible", None, unserved=tuple(self._unserved))
            return CapacityPlan(status, self._bound(), unserved=tuple(self._unserved))
        plan = CapacityPlan(status, self._bound(), self._market.purchases(buyer.counts))
        upgraded = buy_steps(self._scenario, plan.steps("link"), plan.steps("node"))
        run = self._run_of(upgraded, buyer.embeddings[0], seconds)
        plan = dataclasses.replace(plan, upgraded=upgraded, run=run)
        return dataclasses.replace(plan, status="optimal", bound=plan.price) if self._is_settled() else plan

    def _search(self, batch: Batch, routing: Routing, seconds: float, most_rounds: float) -> None:
        """Let the cheapest steps for the requirements be the start of a plan, and its misfit add to them."""
        buyer, bounder = self._buyer, self._bounder
        assert buyer is not None
        assert bounder is not None
        deadline = monotonic() + seconds
        self._report("Working out the bound")
        if self._is_settled() or (fractions := bounder.start()) is None or self._is_settled():
            return
        self._vary(batch, routing)
        if buyer.complete(fractions.round()):
            self._report("Looking for a cheaper plan")
            buyer.economise(len(fractions))
        bounder.tighten(0.25 * seconds)
        done = 0
        while done < most_rounds and monotonic() < deadline and not self._is_settled():
            done += 1
            self._report("Looking for a cheaper plan")
            if (counts := bounder.propose(0.08 * seconds, buyer.counts)) is None or self._is_settled():
                continue
            bounder.refute(counts, monotonic() + 0.03 * seconds)
            if buyer.complete(counts):
                buyer.economise(5 * len(counts))

    def _vary(self, batch: Batch, routing: Routing) -> None:
        """Add embeddings at prices near the upgrades' own, so that each request has ways round."""
        count = len(batch.tasks)
        for _ in range(min(max(_NOISY_SEARCHES // count, 2), _MOST_NOISY_SEARCHES)):
            prices = routing.unit_prices * self._random.lognormal(0, _NOISE, len(routing.unit_prices))
            routing.pool.search_all(range(count), routing.cases[0], prices)
        routing.take_new_options()

    def _bound(self) -> float:
        """Return the best bound, rounded up to a price that a plan can have."""
        bound = max(self._proved, self._bounder.bound if self._bounder else 0.0)
        if bound == inf or not self._resolution:
            return bound
        return (
            to_digits(ceil(bound * (1 - 1e-12) / self._resolution - _PROOF_ERROR) * self._resolution, 15)
            + 0.0
        )

    def _is_settled(self) -> bool:
        return self._buyer is not None and self._bound() >= self._buyer.price * (1 - _PROOF_ERROR)

    def _report(self, activity: str) -> None:
        price = self._buyer.price if self._buyer else inf
        self._control.report(Progress(activity, best=price if price < inf else None, bound=self._bound()))

    def _run_of(self, upgraded: Scenario, embeddings: list[Embedding], seconds: float) -> Run:
        resources = Resources.of(upgraded)
        search = Search(resources)
        verdicts = {
            request: Embedding(search.prepare(upgraded.requests[request]), each.sites, each.routes, 0.0)
            for request, each in enumerate(embeddings)
        }
        played = follow(
            Job(upgraded, "cost", self._seed, None, Control(), resources, search), verdicts, "undecided"
        )
        summary = replace(played.summary, seconds=seconds)
        return Run(
            "plan",
            "cost",
            self._seed,
            {},
            "complete",
            summary,
            played.decisions,
            (_ROUTES,),
            fingerprint(upgraded),
        )
