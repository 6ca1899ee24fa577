"""The embeddings that the LP has been given, and the loads that a mix of them makes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.tolerance import most_load


class Columns:
    """The LP's embeddings.

    Uses are kept as shares of capacity. `first` and `end` give the epochs of each position's request.
    """

    def __init__(self, capacity: Floats, first: Ints, end: Ints) -> None:
        self.embeddings: list[Embedding] = []
        self.owners: Ints = np.zeros(0, dtype=np.int64)
        self._first = first
        self._end = end
        self._share = 1 / np.where(capacity > 0, capacity, np.inf)
        self._uses = sparse.csc_array((len(capacity), 0))
        self._known: dict[tuple[int, bytes], None] = {}  # in the order of the columns

    def __len__(self) -> int:
        return len(self.embeddings)

    def add(self, offered: Sequence[tuple[int, Embedding]]) -> None:
        """Take (position, embedding) pairs, except those that load the network just as a known one does."""
        fresh = []
        for position, embedding in offered:
            key = position, embedding.footprint.key()
            if key not in self._known:
                self._known[key] = None
                fresh.append((position, embedding))
        if not fresh:
            return
        footprints = [embedding.footprint for _, embedding in fresh]
        used = np.concatenate([footprint.resources for footprint in footprints])
        shares = np.concatenate([footprint.amounts for footprint in footprints]) * self._share[used]
        starts = np.cumsum([0] + [len(footprint.resources) for footprint in footprints])
        block = sparse.csc_array((shares, used, starts), shape=(len(self._share), len(fresh)))
        block.eliminate_zeros()
        self._uses = sparse.hstack([self._uses, block], format="csc")
        self.embeddings += [embedding for _, embedding in fresh]
        self.owners = np.append(self.owners, [position for position, _ in fresh])

    def keep(self, columns: Ints) -> None:
        """Keep only these columns, in this order."""
        kept = columns.tolist()
        keys = list(self._known)
        self._known = dict.fromkeys([keys[column] for column in kept])
        self._uses = self._uses[:, columns]
        self.embeddings = [self.embeddings[column] for column in kept]
        self.owners = self.owners[columns]

    def by_resource(self) -> sparse.csr_array:
        """Return the shares, with a row for each resource."""
        return self._uses.tocsr()

    def larger_than(self, room: Floats) -> Ints:
        """Return the columns that take more of some resource than its room."""
        uses = self._uses
        entries = np.flatnonzero(uses.data > most_load(room[uses.indices] * self._share[uses.indices]))
        return np.unique(np.searchsorted(uses.indptr, entries, side="right") - 1)

    def shares(self, resources: Ints, epochs: Ints, start: int = 0) -> Any:
        """Return a sparse matrix with a row for each (resource, epoch) and the columns from `start` on."""
        block = self._uses[:, start:].tocsr()[resources].tocoo()
        owner = self.owners[start + block.col]
        epoch = epochs[block.row]
        alive = (self._first[owner] <= epoch) & (epoch < self._end[owner])
        return sparse.coo_array((block.data[alive], (block.row[alive], block.col[alive])), shape=block.shape)

    def peaks(self, weights: Floats) -> tuple[Ints, Ints, Floats]:
        """Return the local peaks of each resource under a mix, as (resource, epoch, utilisation)."""
        in_use = np.flatnonzero(weights > 0)
        block = self._uses[:, in_use].tocoo()
        owner = self.owners[in_use[block.col]]
        amounts = block.data * weights[in_use[block.col]]
        resources = np.tile(block.row, 2).astype(np.int64)
        epochs = np.concatenate([self._end[owner], self._first[owner]])
        changes = np.concatenate([-amounts, amounts])
        # The sort is stable, so ends come before starts. Each resource's changes add up to zero.
        order = np.lexsort((epochs, resources))
        rises = changes[order] > 0
        at_peak = np.flatnonzero(rises[:-1] & ~rises[1:])
        return resources[order][at_peak], epochs[order][at_peak], np.cumsum(changes[order])[at_peak]
