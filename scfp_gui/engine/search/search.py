"""One search under every algorithm."""

from collections.abc import Callable
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import cache, cached_property
from math import inf

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Control
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.instances import Occupancy
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search.blocks import has_few_placements, needs_annealing, spanning_cactus
from scfp_gui.engine.search.chains import ChainTask
from scfp_gui.engine.search.conflicts import split_on_conflict
from scfp_gui.engine.search.dense.embedder import FIRST_FIT, FULL_EFFORT, SKETCH, DenseEmbedder, Effort
from scfp_gui.engine.search.graphs import embed_cactus, route_loose_flows
from scfp_gui.engine.search.hosting import Hosting
from scfp_gui.engine.search.inputs import Terms
from scfp_gui.engine.search.label_setting import GaveUp, LabelSetting
from scfp_gui.engine.search.layered_graph import LayeredGraph
from scfp_gui.engine.search.shared_steps import SharedSteps
from scfp_gui.engine.task import NO_LIMITS, Limits, Task, most_hops
from scfp_gui.model import Network, Node, Reason, Request

# When a request conflicts with itself: how many narrower searches to find an embedding, and to better it.
TRIES_TO_FIND = 400
TRIES_TO_IMPROVE = 16
_TRIES_IN_A_HURRY = 4


class Search:
    """The search for embeddings on one network. It is for one thread at a time.

    Args:
        resources: The network's resources.
        control: Once this says to stop, any method raises Stopped.
    """

    def __init__(self, resources: Resources, control: Control | None = None) -> None:
        control = control or Control()
        with control.off_the_clock():
            warm_up()
        self.resources = resources
        self._label_setting = LabelSetting(resources, control)
        self._control = control
        self._tries_to_find = TRIES_TO_FIND
        self._unlimited = np.full(len(resources), inf)
        self._packs_chains = resources.is_plain and not resources.network.has_processing_delays

    def in_a_hurry(self) -> "Search":
        """Return a search that shares this one's memory, and gives up branching after a few tries."""
        hurried = copy(self)
        hurried._tries_to_find = _TRIES_IN_A_HURRY
        return hurried

    def prepare(self, request: Request) -> Task:
        """Return a request as the task that the other methods take.

        Args:
            request: A request whose nodes and links are in the network.
        """
        is_plain_chain = self._packs_chains and request.kind == "chain" and not request.needs
        make = ChainTask.packed if is_plain_chain else Task.of
        task = make(self.resources, request)
        if request.max_stretch is None or not (len(task.sites[0]) and len(task.sites[-1])):
            return task
        first, last = (self.resources.network.nodes[task.sites[end][0, 0]].id for end in (0, -1))
        direct = self.relaxed(
            self.prepare(Request("direct", source=first, target=last)), Prices(), self._unlimited
        )
        if direct is None:
            return task
        hops = most_hops(request.max_stretch, direct.hops)
        return replace(task, limits=task.limits._replace(hops=min(task.limits.hops, hops)))

    def cheapest(
        self,
        task: Task,
        prices: Prices,
        room: Floats,
        below: float = inf,
        tries_to_improve: int = TRIES_TO_IMPROVE,
        occupancy: Occupancy | None = None,
    ) -> Embedding | None:
        """Find the cheapest valid embedding.

        If the request conflicts with itself, it is the cheapest that a bounded branch and bound finds, and
        for a graph denser than a cactus the cheapest that annealing finds.

        Args:
            task: The request, from `prepare`.
            prices: What to minimise.
            room: By resource, how much the embedding may take.
            below: The price that it must be under.
            tries_to_improve: How many more searches the branch and bound may make once it has found one.
            occupancy: The loads that left this room. Without them, no instance runs and nothing is down.

        Returns:
            The embedding, or None if it is proved that there is none.

        Raises:
            GaveUp: If there is neither an embedding nor a proof.
        """
        best, least = self.bracket(task, prices, room, below, tries_to_improve, occupancy)
        if best is None and least < below:
            raise GaveUp
        return best

    def bracket(
        self,
        task: Task,
        prices: Prices,
        room: Floats,
        below: float,
        tries_to_improve: int,
        occupancy: Occupancy | None = None,
    ) -> tuple[Embedding | None, float]:
        """Search as `cheapest` does, and bound the price from below. It never raises GaveUp.

        Args:
            task: The request, from `prepare`.
            prices: What to minimise.
            room: By resource, how much the embedding may take.
            below: The price that it must be under.
            tries_to_improve: How many more searches the branch and bound may make once it has found one.
            occupancy: The loads that left this room. Without them, no instance runs and nothing is down.

        Returns:
            The embedding or None, and a price that no valid embedding is under.
        """
        terms = self._label_setting.terms(prices, room)
        if occupancy is not None and (outage := occupancy.outage) is not None:
            if (narrowed := outage.narrowed(task)) is None:
                return None, below
            task = narrowed
            terms = Terms(terms.per_unit, terms.per_use + outage.barrier, *terms[2:])
        if self.resources.is_plain and prices.per_host is None:
            return self._bracket(task, terms, None, below, tries_to_improve)
        return self._with_hosting(task, terms, prices, occupancy, below, tries_to_improve)

    def _with_hosting(
        self,
        task: Task,
        terms: Terms,
        prices: Prices,
        occupancy: Occupancy | None,
        below: float,
        tries_to_improve: int,
    ) -> tuple[Embedding | None, float]:
        def at_hosts(hosting: Hosting, below: float) -> tuple[Embedding | None, float]:
            return self._bracket(task, hosting.link_terms, hosting, below, tries_to_improve)

        if prices.per_step is None:
            return at_hosts(Hosting(task, terms, prices, occupancy), below)
        return SharedSteps(task, terms, prices, occupancy).cheapest(at_hosts, below, tries_to_improve)

    def _bracket(
        self, task: Task, terms: Terms, hosting: Hosting | None, below: float, tries_to_improve: int
    ) -> tuple[Embedding | None, float]:
        if task.request.kind == "graph" and needs_annealing(task):
            return self._anneal(task, terms, hosting, below, FULL_EFFORT if tries_to_improve else FIRST_FIT)
        return self._exactly(task, terms, hosting, below, tries_to_improve)

    def _anneal(
        self, task: Task, terms: Terms, hosting: Hosting | None, below: float, effort: Effort
    ) -> tuple[Embedding | None, float]:
        """Anneal a dense graph's hosts. With few enough, the branch and bound has the last word."""
        tries_to_improve = TRIES_TO_IMPROVE if effort is FULL_EFFORT else 0
        if effort is FULL_EFFORT and not spanning_cactus(task).loose:
            with suppress(GaveUp):
                exact = self._relaxed(task, terms, hosting)
                if exact is None or exact.price >= below:
                    return None, below
                if split_on_conflict(exact, terms.room, hosting) is None:
                    return exact, exact.price
        site_prices = () if hosting is None else hosting.site_prices(task)
        found, least = self._dense.embed(task, terms, site_prices, effort)
        if least >= below:
            return None, below
        is_flawed = found is not None and split_on_conflict(found, terms.room, hosting) is not None
        best = None if found is None or is_flawed or found.price >= below else found
        if (is_flawed or has_few_placements(task)) and (tries_to_improve or best is None):
            better, proved = self._exactly(
                task, terms, hosting, best.price if best else below, tries_to_improve
            )
            return better or best, max(least, proved)
        if best is None:
            with suppress(GaveUp):
                tree = embed_cactus(self._label_setting, task, terms, site_prices, has_cycles=False)
                least = max(least, tree.price if tree else inf)
        return best, min(least, best.price if best else below)

    @cached_property
    def _dense(self) -> DenseEmbedder:
        return DenseEmbedder(self.resources, self._control)

    def _exactly(
        self, task: Task, terms: Terms, hosting: Hosting | None, below: float, tries_to_improve: int
    ) -> tuple[Embedding | None, float]:
        try:
            first = self._relaxed(task, terms, hosting)
        except GaveUp:
            return None, min(0.0, below)
        if first is None or first.price >= below:
            return None, below
        if first.is_known_valid:
            return first, first.price
        return self._branch(first, terms, hosting, below, tries_to_improve)

    def _branch(
        self, first: Embedding, terms: Terms, hosting: Hosting | None, below: float, tries_to_improve: int
    ) -> tuple[Embedding | None, float]:
        """Branch and bound, from a relaxed embedding that may conflict with itself."""
        best: Embedding | None = None
        task = first.task
        waiting = [(0.0, task)]
        tries = self._tries_to_find
        least = inf
        while waiting and tries:
            tries -= 1
            # Dive until something is found, then go on from the lowest bound.
            at = -1 if best is None else min(range(len(waiting)), key=lambda index: waiting[index][0])
            try:
                found = first if waiting[at][1] is task else self._relaxed(waiting[at][1], terms, hosting)
                bound = found.price if found else inf
                if found and bound < below and task.request.kind == "graph":
                    found = route_loose_flows(self._label_setting, found, terms)
            except GaveUp:
                break
            del waiting[at]
            if found is None or bound >= below:
                continue
            narrower = split_on_conflict(found, terms.room, hosting)
            if narrower is not None:
                waiting += [(bound, child) for child in narrower]
                continue
            least = min(least, bound)
            if found.price < below:
                tries = tries_to_improve if best is None else tries
                best = found
                below = found.price
                waiting = [entry for entry in waiting if entry[0] < below]
        return best, min([least, below, *(bound for bound, _ in waiting)])

    def relaxed(self, task: Task, prices: Prices, room: Floats) -> Embedding | None:
        """Find the exact cheapest embedding under looser rules, so that its price is a bound.

        Each use of a resource need only fit alone, separation holds only along flows, and the flows
        outside a graph's spanning cactus are left out. No instance counts as running.

        Args:
            task: The request, from `prepare`.
            prices: What to minimise.
            room: By resource, how much each use may take.

        Returns:
            The embedding, or None if there is none.

        Raises:
            GaveUp: If the request's limits need more labels than the search may keep.
        """
        terms = self._label_setting.terms(prices, room)
        if self.resources.is_plain and prices.per_host is None:
            return self._relaxed(task, terms, None)
        hosting = Hosting(task, terms, prices, None, shares_steps=prices.per_step is not None)
        return self._relaxed(task, hosting.link_terms, hosting)

    def sketch(self, task: Task, prices: Prices, room: Floats) -> Embedding | None:
        """Find quickly where a request would be likely to go. It need be neither valid nor the cheapest.

        Args:
            task: The request, from `prepare`.
            prices: What to minimise.
            room: By resource, how much each use may take.

        Raises:
            GaveUp: If the request's limits need more labels than the search may keep.
        """
        if task.request.kind != "graph" or not needs_annealing(task):
            return self.relaxed(task, prices, room)
        terms = self._label_setting.terms(prices, room)
        if self.resources.is_plain and prices.per_host is None:
            return self._dense.embed(task, terms, (), SKETCH)[0]
        hosting = Hosting(task, terms, prices, None)
        return self._dense.embed(task, hosting.link_terms, hosting.site_prices(task), SKETCH)[0]

    def stage_prices(
        self, embedding: Embedding, prices: Prices, occupancy: Occupancy | None = None
    ) -> dict[int, float]:
        """Return what each function of an embedding pays on its host, by stage.

        Args:
            embedding: An embedding that was found at these prices.
            prices: The prices.
            occupancy: The loads that it joins.
        """
        terms = self._label_setting.terms(prices, self._unlimited)
        return Hosting(embedding.task, terms, prices, occupancy).stage_prices(embedding)

    def why_rejected(self, task: Task) -> Reason:
        """Return the reason for a rejection.

        Args:
            task: A task that `cheapest` proved to have no embedding in the room that it had.
        """
        try:
            if self.cheapest(task, Prices(), self._unlimited, tries_to_improve=0):
                return "capacity"
            if not _has_hosts(task):
                return "no-host"
            return "limit" if self.cheapest(task.without_limits(), Prices(), self._unlimited) else "no-route"
        except GaveUp:
            return "not-found"

    def _relaxed(self, task: Task, terms: Terms, hosting: Hosting | None) -> Embedding | None:
        site_prices = () if hosting is None else hosting.site_prices(task)
        if task.request.kind == "graph":
            return embed_cactus(self._label_setting, task, terms, site_prices)
        if task.layered_graph is None:
            object.__setattr__(task, "layered_graph", LayeredGraph.whole(task))
        graph = task.layered_graph
        embed: Callable[..., Embedding | None] = self._label_setting.embed
        if site_prices:
            graph = graph.with_site_prices(np.concatenate(site_prices))
            embed = self._embed_untallied
        limits = task.limits
        if limits is NO_LIMITS:
            return embed(task, graph, terms, limits)
        # Labels that carry a budget are expensive, and most cheapest routes keep their limits anyway.
        found = embed(task, graph, terms, Limits(flow_hops=limits.flow_hops))
        if found and (found.hops > limits.hops or found.delay > limits.delay):
            return embed(task, graph, terms, limits)
        return found

    def _embed_untallied(
        self, task: Task, graph: LayeredGraph, terms: Terms, limits: Limits
    ) -> Embedding | None:
        # The compiled tally knows only of links, nodes and pools.
        found = self._label_setting.cheapest(graph, terms, limits)
        return None if found is None else Embedding(task, *found)


def _has_hosts(task: Task) -> bool:
    """Return whether every stage has a site or, for a choice, every stage of some path."""
    if task.request.kind != "choice":
        return all(map(len, task.sites))
    reached = {0} if len(task.sites[0]) else set()
    for start, end in task.ends:
        if start in reached and len(task.sites[end]):
            reached.add(end)
    return len(task.stages) - 1 in reached


@cache
def warm_up() -> None:
    """Compile the search and the ledger, or load them from the disk cache. The first time takes seconds."""
    resources = Resources(Network((Node("a"),)))
    label_setting = LabelSetting(resources, Control())
    ledger = Ledger(resources, "profit")
    task = ChainTask.packed(resources, Request("r", source="a", target="a"))
    found = label_setting.embed(
        task, task.layered_graph, label_setting.terms(Prices(), ledger.room), NO_LIMITS
    )
    assert found is not None
    ledger.add(found.footprint)
    ledger.peak_with(found.footprint)
    ledger.exponentiate(found.footprint.resources, np.zeros(1), np.zeros(1))
