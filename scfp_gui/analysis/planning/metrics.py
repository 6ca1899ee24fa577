"""Metric inequalities: at any prices, the capacities are worth at least the requests' cheapest embeddings."""

from collections.abc import Sequence
from math import inf

import highspy
import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.analysis.planning.market import Case, Market
from scfp_gui.analysis.planning.pool import Pool, links_of
from scfp_gui.analysis.planning.requirements import Requirements
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.prices import Prices

_COLUMNS_A_REQUEST = 6
_OVERFLOW = 1e3  # times the dearest step, for a usual step's worth of capacity that is not for sale
_MOST_HOST_SETS = 12


class Metrics:
    """Requires the inequalities of one epoch's requests, at prices that an LP finds."""

    def __init__(
        self, batch: Batch, market: Market, requests: Sequence[int], pool: Pool, requirements: Requirements
    ) -> None:
        self._batch = batch
        self._market = market
        self._requests = requests
        self._pool = pool
        self._requirements = requirements
        self._limited = np.flatnonzero(market.built < inf)
        self._row_of = np.full(len(market), -1)
        self._row_of[self._limited] = np.arange(len(self._limited))
        self._scale = batch.usual_demands
        self._last_prices: dict[int | None, Floats] = {}

    def require_plainest(self, case: Case) -> None:
        """Require them at the upgrades' own prices, and for the servers of each function."""
        market = self._market
        own = np.zeros(len(market))
        own[market.for_sale] = market.price / market.size
        self.require_at(own, case)
        stages = (stage for request in self._requests for stage in self._batch.tasks[request].stages)
        functions = sorted({stage.function for stage in stages if stage.function})
        host_sets = [frozenset(market.sites(function)[:, 0].tolist()) for function in functions]
        for hosts in list(dict.fromkeys([frozenset().union(*host_sets), *host_sets]))[:_MOST_HOST_SETS]:
            prices = np.zeros(len(market))
            prices[market.nodes.start + np.array(sorted(hosts), dtype=np.int64)] = 1.0
            self.require_at(prices, case)

    def require_at(self, prices: Floats, case: Case) -> None:
        """Require the inequality of some prices, and keep the embeddings that are cheapest at them."""
        batch = self._batch
        prices = np.where(self._market.built < inf, prices, 0.0)
        if case.link is not None:
            prices[case.link] = 0.0
        if not prices.any():
            return
        total = 0.0
        for request in self._requests:
            found, least = batch.search.bracket(
                batch.tasks[request], Prices(prices), batch.room, inf, 0, case.occupancy
            )
            total += least
            if found:
                self._pool.keep(request, found)
        self._requirements.require(prices, total)

    def require_tightest(self, case: Case, routed: Sequence[Embedding]) -> Floats | None:
        """Require the one that, by the pool, raises the bound the most. `routed` is by request.

        Return the cheapest fractions of steps that keep the requirements and can route this one case.
        """
        if (solved := self._solve(case, routed)) is None:
            return None
        counts, prices = solved
        self._last_prices[case.link] = prices
        self.require_at(prices, case)
        return counts

    def _solve(self, case: Case, routed: Sequence[Embedding]) -> tuple[Floats, Floats] | None:
        """Return the LP's counts of steps and its dual prices, or None if it is not solved in time."""
        market = self._market
        highs = self._requirements.as_model(market.price.max(initial=0.0) or 1.0)
        first = highs.getNumRow()
        limits = market.built[self._limited] / self._scale[self._limited]
        _add_empty_rows(highs, np.full(len(limits), -inf), limits)
        for column, resource in enumerate(market.for_sale.tolist()):
            highs.changeCoeff(
                first + self._row_of[resource], column, -market.size[column] / self._scale[resource]
            )
        ones = np.ones(len(self._requests))
        _add_empty_rows(highs, ones, ones)
        columns = [(np.array([first + row]), np.array([-1.0])) for row in range(len(limits))]
        for place, request in enumerate(self._requests):
            for embedding in self._promising(request, case, routed[request]):
                used, amounts, *_ = embedding.footprint
                has_row = self._row_of[used] >= 0
                rows = np.append(first + self._row_of[used[has_row]], first + len(limits) + place)
                columns.append((rows, np.append((amounts / self._scale[used])[has_row], 1.0)))
        costs = np.where(np.arange(len(columns)) < len(limits), _OVERFLOW, 0.0)
        _add_columns(highs, costs, columns)
        highs.setOptionValue("time_limit", max(self._batch.control.seconds_left, 0.01))
        highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        duals = -np.array(highs.getSolution().row_dual[first : first + len(limits)])
        prices = np.zeros(len(market))
        prices[self._limited] = np.where(duals > 1e-9, duals, 0.0) / self._scale[self._limited]
        return np.array(highs.getSolution().col_value[: len(market.price)]), prices

    def _promising(self, request: int, case: Case, routed: Embedding) -> list[Embedding]:
        """Return the embedding in use, the latest, and the cheapest at the case's last prices."""
        allowed = [
            each for each in self._pool.of(request) if case.link is None or case.link not in links_of(each)
        ]
        prices = self._last_prices.get(case.link, self._market.unit_prices())
        cheapest = sorted(allowed, key=lambda each: prices[each.footprint.resources] @ each.footprint.amounts)
        return list(dict.fromkeys([routed, *allowed[-2:], *cheapest[:_COLUMNS_A_REQUEST]]))


def _add_empty_rows(highs: highspy.Highs, lower: Floats, upper: Floats) -> None:
    nothing = np.zeros(0, dtype=np.int32)
    highs.addRows(len(lower), lower, upper, 0, np.zeros(len(lower), dtype=np.int32), nothing, np.zeros(0))


def _add_columns(highs: highspy.Highs, costs: Floats, columns: list[tuple[np.ndarray, Floats]]) -> None:
    starts = np.cumsum([0, *(len(rows) for rows, _ in columns)], dtype=np.int32)
    rows, entries = (np.concatenate(part) for part in zip(*columns, strict=True))
    count = len(columns)
    highs.addCols(
        count,
        costs,
        np.zeros(count),
        np.full(count, inf),
        len(rows),
        starts[:-1],
        rows.astype(np.int32),
        entries,
    )
