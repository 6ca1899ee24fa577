"""Putting a step of capacity up for sale on many links or servers."""

from collections.abc import Collection, Mapping
from typing import Annotated, Any, Literal

from msgspec import Meta
from typing_extensions import override

from scfp_gui.editing.values import Part, with_items
from scfp_gui.model import InputError, Scenario, UpgradeStep, replace
from scfp_gui.model.decimals import to_digits
from scfp_gui.model.distance import FIBRE_KM_PER_MS
from scfp_gui.model.parameters import Parameters
from scfp_gui.model.units import Dimension

Price = Annotated[float, Meta(ge=0, le=1e15)]


class Pricing(Parameters, frozen=True, kw_only=True):
    """A step of capacity and its price, for many links or servers at once."""

    of: Annotated[Literal["links", "servers"], Meta(title="For", description="What is up for sale.")] = (
        "links"
    )
    where: Annotated[
        Literal["all", "selected"], Meta(title="Where", description="All of them, or the selected ones.")
    ] = "all"
    step: Annotated[
        Annotated[float, Meta(gt=0, le=1e15)] | None,
        Meta(title="Step", description="The capacity that one purchase adds. If not set, as much as it has."),
    ] = None
    price: Annotated[Price, Meta(title="Price", description="Of one step.")] = 1.0
    price_per_km: Annotated[
        Price,
        Meta(title="Price per km", description="Added to a link's price. Its length follows from its delay."),
    ] = 0.0
    most: Annotated[
        Annotated[int, Meta(ge=1)] | None,
        Meta(title="Most steps", description="How many can be bought. If not set, any number."),
    ] = None
    unbuilt: Annotated[
        bool,
        Meta(title="Not yet built", description="Set their capacity to 0, so that a plan buys all of it."),
    ] = False

    @classmethod
    @override
    def dimensions(cls, values: Mapping[str, Any]) -> dict[str, Dimension]:
        step: Dimension = "load" if values.get("of") == "servers" else "bandwidth"
        return {"step": step, "price": "cost", "price_per_km": "cost"}

    def apply(self, scenario: Scenario, nodes: Collection[str] = (), links: Collection[str] = ()) -> Scenario:
        """Return the scenario with the upgrades. `nodes` and `links` are selected. Raises InputError."""
        part: Part = "links" if self.of == "links" else "nodes"
        items = getattr(scenario.network, part)
        chosen = {item.id for item in items if part == "links" or item.functions}
        if self.where == "selected":
            chosen.intersection_update(links if part == "links" else nodes)
        if not chosen:
            raise InputError(f"there are no {'selected ' * (self.where == 'selected')}{self.of}")
        return with_items(
            scenario, part, (self._priced(item) if item.id in chosen else item for item in items)
        )

    def _priced(self, item: Any) -> Any:
        name = f'{"link" if self.of == "links" else "node"} "{item.id}"'
        if item.capacity is None and not self.unbuilt:
            raise InputError(f"{name} is unlimited; give it a capacity first, or mark them as not yet built")
        size = self.step or item.capacity
        if not size:
            raise InputError(f"{name} has no capacity to take as its step, so give a step")
        length = item.delay * FIBRE_KM_PER_MS if self.of == "links" else 0.0
        step = UpgradeStep(size, to_digits(self.price + self.price_per_km * length, 9), self.most)
        return replace(item, upgrade=step, capacity=0.0 if self.unbuilt else item.capacity)
