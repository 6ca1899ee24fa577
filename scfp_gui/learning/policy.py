"""A trained policy as an online algorithm."""

from abc import abstractmethod
from operator import index
from typing import Any, ClassVar

from typing_extensions import override

from scfp_gui.algorithms.online.greedy import Greedy
from scfp_gui.engine.arrays import Flags
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.task import Task
from scfp_gui.learning.observations import Observer
from scfp_gui.learning.turns import kind_of_turn
from scfp_gui.model import InputError


class PolicyAlgorithm(Greedy):
    """The base of a plug-in that acts as an agent does in `make_env`. Give it a `name`, and `act`.

    Attributes:
        actions: As given to `make_env`.
        observations: As given to `make_env`.
    """

    objectives = ("profit",)
    remembers = True
    actions: ClassVar[str] = "hosts"
    observations: ClassVar[str] = "flat"

    _observer: Observer | None = None
    _is_accepted = False

    @abstractmethod
    def act(self, observation: Any, mask: Flags) -> int:
        """Return the policy's action.

        Args:
            observation: What the environment would show.
            mask: By action, whether it is allowed.
        """

    @override
    def embed(self, task: Task) -> Embedding | None:
        self._observer = self._observer or Observer(self.resources, self.observations)
        turn = kind_of_turn(self.actions)(task, self, self._ledger)
        while not turn.is_over:
            action = index(self.act(self._observer.observe(self._ledger, turn), turn.mask.copy()))
            if not 0 <= action < len(turn.mask):
                raise InputError(f"an action is from 0 to {len(turn.mask) - 1}, not {action}")
            turn.act(action)
        self._is_accepted = turn.is_accepted
        return turn.embedding

    @override
    def admits(self, embedding: Embedding) -> bool:
        return self._is_accepted
