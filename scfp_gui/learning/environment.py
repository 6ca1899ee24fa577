"""The Gymnasium environment."""

from collections.abc import Callable, Sequence
from typing import Any

import gymnasium
from typing_extensions import override

from scfp_gui.algorithms.online.reasons import why_not_taken, why_unplaced
from scfp_gui.engine.arrays import Flags
from scfp_gui.engine.event_loop import Verdict
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.generators import Workload
from scfp_gui.generators.services import services_for
from scfp_gui.learning.episode import Episode
from scfp_gui.learning.observations import Observer
from scfp_gui.learning.turns import Admission, Turn, kind_of_turn
from scfp_gui.model import InputError, Request, Run, Scenario, replace

Workloads = Workload | Callable[[int], Sequence[Request]]
_SEEDS = 2**31


def make_env(
    scenario: Scenario, actions: str = "hosts", observations: str = "flat", workload: Workloads | None = None
) -> "PlacementEnv":
    """Make an environment whose episodes are runs of a scenario. Its rewards add up to the profit.

    Args:
        scenario: The network, its requests and any failures.
        actions: "hosts" to pick each stage's node, or "admit" to accept or decline Greedy's proposal.
        observations: "flat" or "graph".
        workload: Draws fresh requests at each reset: a `Workload`, or a function of a seed.

    Raises:
        InputError: If an option is unknown, or there are no requests to decide.

    Examples:
        >>> from scfp_gui.generators import Provisioning, Ring
        >>> network = Provisioning().apply(Ring(nodes=6).build())
        >>> env = make_env(Scenario(network), "admit", workload=Workload(count=5))
        >>> observation, info = env.reset(seed=1)
        >>> sum(env.step(1)[1] for _ in range(5))
        5.0
    """
    return PlacementEnv(scenario, actions, observations, workload)


class PlacementEnv(gymnasium.Env[Any, Any]):
    """What `make_env` returns. `scenario` is that of the present episode.

    Args:
        scenario: As for `make_env`.
        actions: As for `make_env`.
        observations: As for `make_env`.
        workload: As for `make_env`.
    """

    def __init__(
        self, scenario: Scenario, actions: str, observations: str, workload: Workloads | None
    ) -> None:
        self._kind_of_turn = kind_of_turn(actions)
        if not scenario.requests and workload is None:
            raise InputError("the scenario has no requests; add some, or give a workload")
        self.scenario = scenario
        self._actions = actions
        self._workload = workload
        self._seed = 0
        self._episode: Episode | None = None
        self._turn: Turn | None = None
        self._build_engine()
        self._observer = Observer(self._search.resources, observations)
        self.observation_space = self._observer.space()
        self.action_space = gymnasium.spaces.Discrete(len(self.action_masks()))

    @override
    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Any, dict[str, Any]]:
        super().reset(seed=seed)
        if self._workload is not None:
            self._seed = int(self.np_random.integers(_SEEDS))
            self.scenario = replace(self.scenario, requests=self._draw(self._workload))
            self._build_engine()
        self._episode = Episode(self.scenario, self._search)
        self._next_turn(self._episode)
        return self._observer.observe(self._episode.ledger, self._turn), self._info()

    @override
    def step(self, action: Any) -> tuple[Any, float, bool, bool, dict[str, Any]]:
        episode = self._episode
        turn = self._turn
        if episode is None or turn is None:
            raise gymnasium.error.ResetNeeded("no episode is under way; call reset first")
        if not 0 <= action < len(turn.mask) or action != int(action):
            raise InputError(f"an action is a whole number from 0 to {len(turn.mask) - 1}, not {action!r}")
        turn.act(int(action))
        reward = 0.0
        if turn.is_over:
            reward = episode.decide(self._verdict(episode, turn))
            self._next_turn(episode)
        observation = self._observer.observe(episode.ledger, self._turn)
        return observation, reward, self._turn is None, False, self._info()

    def action_masks(self) -> Flags:
        """Return, by action, whether it is allowed now. Declining always is."""
        if self._turn is None:
            return self._kind_of_turn.only_declining(self.scenario.network)
        return self._turn.mask.copy()

    def run(self) -> Run:
        """Return the episode so far as a run of `scenario`. Requests still to come are `undecided`."""
        episode = self._episode or Episode(self.scenario, self._search)
        return episode.run(self._seed, {"actions": self._actions})

    def _build_engine(self) -> None:
        self._search = Search(Resources.of(self.scenario))

    def _draw(self, workload: Workloads) -> tuple[Request, ...]:
        if isinstance(workload, Workload):
            seeded = replace(workload, seed=self._seed)
            requests = seeded.generate(self.scenario.network, services_for(self.scenario))
        else:
            requests = tuple(workload(self._seed))
        if not requests:
            raise InputError("the workload drew no requests")
        return requests

    def _next_turn(self, episode: Episode) -> None:
        request = episode.arriving
        self._turn = None
        if request is not None:
            self._turn = self._kind_of_turn(self._search.prepare(request), episode.greedy, episode.ledger)

    def _verdict(self, episode: Episode, turn: Turn) -> Verdict:
        if turn.embedding is not None:
            return turn.embedding if turn.is_accepted else "price"
        if not isinstance(turn, Admission):
            return why_not_taken(self._search, episode.ledger, turn.task, "price")
        return "not-found" if turn.gave_up else why_unplaced(self._search, episode.ledger, turn.task)

    def _info(self) -> dict[str, Any]:
        return {"action_mask": self.action_masks()}
