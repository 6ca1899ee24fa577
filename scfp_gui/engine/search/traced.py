"""An embedding straight from the search."""

from typing_extensions import override

from scfp_gui.engine.arrays import Ints
from scfp_gui.engine.embedding import Embedding, Site
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.search.layered_graph import LayeredGraph
from scfp_gui.engine.task import Task
from scfp_gui.model import Decision
from scfp_gui.old_names.arguments import renamed_arguments


class Traced(Embedding):
    """An embedding whose `sites` and `routes` are read from the search's trace when first asked for.

    `fits` says whether the whole footprint was within the room that the search had.
    """

    __slots__ = ("_graph", "_read", "_trace", "fits")

    @renamed_arguments(course="graph")
    def __init__(
        self, task: Task, graph: LayeredGraph, trace: Ints, price: float, footprint: Footprint, fits: bool
    ) -> None:
        self.task = task
        self.price = price
        self.fits = fits
        self._graph = graph
        self._trace = trace
        self._footprint = footprint
        self._read: tuple[dict[int, Site], dict[int, list[int]]] | None = None

    @property
    def sites(self) -> dict[int, Site]:
        """The (node, pool) of each stage in use."""
        return self._parts()[0]

    @sites.setter
    def sites(self, sites: dict[int, Site]) -> None:
        self._read = sites, self.routes

    @property
    def routes(self) -> dict[int, list[int]]:
        """The links of each flow in use."""
        return self._parts()[1]

    @routes.setter
    def routes(self, routes: dict[int, list[int]]) -> None:
        self._read = self.sites, routes

    @property
    @override
    def hops(self) -> int:
        return super().hops if self._read else self.footprint.hops

    @property
    @override
    def is_known_valid(self) -> bool:
        return self.fits and self.task.separate != "all"

    @override
    def decision(self) -> Decision:
        # Whoever has read the sites and routes may have changed them.
        return super().decision() if self._read else self._graph.decision(self.task, self._trace.tolist())

    def _parts(self) -> tuple[dict[int, Site], dict[int, list[int]]]:
        if self._read is None:
            self._read = self._graph.read(self._trace.tolist())
        return self._read
