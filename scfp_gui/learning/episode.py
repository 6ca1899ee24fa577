"""One run of a scenario that waits at each arrival for a verdict."""

from collections.abc import Iterator
from time import thread_time

from scfp_gui.algorithms.online.greedy import Greedy
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.engine.event_loop import Bookkeeper, DecidingReplay, Verdict, play
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.schedule import EventKind
from scfp_gui.engine.search import Search
from scfp_gui.model import Request, Run, Scenario, replace
from scfp_gui.model.fingerprint import fingerprint


class Episode:
    """A run under `profit`. Its `greedy` makes proposals, and places again what a failure hits."""

    def __init__(self, scenario: Scenario, search: Search) -> None:
        self.scenario = scenario
        self.ledger = Ledger(search.resources, "profit")
        self.greedy = Greedy(search, self.ledger, "profit", Greedy.Parameters(), 0)
        self._resources = search.resources
        self._verdicts: list[Verdict] = []
        self._moves: list[Verdict] = []
        self._started = self._latest = thread_time()
        bookkeeper = Bookkeeper(self.ledger, self.greedy.loads_changed)
        self._replay = DecidingReplay(
            scenario, self._resources, bookkeeper, lambda _: self._verdicts[-1], self._move
        )
        self._play_to_an_arrival()

    @property
    def arriving(self) -> Request | None:
        """The request that waits for its verdict, or None at the end."""
        replay = self._replay
        if replay.cursor == len(replay.schedule):
            return None
        return self.scenario.requests[replay.schedule.subject.item(replay.cursor)]

    def decide(self, verdict: Verdict) -> float:
        """Settle the arriving request and play on to the next. Return the change in profit."""
        before = self._replay.profit
        self._verdicts.append(verdict)
        self._replay.step()
        self._play_to_an_arrival()
        self._latest = thread_time()
        return self._replay.profit - before

    def run(self, seed: int, parameters: dict[str, str]) -> Run:
        """Return the episode so far, as a run that was stopped here if requests are left."""
        verdicts = iter(self._verdicts)
        moves = iter(self._moves)
        played = play(
            self.scenario,
            self._resources,
            Ledger(self._resources, "profit"),
            Control(),
            decide=lambda _: _next_or_stop(verdicts),
            decide_again=lambda _: _next_or_stop(moves),
        )
        return Run(
            "agent",
            "profit",
            seed,
            parameters,
            "complete" if played.finished else "cancelled",
            replace(played.summary, seconds=max(self._latest - self._started, 0.0)),
            played.decisions,
            (),
            fingerprint(self.scenario),
        )

    def _move(self, request: Request) -> Verdict:
        self._moves.append(self.greedy.decide_again(request))
        return self._moves[-1]

    def _play_to_an_arrival(self) -> None:
        replay = self._replay
        schedule = replay.schedule
        while replay.cursor < len(schedule) and schedule.kind_of(replay.cursor) is not EventKind.ARRIVAL:
            replay.step()


def _next_or_stop(verdicts: Iterator[Verdict]) -> Verdict:
    verdict = next(verdicts, None)
    if verdict is None:
        raise Stopped
    return verdict
