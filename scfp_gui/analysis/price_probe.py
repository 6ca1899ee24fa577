"""An online algorithm's prices at any moment of its run."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from typing_extensions import override

from scfp_gui.algorithms import OnlineAlgorithm, Settings, find_algorithm
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Control
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.event_loop import Bookkeeper, for_the_rest
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.replay import RecordedReplay
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.model import InputError, Run
from scfp_gui.model.run import parse_objective


@dataclass(frozen=True)
class Appraisal:
    """What the algorithm made of one request: its best embedding, if any fitted, and what each part cost.

    `price` is the algorithm's own total, which for OL-CompCL includes the charge for hops.
    """

    embedding: Embedding | None
    threshold: float
    stage_prices: dict[str, float]
    flow_prices: dict[tuple[str, str], float]

    @property
    def price(self) -> float | None:
        """The price of the embedding, or None if there is none."""
        return self.embedding.price if self.embedding else None


def settings_of(run: Run) -> Settings:
    """Return the settings that a run was made with, less any time limit."""
    return Settings(run.algorithm, run.objective, run.seed, parameters=run.parameters)


class PriceProbe:
    """A replay of an online algorithm, to ask for its prices.

    It is for one thread at a time, and raises Stopped when `control` says so.

    An algorithm that remembers more than the loads is run again up to the moment asked for, so going
    forward is cheap and going back starts over. Raises InputError for one that is offline or unknown.
    """

    def __init__(self, timeline: Timeline, settings: Settings, control: Control | None = None) -> None:
        kind = find_algorithm(settings.algorithm)
        if not issubclass(kind, OnlineAlgorithm):
            raise InputError(f"{kind.name} is offline, so it has no prices of the moment")
        self._kind = kind
        self._timeline = timeline
        self._seed = settings.seed
        self._objective = parse_objective(settings.objective or kind.objectives[0])
        self._parameters: Any = kind.Parameters.parse(settings.parameters)
        self._control = control or Control()
        self._search = Search(timeline.resources, self._control)
        self._is_in_step = False  # whether the algorithm has seen just what the replay has played
        self._start_over()

    def prices_at(self, cursor: int) -> Floats:
        """Return, by resource, what the next request's mean bandwidth or load would cost there."""
        timeline = self._timeline
        self._go_to(cursor)
        if not timeline.scenario.requests:
            return np.zeros(len(timeline.resources))
        arrivals = timeline.schedule.request[timeline.schedule.arrives]
        next_or_last = min(timeline.arrived[cursor], len(arrivals) - 1)
        task = self._search.prepare(timeline.scenario.requests[arrivals[next_or_last]])
        prices = self._algorithm.prices(task)
        resources = timeline.resources
        result = prices.of_demand(_mean([stage.load for stage in task.stages if stage.function]), resources)
        on_links = prices.of_demand(_mean([flow.bandwidth for flow in task.flows]), resources)
        result[resources.links] = on_links[resources.links]
        self._forget_question()
        return result

    def appraise(self, request: int) -> Appraisal:
        """Return the price and the threshold of the request with this index, at its arrival."""
        self._go_to(int(self._timeline.schedule.arrival_event[request]))
        try:
            task = self._search.prepare(self._timeline.scenario.requests[request])
            embedding = self._algorithm.embed(task)
            parts = self._part_prices(embedding, self._algorithm.prices(task)) if embedding else ({}, {})
            return Appraisal(embedding, self._algorithm.threshold(task), *parts)
        except GaveUp:
            return Appraisal(None, np.inf, {}, {})
        finally:
            self._is_in_step = False  # embedding may have changed what the algorithm remembers

    def _part_prices(
        self, embedding: Embedding, prices: Prices
    ) -> tuple[dict[str, float], dict[tuple[str, str], float]]:
        task = embedding.task
        by_stage = self._search.stage_prices(embedding, prices, self._ledger.occupancy)
        flows = {}
        for index, links in embedding.routes.items():
            flow = task.flows[index]
            flows[flow.source, flow.target] = float(
                prices.of_demand(flow.bandwidth, task.resources)[links].sum()
            )
        return {task.stages[index].id: price for index, price in by_stage.items()}, flows

    def _forget_question(self) -> None:
        # Asking for prices changes nothing in the built-in algorithms, but may in a user's.
        if not self._kind.is_built_in():
            self._is_in_step = False

    def _start_over(self) -> None:
        self._ledger = Ledger(self._timeline.resources, self._objective)
        self._algorithm = self._kind(
            self._search, self._ledger, self._objective, self._parameters, self._seed
        )
        self._replay = _Rehearsal(self._timeline, self._ledger, self._algorithm)
        self._is_in_step = True

    def _go_to(self, cursor: int) -> None:
        timeline = self._timeline
        if not self._kind.remembers:
            self._ledger.set_outage(timeline.outage_at(cursor))
            self._ledger.restore(timeline.loads_at(cursor), timeline.peaks_at(cursor))
            self._algorithm.loads_changed(np.arange(len(timeline.resources)))
            return
        if not self._is_in_step or self._replay.cursor > cursor:
            self._start_over()
        self._is_in_step = False  # and it stays so if this is stopped part of the way
        while self._replay.cursor < cursor:
            self._control.check()
            self._replay.step()
        self._is_in_step = True


class _Rehearsal(RecordedReplay):
    """A replay that also puts each request to an algorithm, so that it remembers what it did in the run."""

    def __init__(self, timeline: Timeline, ledger: Ledger, algorithm: OnlineAlgorithm) -> None:
        book = Bookkeeper(ledger, algorithm.loads_changed).book
        super().__init__(
            timeline.scenario,
            timeline.schedule,
            book,
            timeline.resources,
            timeline.decisions,
            ledger.set_outage,
        )
        self._algorithm = algorithm

    @override
    def place(self, request: int) -> Footprint | None:
        self._algorithm.decide(self.requests[request])
        return super().place(request)

    @override
    def move(self, request: int, time: float) -> Footprint | None:
        self._algorithm.decide_again(
            for_the_rest(self.requests[request], time, self.schedule.end.item(request))
        )
        return super().move(request, time)


def _mean(demands: list[float]) -> float:
    return sum(demands) / len(demands) if any(demands) else 1.0
