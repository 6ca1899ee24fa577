"""OL-Comp: routing by the growth of an exponential potential."""

from math import log
from typing import Annotated, ClassVar

import numpy as np
from msgspec import Meta
from typing_extensions import override

from scfp_gui.algorithms import papers
from scfp_gui.algorithms.online.base import OnlineAlgorithm
from scfp_gui.engine.arrays import Ints
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.task import Task
from scfp_gui.model import InputError
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.parameters import Parameters


class OlCompParameters(Parameters, frozen=True):
    """The parameters of `ol-comp`."""

    gamma: Annotated[
        float, Meta(gt=1, title="Base γ", description="How steeply a resource's price grows with its load.")
    ] = 1.4

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.excess() >= 1:
            raise InputError(
                f"(1 + α) γ (γ − 1) must be below 1, but is {amount_text(self.excess(), 3)}; "
                "lower gamma or alpha"
            )

    def excess(self) -> float:
        """Return the number x for which the paper's σ is 1 ÷ (1 − x)."""
        return self.gamma * (self.gamma - 1)


class OlComp(OnlineAlgorithm):
    """Routing at exponential prices.

    Adding d to a resource costs γ^(load ÷ cλ) × (γ^(d ÷ cλ) − 1), where c is its capacity.

    λ estimates the best congestion in hindsight. It doubles, and the request is routed again, whenever
    the route would bring a resource to λ log_γ(σm) of its capacity, for m limited resources. Congestion
    is within O(log m) of the optimum if no request alone causes it and none departs. λ never falls, so
    after many departures the prices are flatter than they need be. One search a request and a doubling.
    """

    name = "ol-comp"
    title = "OL-Comp"
    summary = "Keeps the peak load low by pricing links and nodes exponentially, whatever the detour."
    paper = papers.GAO_ROUSKAS
    objectives = ("congestion", "profit")
    Parameters: ClassVar[type[Parameters]] = OlCompParameters

    @override
    def start(self) -> None:
        sigma = 1 / (1 - self.parameters.excess())
        self._log_gamma = log(self.parameters.gamma)
        self._headroom = log(sigma * max(1, len(self.resources.limited))) / self._log_gamma
        self._growth = np.zeros(len(self.resources))
        self._penalty = np.ones(len(self.resources))
        self.estimate = 0.0  # λ, unknown until a request asks for something limited

    @override
    def loads_changed(self, resources: Ints) -> None:
        self._ledger.exponentiate(resources, self._growth, self._penalty)

    @override
    def prices(self, task: Task) -> Prices:
        if not self.estimate:
            self._guess_estimate(task)
        return Prices(per_unit=self._penalty, growth=self._growth, whole_instances=True)

    @override
    def embed(self, task: Task) -> Embedding | None:
        while True:
            embedding = self.tour(task, self.prices(task))
            if embedding is None or not self._outgrows_estimate(embedding):
                return embedding
            self._set_estimate(2 * self.estimate)

    def tour(self, task: Task, prices: Prices) -> Embedding | None:
        """Return the embedding to take at the present estimate, or None."""
        return self.cheapest(task, prices)

    def _guess_estimate(self, task: Task) -> None:
        """Start from the least congestion that the request could cause."""
        demands = [flow.bandwidth for flow in task.flows] + [s.load for s in task.stages if s.function]
        demands += [amount for stage in task.stages if stage.needs for amount in stage.needs.values()]
        least = min((demand for demand in demands if demand > 0), default=0.0)
        # λ never falls, so a demand that can congest nothing must not set it above the best congestion.
        if least and len(self.resources.limited) and self._can_congest(task):
            self._set_estimate(least / self.resources.capacity[self.resources.limited].max())

    def _can_congest(self, task: Task) -> bool:
        """Return whether any demand of the request could fall on a resource with a capacity."""
        resources = self.resources
        loaded = np.zeros(len(resources), dtype=bool)
        loaded[resources.links] = any(flow.bandwidth for flow in task.flows)
        for stage, sites in zip(task.stages, task.sites, strict=True):
            if stage.function and stage.load:
                loaded[resources.nodes.start + sites[:, 0]] = True
                loaded[sites[:, 1]] = True
            for by_node, _ in resources.further_uses(stage):
                loaded[by_node[sites[:, 0]]] = True
        return bool(loaded[resources.limited].any())

    def _set_estimate(self, estimate: float) -> None:
        limited = self.resources.limited
        self.estimate = estimate
        self._growth[limited] = self._log_gamma / (self.resources.capacity[limited] * estimate)
        self.loads_changed(limited)

    def _outgrows_estimate(self, embedding: Embedding) -> bool:
        return 0 < self.estimate * self._headroom <= self._ledger.peak_with(embedding.footprint)
