"""Filling one quantity of many nodes or links: with a constant, from a seeded range, or by degree."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping
from random import Random
from typing import TYPE_CHECKING, Annotated, Any, Literal

from msgspec import Meta
from typing_extensions import override

from scfp_gui.editing.values import FIELDS, Part, with_items
from scfp_gui.model import InputError, Network, Scenario, replace
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.decimals import to_digits
from scfp_gui.model.fields import Field
from scfp_gui.model.parameters import Parameters
from scfp_gui.model.units import Dimension

Amount = Annotated[float, Meta(ge=0, le=1e15)]

# Each amount of a link or a node, by words such as "link capacity".
_QUANTITIES: dict[str, tuple[Part, Field]] = {
    f"{part.removesuffix('s')} {field.name.replace('_', ' ')}": (part, field)
    for part in reversed(FIELDS)
    for field in FIELDS[part]
    if field.kind == "amount"
}
if TYPE_CHECKING:
    _Quantity = str
else:
    _Quantity = Literal[tuple(_QUANTITIES)]


class Fill(Parameters, frozen=True, kw_only=True):
    """A way to fill one quantity."""

    quantity: Annotated[
        _Quantity,
        Meta(title="Quantity", description="What to fill. Everything else stays as it is."),
    ] = "link capacity"
    where: Annotated[
        Literal["all", "selected", "unlimited"],
        Meta(title="Where", description="All items, the selected ones, or those with no capacity yet."),
    ] = "all"

    @classmethod
    @override
    def dimensions(cls, values: Mapping[str, Any]) -> dict[str, Dimension]:
        quantity = _QUANTITIES.get(values.get("quantity", "link capacity"))
        dimension = quantity[1].dimension if quantity else None
        return {each.name: dimension for each in cls.describe() if dimension and each.kind == "float"}

    def apply(self, scenario: Scenario, nodes: Collection[str] = (), links: Collection[str] = ()) -> Scenario:
        """Return the filled scenario.

        `nodes` and `links` are the selected ids. Raises InputError if there is nothing to fill.
        """
        part, field = _QUANTITIES[self.quantity]
        items = getattr(scenario.network, part)
        if self.where == "selected":
            chosen = set(nodes if part == "nodes" else links)
        else:
            chosen = {item.id for item in items if self.where == "all" or item.capacity is None}
        if not chosen:
            things = part if self.where == "all" else f"{self.where} {part}"
            raise InputError(f"there are no {things} to fill")
        value = self._rule(scenario.network)
        filled = (replace(item, **{field.name: value(item)}) if item.id in chosen else item for item in items)
        return with_items(scenario, part, filled)

    def _rule(self, network: Network) -> Callable[[Any], float | None]:
        raise NotImplementedError


class ConstantFill(Fill, frozen=True, kw_only=True):
    """A fill with the same value everywhere."""

    value: Annotated[
        Amount | None, Meta(title="Value", description="A capacity that is not set is unlimited.")
    ] = 100.0

    def __post_init__(self) -> None:
        super().__post_init__()
        _, field = _QUANTITIES[self.quantity]
        if self.value is None and field.default is not None:
            raise InputError(f"a {self.quantity} needs a value")

    def _rule(self, network: Network) -> Callable[[Any], float | None]:
        return lambda _: self.value


class RangeFill(Fill, frozen=True, kw_only=True):
    """A fill with values drawn at random from a range."""

    low: Annotated[Amount, Meta(title="From", description="The least value.")] = 50.0
    high: Annotated[Amount, Meta(title="To", description="The greatest value.")] = 100.0
    whole: Annotated[bool, Meta(title="Whole numbers", description="Draw only whole numbers.")] = True
    seed: Annotated[int, Meta(title="Seed", description="The same seed gives the same values.", ge=0)] = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.low > self.high:
            raise InputError(f"the range from {amount_text(self.low)} to {amount_text(self.high)} is empty")
        if self.whole and not (self.low.is_integer() and self.high.is_integer()):
            raise InputError("a range of whole numbers needs whole numbers at its ends")

    def _rule(self, network: Network) -> Callable[[Any], float | None]:
        def draw(item: Any) -> float:
            # A stream an item, so that its value does not depend on what else is filled.
            random = Random(f"{self.seed} {self.quantity} {item.id}")
            if self.whole:
                return float(random.randint(int(self.low), int(self.high)))
            drawn = to_digits(random.uniform(self.low, self.high), 6)
            return min(max(drawn, self.low), self.high)

        return draw


class DegreeFill(Fill, frozen=True, kw_only=True):
    """A fill with values that grow with the degree."""

    base: Annotated[Amount, Meta(title="Base", description="The value at degree 0.")] = 0.0
    factor: Annotated[Amount, Meta(title="Per degree", description="Added for each link at the node.")] = 10.0

    def _rule(self, network: Network) -> Callable[[Any], float | None]:
        degree = Counter(end for link in network.links for end in (link.source, link.target))
        if self.quantity.startswith("node"):
            return lambda node: self.base + self.factor * degree[node.id]
        return lambda link: self.base + self.factor * min(degree[link.source], degree[link.target])
