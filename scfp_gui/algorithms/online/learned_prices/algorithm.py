"""Prices that count the load still to come."""

from contextlib import suppress
from math import inf
from typing import Annotated

from msgspec import Meta
from typing_extensions import override

from scfp_gui.algorithms.online.base import OnlineAlgorithm
from scfp_gui.algorithms.online.learned_prices.filling import Filling
from scfp_gui.algorithms.online.learned_prices.forecast import History
from scfp_gui.algorithms.online.learned_prices.turnover import Turnover
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.event_loop import Verdict
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp
from scfp_gui.engine.task import Task
from scfp_gui.model import Request
from scfp_gui.model.parameters import Parameters

_FLOWS_A_REHEARSAL = 1.5  # a dense graph with n times as many counts as n rehearsals
_SHORTAGES_TO_BELIEVE = 3  # requests that found no room, after which the network is known to be crowded


class LearnedPricesParameters(Parameters, frozen=True):
    """The parameters of `learned-prices`."""

    expected_requests: Annotated[
        Annotated[int, Meta(ge=1)] | None,
        Meta(
            title="Expected requests",
            description="How many will arrive in all. If not set, it guesses.",
        ),
    ] = None
    rehearsals: Annotated[
        int,
        Meta(
            ge=1,
            le=1000,
            title="Rehearsals",
            description="Imagined requests to route at each arrival: better and slower.",
        ),
    ] = 20


class LearnedPrices(OnlineAlgorithm):
    """Prices from a forecast of each load, made by routing requests imagined from the past ones.

    A resource's price is exponential in how far that forecast passes its capacity or, under `congestion`, the
    forecast peak. Imagined requests are routed at those same prices, so the two settle where a smoothed LP
    over the future would. It has no guarantee, and assumes that the future resembles the recent past.
    1 + `rehearsals` searches a request.
    """

    name = "learned-prices"
    title = "Learned prices"
    summary = "Forecasts the load to come from the requests so far, and prices resources by that."
    objectives = ("profit", "congestion")
    Parameters = LearnedPricesParameters

    @override
    def start(self) -> None:
        nodes = self.resources.network.nodes
        ends = [node.id for node in nodes if node.capacity != 0] or [node.id for node in nodes]
        self._history = History(ends, self.random)
        arguments = self.resources, self.objective, self._history, self.parameters.rehearsals
        self._filling = Filling(*arguments)
        self._turnover = Turnover(*arguments)
        self._shortages = 0
        self._empty_room = self.room.copy()
        self._look_ahead()

    @override
    def decide(self, request: Request) -> Verdict:
        verdict = super().decide(request)
        if isinstance(verdict, Embedding):
            self._turnover.hold(request, verdict.footprint)
        elif verdict == "capacity":
            self._shortages += 1
        return verdict

    @override
    def decide_again(self, request: Request) -> Verdict:
        # It is no new arrival to learn from, and its profit was judged worth its room already.
        with suppress(GaveUp):
            task = self._search.prepare(request)
            return self.cheapest(task, self.prices(task)) or "failure"
        return "not-found"

    @override
    def embed(self, task: Task) -> Embedding | None:
        self._history.add(task)
        self._look_ahead()
        for _ in range(self._rehearsal_count()):
            self._rehearse()
        return self.cheapest(task, self.prices(task))

    @override
    def prices(self, task: Task) -> Prices:
        return self._outlook.prices(task.request, is_imagined=False)

    @override
    def threshold(self, task: Task) -> float:
        return inf if self._is_too_soon_to_decline() else self._worth(task.request)

    def _worth(self, request: Request) -> float:
        """Return the price that a request's profit just covers, for as long as it stays."""
        if self.objective != "profit":
            return inf
        return request.profit / float(self._outlook.weights(request).sum())

    def _is_too_soon_to_decline(self) -> bool:
        history = self._history
        if history.count == 1:
            return history.lifetime is not None  # one arrival tells no rate
        # With equal profits, declining is a bet on smaller requests, which is lost if the run ends soon.
        may_end_soon = self._shortages < _SHORTAGES_TO_BELIEVE and self._to_come() is None
        return history.all_pay_the_same and may_end_soon

    def _to_come(self) -> int | None:
        """Return how many requests will yet arrive, or None if it was not told, or told too few."""
        expected: int = self.parameters.expected_requests or 0
        return expected - self._history.count if expected >= max(1, self._history.count) else None

    def _rehearsal_count(self) -> int:
        """Return fewer where requests are large graphs: each takes longer, and tells of more resources."""
        wanted: int = self.parameters.rehearsals
        weight = max(1.0, self._history.graph_flows / _FLOWS_A_REHEARSAL)
        return max(1, round(wanted / weight))

    def _look_ahead(self) -> None:
        self._outlook = self._turnover if self._history.at_once < inf else self._filling
        self._outlook.look_ahead(self.load, self._to_come())

    def _rehearse(self) -> None:
        room = self.room if self._outlook is self._filling else self._empty_room
        request = self._history.draw()
        with suppress(GaveUp):
            prices = self._outlook.prices(request, is_imagined=True)
            found = self._search.sketch(self._search.prepare(request), prices, room)
            footprint = found.footprint if found and found.price <= self._worth(request) else None
            self._outlook.learn(request, footprint)
