"""The embeddings that a plan chooses among, in every case."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.offline.packing.table import Table
from scfp_gui.analysis.planning.market import Case
from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp


class Pool:
    """Valid embeddings by request. `pack` lays them out as `options`; new ones wait for the next call."""

    def __init__(self, batch: Batch, unit_prices: Floats) -> None:
        # The table leaves out what is unlimited and costs nothing, but even a free step must be counted.
        self.table = Table(batch, unit_prices, (batch.resources.steps.size < np.inf).astype(float))
        self.has_grown = False
        self._batch = batch
        self._known: list[dict[tuple[bytes, frozenset[int]], Embedding]] = [{} for _ in batch.tasks]
        self._on_link: dict[int, Ints] = {}

    def __len__(self) -> int:
        return sum(map(len, self._known))

    def of(self, request: int) -> Iterable[Embedding]:
        """Return a request's embeddings."""
        return self._known[request].values()

    def search(self, request: int, case: Case, per_unit: Floats) -> Embedding | None:
        """Find, and keep, a request's cheapest embedding in a case with all bought. Raises GaveUp."""
        batch = self._batch
        prices = Prices(per_unit)
        found = batch.search.cheapest(batch.tasks[request], prices, batch.room, np.inf, 0, case.occupancy)
        return found and self.keep(request, found)

    def search_all(self, requests: Iterable[int], case: Case, per_unit: Floats) -> None:
        """Search once for each of some requests."""
        for request in requests:
            with suppress(GaveUp):
                self.search(request, case, per_unit)

    def keep(self, request: int, embedding: Embedding) -> Embedding:
        """Note an embedding, and return it or the known one that uses the network just so."""
        known = self._known[request]
        key = embedding.footprint.key(), links_of(embedding)
        self.has_grown |= key not in known
        return known.setdefault(key, embedding)

    def avoids(self, request: int, link: int) -> bool:
        """Tell whether a request has an embedding without a link."""
        return any(link not in links for _, links in self._known[request])

    def pack(self) -> None:
        """Lay all embeddings out. Earlier numbers of options then mean nothing."""
        offered = {request: list(known.values()) for request, known in enumerate(self._known)}
        self.options = self.table.options(offered, np.zeros(len(offered)))
        self.places = {embedding: place for place, embedding in enumerate(self.table.listed)}
        on_link = defaultdict(list)
        for known in self._known:
            for (_, links), embedding in known.items():
                for link in links:
                    on_link[link].append(self.places[embedding])
        self._on_link = {link: np.array(places) for link, places in on_link.items()}
        self.has_grown = False

    def open_in(self, case: Case) -> Flags:
        """Return, by option, whether a case allows it."""
        is_open = np.ones(len(self.places), dtype=bool)
        if case.link is not None and case.link in self._on_link:
            is_open[self._on_link[case.link]] = False
        return is_open


def links_of(embedding: Embedding) -> frozenset[int]:
    """Return the links that an embedding passes, whether it loads them or not."""
    return frozenset(link for route in embedding.routes.values() for link in route)
