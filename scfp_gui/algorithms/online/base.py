"""The shape of an online algorithm: prices, a test for admission, and no way to look ahead."""

from collections.abc import Mapping
from functools import cached_property
from math import inf
from typing import Any, ClassVar

import numpy as np
from typing_extensions import override

from scfp_gui.algorithms.algorithm import Algorithm, Job, Outcome
from scfp_gui.algorithms.online.by_ids import Routes, embedding_from_ids, pinned, why_misplaced
from scfp_gui.algorithms.online.reasons import why_unplaced
from scfp_gui.algorithms.online.supervision import Supervisor
from scfp_gui.engine.arrays import Ints
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.event_loop import Verdict, play
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.engine.search.blocks import needs_annealing
from scfp_gui.engine.task import Task
from scfp_gui.model import OBJECTIVES, Objective, Request

_PRICE_SLACK = 1e-9  # a price that equals the threshold on paper is accepted, however it is rounded
_FEWEST_HOPS = Prices(per_hop=1)
_UNFINISHED = "The run was stopped, so the requests that failures hit after that count as dropped."


class OnlineAlgorithm(Algorithm):
    """The base of algorithms that decide each request as it arrives, plug-ins among them.

    An instance serves one run. It is given the network and its `load` and `room`, never the scenario.
    Override `prices` and perhaps `threshold` or `admits`, or `embed` for full control. `start` and
    `loads_changed` are there to keep price arrays up to date.

    Args:
        search: The search on the run's network.
        ledger: The run's loads.
        objective: What the run is for.
        parameters: An instance of the class's `Parameters`.
        seed: The seed of `random`.

    Examples:
        >>> from scfp_gui.algorithms import find_algorithm, register, unregister
        >>> class LeastLoaded(OnlineAlgorithm):
        ...     name = "least-loaded"
        ...     def prices(self, task):
        ...         return Prices(per_use=self.resources.utilisation(self.load))
        >>> register(LeastLoaded)
        >>> find_algorithm("least-loaded").online
        True
        >>> unregister("least-loaded")
    """

    online = True
    objectives = OBJECTIVES
    # False if prices follow from the present loads alone, so that any moment can be shown without a replay.
    remembers: ClassVar[bool] = True

    def __init__(
        self, search: Search, ledger: Ledger, objective: Objective, parameters: Any, seed: int
    ) -> None:
        self.resources = search.resources
        self.objective = objective
        self.parameters = parameters
        self.random = np.random.default_rng(seed)
        self.load = ledger.load.view()
        self.room = ledger.room.view()
        self.peak = ledger.peak.view()
        for view in (self.load, self.room, self.peak):
            view.flags.writeable = False
        self._search = search
        self._ledger = ledger
        self._misplacement: str | None = None  # why the last `place` failed, for the supervisor
        self.start()

    def start(self) -> None:
        """Set up the algorithm's own state. It is called once, on the empty network."""

    def loads_changed(self, resources: Ints) -> None:
        """Bring that state up to date. It is called after each acceptance and departure.

        Args:
            resources: The indices of the resources whose load changed.
        """

    def prices(self, task: Task) -> Prices:
        """Return the prices at which to search. By default all is free, and the fewest hops win.

        Args:
            task: The request that has arrived.
        """
        return Prices()

    def threshold(self, task: Task) -> float:
        """Return the most that an embedding may cost. By default there is no limit.

        Args:
            task: The request that has arrived.
        """
        return inf

    def admits(self, embedding: Embedding) -> bool:
        """Return whether to accept an embedding. If not, the reason is `price`.

        Args:
            embedding: What `embed` returned. It fits.
        """
        return embedding.price <= self.threshold(embedding.task) * (1 + _PRICE_SLACK)

    def embed(self, task: Task) -> Embedding | None:
        """Return the embedding to offer to `admits`, or None if none fits.

        Args:
            task: The request that has arrived.
        """
        return self.cheapest(task, self.prices(task))

    def cheapest(self, task: Task, prices: Prices) -> Embedding | None:
        """Return the cheapest embedding in the room that the objective allows now, or None.

        Args:
            task: The request to embed.
            prices: What to minimise.

        Raises:
            GaveUp: If the search reaches its limit. Let that pass: the reason is then `not-found`.
        """
        return self._search.cheapest(task, prices, self._ledger.room, occupancy=self._ledger.occupancy)

    def place(self, task: Task, hosts: Mapping[str, str], routes: Routes | None = None) -> Embedding | None:
        """Make an embedding from ids.

        Args:
            task: The request to embed.
            hosts: A node for each stage that is not pinned.
            routes: Each flow's links. Without them, flows take the fewest hops that have room.

        Returns:
            The embedding, or None if the hosts do not fit or no routes are found. The run's notes say which.

        Raises:
            InputError: If the hosts or routes break a rule of the request.
        """
        if routes is not None:
            return embedding_from_ids(task, hosts, routes)
        held = pinned(task, hosts)
        ledger = self._ledger
        try:
            if task.request.kind == "graph" and needs_annealing(task):
                # Branching over a dense graph's routes would take nearly all of a run's time, for few more.
                found = self._hurried_search.cheapest(
                    held, _FEWEST_HOPS, ledger.room, inf, 0, ledger.occupancy
                )
            else:
                found = self.cheapest(held, _FEWEST_HOPS)
        except GaveUp:
            found = None
        self._misplacement = None if found else why_misplaced(held, hosts, ledger)
        return found

    @cached_property
    def _hurried_search(self) -> Search:
        return self._search.in_a_hurry()

    def decide(self, request: Request) -> Verdict:
        """Return the embedding of a request, or the reason to reject it.

        Args:
            request: The request that has arrived.
        """
        try:
            task = self._search.prepare(request)
            embedding = self.embed(task)
        except GaveUp:
            return "not-found"
        if embedding is None:
            return why_unplaced(self._search, self._ledger, task)
        return embedding if self.admits(embedding) else "price"

    def decide_again(self, request: Request) -> Verdict:
        """Return a new embedding for a request that a failure has hit, or any reason to drop it.

        Args:
            request: The request, as if it arrived now for the rest of its stay.
        """
        return self.decide(request)

    @classmethod
    @override
    def solve(cls, job: Job) -> Outcome:
        ledger = Ledger(job.resources, job.objective)
        arguments = job.search, ledger, job.objective, job.parameters, job.seed
        algorithm = cls(*arguments) if cls.is_built_in() else Supervisor(cls, *arguments)

        def decide(index: int) -> Verdict:
            job.control.check()
            return algorithm.decide(job.scenario.requests[index])

        def decide_again(request: Request) -> Verdict:
            job.control.check()
            return algorithm.decide_again(request)

        played = play(
            job.scenario, job.resources, ledger, job.control, decide, algorithm.loads_changed, decide_again
        )
        notes = algorithm.notes() if isinstance(algorithm, Supervisor) else ()
        if played.finished:
            return Outcome(played, "complete", notes=notes)
        if played.summary.dropped:
            notes += (_UNFINISHED,)
        return Outcome(played, job.control.stop_status, notes=notes)
