"""Candidate embeddings as the flat arrays that the compiled annealing takes."""

from collections.abc import Mapping, Sequence

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.offline.dive.annealing_inputs import Options
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.embedding import Embedding
from scfp_gui.old_names.arguments import renamed_arguments

_UNSERVED = 100  # times a request's value, where all must be served


class OptionTable:
    """Each request's options, of which the first is to go without.

    Resources are numbered by their place in `used`.
    """

    @renamed_arguments(pool="candidates")
    def __init__(
        self, batch: Batch, candidates: Mapping[int, Sequence[Embedding]], used: Ints, scale: float
    ) -> None:
        self._batch = batch
        self._candidates = candidates
        self._requests = list(candidates)
        self._options = [option for options in candidates.values() for option in (None, *options)]
        counts = [1 + len(options) for options in candidates.values()]
        self.starts = np.cumsum([0, *counts])
        self.owners = np.repeat(np.arange(len(candidates)), counts)
        self.spans = np.column_stack([batch.epochs.first[self._requests], batch.epochs.end[self._requests]])
        footprints = [option.footprint for options in candidates.values() for option in options]
        serves = np.ones(len(self.owners), dtype=bool)
        serves[self.starts[:-1]] = False

        places = np.full(len(batch.resources), -1)
        places[used] = np.arange(len(used))
        resources = places[np.concatenate([footprint.resources for footprint in footprints])]
        options = np.repeat(np.flatnonzero(serves), [len(footprint.amounts) for footprint in footprints])
        counted = resources >= 0
        self.resources = resources[counted]
        self._option_of_entry = options[counted]
        self.amounts = np.concatenate([footprint.amounts for footprint in footprints])[counted]
        self.entry_starts = np.searchsorted(self._option_of_entry, np.arange(len(self.owners) + 1))
        uses = np.bincount(self.resources, minlength=len(used))
        totals = np.bincount(self.resources, self.amounts, len(used))
        self.usual_amounts: Floats = np.where(uses > 0, totals / np.maximum(uses, 1), 1.0)

        self.costs = np.zeros(len(self.owners))
        if batch.objective == "profit":
            # Going without bears the profit, so that a large one does not round away what options differ by.
            self.costs[~serves] = [batch.tasks[request].request.profit for request in candidates]
            return
        if batch.objective == "cost":
            self.costs[serves] = [footprint.cost for footprint in footprints]
            self.costs[~serves] = _UNSERVED * max(scale, self.costs.max())
        else:
            # The few requests at the peak can bear all of the congestion's price between them.
            self.costs[~serves] = _UNSERVED * scale * len(candidates)

    def arrays(self) -> Options:
        """Return what the compiled annealing needs of the table."""
        return Options(self.owners, self.costs, self.entry_starts, self.resources, self.amounts, self.spans)

    def choice(self, embeddings: Mapping[int, Embedding]) -> Ints:
        """Return the options that stand for these embeddings, each of which must be in the table."""
        places = [
            1 + self._candidates[request].index(embeddings[request]) if request in embeddings else 0
            for request in self._requests
        ]
        chosen: Ints = self.starts[:-1] + np.array(places)
        return chosen

    def embeddings(self, chosen: Ints) -> dict[int, Embedding]:
        """Return the chosen options as embeddings by request."""
        pairs = zip(self._requests, chosen.tolist(), strict=True)
        return {request: option for request, at in pairs if (option := self._options[at])}

    def sizes(self) -> Floats:
        """Return, by resource, all that a usual option takes, were every use like that resource's."""
        return self.usual_amounts * max(1.0, len(self.amounts) / len(self.costs))

    def worth(self, prices: Floats) -> Floats:
        """Return the worth of the capacity that each option takes, at prices by epoch and resource."""
        before = np.vstack([np.zeros(prices.shape[1]), prices.cumsum(axis=0)])
        first, end = self.spans[self.owners[self._option_of_entry]].T
        paid = self.amounts * (before[end, self.resources] - before[first, self.resources])
        return np.bincount(self._option_of_entry, paid, len(self.costs)).astype(float)
