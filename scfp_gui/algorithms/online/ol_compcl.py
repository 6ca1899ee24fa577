"""OL-CompCL: OL-Comp with a charge for each hop."""

from typing import Annotated

from msgspec import Meta
from typing_extensions import override

from scfp_gui.algorithms.online.ol_comp import OlComp, OlCompParameters
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.task import Task


class OlCompClParameters(OlCompParameters, frozen=True):
    """The parameters of `ol-compcl`."""

    alpha: Annotated[
        float,
        Meta(ge=0, title="Hop weight α", description="How much a short route counts against a low load."),
    ] = 0.5

    @override
    def excess(self) -> float:
        return (1 + self.alpha) * super().excess()


class OlCompCl(OlComp):
    """A tour at OL-Comp's prices, and another with α × that one's mean price added to every hop.

    The second tour costs at most 1 + α times the first, which keeps the O(log m) guarantee.
    Two searches a request and a doubling.
    """

    name = "ol-compcl"
    title = "OL-CompCL"
    summary = "Keeps the peak load low with exponential prices, and routes short with a charge for each hop."
    Parameters = OlCompClParameters

    @override
    def tour(self, task: Task, prices: Prices) -> Embedding | None:
        first = self.cheapest(task, prices)
        if first is None or not (first.hops and first.price and self.parameters.alpha):
            return first
        return self.cheapest(task, prices._replace(per_hop=self.parameters.alpha * first.price / first.hops))
