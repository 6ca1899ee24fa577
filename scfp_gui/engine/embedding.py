"""Where one request goes, by position. `Decision` is the same by id."""

from scfp_gui.engine.footprint import Footprint, add_up
from scfp_gui.engine.task import Task
from scfp_gui.model import Decision, Route, Stage

Site = tuple[int, int]  # node, pool


class Embedding:
    """Where one request goes.

    `sites` by stage and `routes` (links in order) by flow, for the stages and flows in use.
    """

    __slots__ = ("_footprint", "price", "routes", "sites", "task")

    def __init__(
        self, task: Task, sites: dict[int, Site], routes: dict[int, list[int]], price: float
    ) -> None:
        self.task = task
        self.sites = sites
        self.routes = routes
        self.price = price
        self._footprint: Footprint | None = None

    @property
    def hops(self) -> int:
        """The number of links on all its routes."""
        return sum(map(len, self.routes.values()))

    @property
    def footprint(self) -> Footprint:
        """What it takes from the network."""
        if self._footprint is None:
            stages = self.task.stages
            flows = self.task.flows
            self._footprint = add_up(
                self.task.resources,
                [(node, pool, stages[stage].load) for stage, (node, pool) in self.sites.items()],
                [(links, flows[flow].bandwidth) for flow, links in self.routes.items()],
                () if self.task.resources.is_plain else self._hosted(),
            )
        return self._footprint

    @property
    def delay(self) -> float:
        """The milliseconds of all its links and all its processing."""
        resources = self.task.resources
        total = float(resources.delay[[link for links in self.routes.values() for link in links]].sum())
        if resources.network.has_processing_delays:
            total += sum(resources.processing_delays(s.function).item(node) for node, s in self._hosted())
        return total

    @property
    def is_known_valid(self) -> bool:
        """Whether the search saw that it keeps every rule and fits the room given, though relaxed."""
        return False

    def for_twin(self, task: Task) -> "Embedding":
        """Return the same embedding for a task that differs at most in name, profit and time."""
        if task is self.task:
            return self
        twin = Embedding(task, self.sites, self.routes, self.price)
        twin._footprint = self._footprint
        return twin

    def decision(self) -> Decision:
        """Return it as an accepting decision, by ids."""
        task = self.task
        nodes = task.resources.network.nodes
        links = task.resources.network.links
        hosts = {task.stages[stage].id: nodes[site[0]].id for stage, site in sorted(self.sites.items())}
        routes = [
            Route(task.flows[flow].source, task.flows[flow].target, tuple([links[link].id for link in path]))
            for flow, path in sorted(self.routes.items())
        ]
        return Decision(task.request.id, True, hosts, tuple(routes))

    def _hosted(self) -> list[tuple[int, Stage]]:
        return [(node, self.task.stages[stage]) for stage, (node, _) in self.sites.items()]
