"""One search under every algorithm."""

from dataclasses import replace
from math import floor, inf
from weakref import WeakKeyDictionary

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Control
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search.conflicts import split_on_conflict
from scfp_gui.engine.search.course import Course
from scfp_gui.engine.search.graphs import embed_cactus, route_loose_flows
from scfp_gui.engine.search.sweeper import GaveUp, Sweeper, Terms
from scfp_gui.engine.task import Limits, Task
from scfp_gui.model import Network, Node, Reason, Request

# When a request conflicts with itself: how many narrower searches to find an embedding, and to better it.
TRIES_TO_FIND = 400
TRIES_TO_IMPROVE = 16

_STRETCH_SLACK = 1e-9  # 1.2 × 5 hops is 6 hops, however it is rounded


class Search:
    """Searches on one network, for one thread at a time. Any method raises Stopped once `control` says so."""

    def __init__(self, resources: Resources, control: Control | None = None) -> None:
        self.resources = resources
        self._sweeper = Sweeper(resources, control or Control())
        self._unlimited = np.full(len(resources), inf)
        self._courses: WeakKeyDictionary[Task, Course] = WeakKeyDictionary()

    def prepare(self, request: Request) -> Task:
        task = Task.of(self.resources, request)
        if request.max_stretch is None or not (len(task.sites[0]) and len(task.sites[-1])):
            return task
        first, last = (self.resources.network.nodes[task.sites[end][0, 0]].id for end in (0, -1))
        direct = self.relaxed(
            self.prepare(Request("direct", source=first, target=last)), Prices(), self._unlimited
        )
        if direct is None:
            return task
        hops = floor(min(request.max_stretch * max(1, direct.hops), 2**31) + _STRETCH_SLACK)
        return replace(task, limits=task.limits._replace(hops=min(task.limits.hops, hops)))

    def cheapest(
        self,
        task: Task,
        prices: Prices,
        room: Floats,
        below: float = inf,
        tries_to_improve: int = TRIES_TO_IMPROVE,
    ) -> Embedding | None:
        """A valid embedding within `room` and `below` a price, or None if there is none. Raises GaveUp.

        It is the cheapest unless the request conflicts with itself or is a graph denser than a cactus;
        then it is the cheapest that a bounded branch and bound finds.
        """
        best, least = self.bracket(task, prices, room, below, tries_to_improve)
        if best is None and least < below:
            raise GaveUp
        return best

    def bracket(
        self, task: Task, prices: Prices, room: Floats, below: float, tries_to_improve: int
    ) -> tuple[Embedding | None, float]:
        """As `cheapest`, with a price that no valid embedding is under. It never raises GaveUp."""
        terms = self._sweeper.terms(prices, room)
        best: Embedding | None = None
        waiting, tries, least = [(0.0, task)], TRIES_TO_FIND, inf
        while waiting and tries:
            tries -= 1
            # Dive until something is found, then go on from the lowest bound.
            at = -1 if best is None else min(range(len(waiting)), key=lambda index: waiting[index][0])
            try:
                found = self._relaxed(waiting[at][1], terms)
                bound = found.price if found else inf
                if found and bound < below and task.request.kind == "graph":
                    found = route_loose_flows(self._sweeper, found, terms)
            except GaveUp:
                break
            del waiting[at]
            if found is None or bound >= below:
                continue
            narrower = split_on_conflict(found, terms.room)
            if narrower is not None:
                waiting += [(bound, child) for child in narrower]
                continue
            least = min(least, bound)
            if found.price < below:
                tries = tries_to_improve if best is None else tries
                best, below = found, found.price
                waiting = [entry for entry in waiting if entry[0] < below]
        return best, min([least, below, *(bound for bound, _ in waiting)])

    def relaxed(self, task: Task, prices: Prices, room: Floats) -> Embedding | None:
        """The exact cheapest embedding under looser rules, so its price is a bound. Raises GaveUp.

        Each use of a resource need only fit alone, separation holds only along flows, and the flows
        outside a graph's spanning cactus are left out.
        """
        return self._relaxed(task, self._sweeper.terms(prices, room))

    def why_rejected(self, task: Task) -> Reason:
        """The reason for a task that `cheapest` proved to have no embedding in the room that it had."""
        try:
            if self.cheapest(task, Prices(), self._unlimited):
                return "capacity"
            if not _has_hosts(task):
                return "no-host"
            return "limit" if self.cheapest(task.without_limits(), Prices(), self._unlimited) else "no-route"
        except GaveUp:
            return "not-found"

    def _relaxed(self, task: Task, terms: Terms) -> Embedding | None:
        if task.request.kind == "graph":
            return embed_cactus(self._sweeper, task, terms)
        course, limits = self._courses.get(task), task.limits
        if course is None:
            course = self._courses[task] = Course.whole(task)
        # Labels that carry a budget are dear, and most cheapest routes keep their limits anyway.
        swept = self._sweeper.cheapest(course, terms, Limits(flow_hops=limits.flow_hops))
        if swept and (limits.hops < inf or limits.delay < inf):
            links = [link for route in swept.routes.values() for link in route]
            if len(links) > limits.hops or self.resources.delay[links].sum() > limits.delay:
                swept = self._sweeper.cheapest(course, terms, limits)
        return Embedding(task, *swept) if swept else None


def _has_hosts(task: Task) -> bool:
    """Whether every stage has a site or, for a choice, every stage of some path."""
    if task.request.kind != "choice":
        return all(map(len, task.sites))
    reached = {0} if len(task.sites[0]) else set()
    for start, end in task.ends:
        if start in reached and len(task.sites[end]):
            reached.add(end)
    return len(task.stages) - 1 in reached


def warm_up() -> None:
    """Compile the search, or load it from the disk cache. The first time takes some seconds."""
    search = Search(Resources(Network((Node("a"),))))
    search.cheapest(search.prepare(Request("r", source="a", target="a")), Prices(), np.ones(1))
