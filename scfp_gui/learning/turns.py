"""An agent's turn at one request: the actions that it is offered, and what they come to."""

from abc import ABC, abstractmethod
from contextlib import suppress

import numpy as np
from typing_extensions import override

from scfp_gui.algorithms.online.base import OnlineAlgorithm
from scfp_gui.algorithms.online.placing import Placement
from scfp_gui.engine.arrays import Flags
from scfp_gui.engine.embedding import Embedding, Site
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp
from scfp_gui.engine.task import Task
from scfp_gui.model import InputError, Network
from scfp_gui.model.errors import suggest


class Turn(ABC):
    """One request, from its arrival until it `is_over`. An action that the `mask` forbids declines it.

    Attributes:
        mask: By action, whether it is allowed now.
        sites: Where its stages are so far, by the agent's choice or in the proposal.
        stage: The stage that is to be placed now, if any.
        open_hosts: By node, whether it may take that stage.
        embedding: The proposal, or what the agent's hosts came to.
        is_accepted: Whether the turn ended with that embedding taken.
        gave_up: Whether a search ended with neither an embedding nor a proof.
    """

    mask: Flags

    def __init__(self, task: Task, algorithm: OnlineAlgorithm, ledger: Ledger) -> None:
        self.task = task
        self.sites: dict[int, Site] = {}
        self.stage: int | None = None
        self.open_hosts = np.zeros(len(task.resources.network.nodes), dtype=bool)
        self.embedding: Embedding | None = None
        self.is_over = False
        self.is_accepted = False
        self.gave_up = False
        self._algorithm = algorithm
        self._begin(ledger)

    @staticmethod
    @abstractmethod
    def only_declining(network: Network) -> Flags:
        """Return the mask that allows nothing else."""

    @abstractmethod
    def act(self, action: int) -> None:
        """Take an action."""

    @abstractmethod
    def _begin(self, ledger: Ledger) -> None: ...

    def _search(self, task: Task, prices: Prices) -> None:
        self.gave_up = True
        with suppress(GaveUp):
            self.embedding = self._algorithm.cheapest(task, prices)
            self.gave_up = False


class Admission(Turn):
    """Action 0 declines the search's proposal, and 1 accepts it."""

    @staticmethod
    @override
    def only_declining(network: Network) -> Flags:
        return np.array([True, False])

    @override
    def act(self, action: int) -> None:
        self.is_accepted = action == 1 and self.embedding is not None
        self.is_over = True

    def _begin(self, ledger: Ledger) -> None:
        self._search(self.task, self._algorithm.prices(self.task))
        self.sites = self.embedding.sites if self.embedding else {}
        self.mask = np.array([True, self.embedding is not None])


class Hosting(Turn):
    """Action i puts the next stage on node i, and the last action declines. Flows take the fewest hops."""

    @staticmethod
    @override
    def only_declining(network: Network) -> Flags:
        return np.append(np.zeros(len(network.nodes), dtype=bool), True)

    @override
    def act(self, action: int) -> None:
        if action >= len(self.open_hosts) or not self.open_hosts[action]:
            self.is_over = True
            return
        assert self.stage is not None
        self._placement.put(self.stage, action)
        if self._waiting:
            self._offer_next()
        else:
            self._search(self._placement.pinned(), Prices(per_hop=1))
            self.is_accepted = self.embedding is not None
            self.is_over = True

    def _begin(self, ledger: Ledger) -> None:
        task = self.task
        is_choice = task.request.kind == "choice"
        self._placement = Placement(task, ledger, alternatives=is_choice)
        self.sites = self._placement.sites
        self._waiting = []
        for index, (stage, sites) in enumerate(zip(task.stages, task.sites, strict=True)):
            if stage.function is None and len(sites) == 1:
                self._placement.put(index, sites.item(0, 0))
            elif not is_choice or self._placement.hosts_for(index).any():
                self._waiting.append(index)
        # Where there is nothing to choose, confirming the first stage accepts the request.
        self._waiting = self._waiting or [0]
        self._offer_next()

    def _offer_next(self) -> None:
        self.stage = self._waiting.pop(0)
        self.open_hosts = self._placement.hosts_for(self.stage)
        self.mask = np.append(self.open_hosts, True)


_TURNS: dict[str, type[Turn]] = {"hosts": Hosting, "admit": Admission}


def kind_of_turn(actions: str) -> type[Turn]:
    """Return the turn for a kind of action. Raises InputError."""
    if actions not in _TURNS:
        raise InputError(f'unknown actions "{actions}"; {suggest(actions, _TURNS)}')
    return _TURNS[actions]
