"""What planning comes to: what to buy, or whom nothing that is for sale would serve."""

from dataclasses import dataclass
from math import ceil, fsum
from typing import Any, Literal, NamedTuple

from scfp_gui.model import Network, Run, Scenario, Status
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.decimals import to_digits
from scfp_gui.model.units import Dimension
from scfp_gui.model.wording import counted


class Purchase(NamedTuple):
    """So many `steps` for a link or a node. They add `added` to its `capacity`, for `price` in all."""

    kind: Literal["link", "node"]
    id: str
    steps: int
    capacity: float
    added: float
    price: float

    @property
    def dimension(self) -> Dimension:
        """What its capacity measures."""
        return "bandwidth" if self.kind == "link" else "load"

    def title(self, network: Network) -> str:
        """Name its link or node as the canvas does.

        Args:
            network: The network that has it.
        """
        if self.kind == "node":
            return network.node(self.id).name
        return network.link_name(network.link_index[self.id])


class Unserved(NamedTuple):
    """A request that no plan was found to serve, while a `failed` link is down if one is given, and why."""

    request: str
    failed: str | None
    cause: str


@dataclass(frozen=True)
class CapacityPlan:
    """The upgrades to buy. Without a plan, `upgraded` and `run` are None.

    Attributes:
        status: `optimal` if no plan is cheaper, `infeasible` if it is proved that there is none.
        bound: No plan costs less. None if it is proved that there is none.
        purchases: What to buy, links first.
        upgraded: The scenario with all that bought.
        run: A run of `upgraded` that places every request.
        unserved: Without a plan, the requests that stand in the way.
    """

    status: Status
    bound: float | None
    purchases: tuple[Purchase, ...] = ()
    upgraded: Scenario | None = None
    run: Run | None = None
    unserved: tuple[Unserved, ...] = ()

    @property
    def price(self) -> float | None:
        """What all the purchases cost, or None if there is no plan."""
        return None if self.upgraded is None else to_digits(fsum(each.price for each in self.purchases), 15)

    @property
    def gap(self) -> float | None:
        """The share of the price that a better plan could save at most."""
        if self.price is None or self.bound is None:
            return None
        return max(1 - self.bound / self.price, 0.0) if self.price else 0.0

    def steps(self, kind: Literal["link", "node"]) -> dict[str, int]:
        """Return the steps to buy, by id.

        Args:
            kind: Whether those of the links or of the nodes.
        """
        return {each.id: each.steps for each in self.purchases if each.kind == kind}

    def sentence(self, scenario: Scenario) -> str:
        """Sum it up.

        Args:
            scenario: The scenario that was planned, for its units.
        """
        if self.price is None:
            is_proved = self.status == "infeasible"
            verdict = "No plan can serve every request" if is_proved else "No plan was found before the stop"
            count = len({each.request for each in self.unserved})
            return f"{verdict}: {counted(count, 'request')} left out." if count else f"{verdict}."
        if not self.purchases:
            return "Nothing needs to be bought."
        steps = counted(sum(each.steps for each in self.purchases), "step")
        bought = f"Buy {steps} for {scenario.units.text('cost', self.price, 10)}."
        if self.status == "optimal":
            return f"{bought} It is proved that no plan costs less."
        gap = amount_text(ceil(1000 * (self.gap or 0.0)) / 10)
        least = scenario.units.text("cost", self.bound or 0.0, 10)
        return f"{bought} No plan costs less than {least}: a gap of {gap}%."

    def as_json(self) -> dict[str, Any]:
        """Return it as `scfp plan --json` prints it."""
        upgrades = [{each.kind: each.id, "steps": each.steps} for each in self.purchases]
        figures = {"status": self.status, "price": self.price, "bound": self.bound, "gap": self.gap}
        unserved = {"unserved": [each._asdict() for each in self.unserved]} if self.unserved else {}
        return figures | {"upgrades": upgrades} | unserved

    def rows(self, network: Network) -> list[tuple[Any, ...]]:
        """Return the bill as a table, with its headings.

        Args:
            network: The network that was planned.
        """
        headings = "kind", "id", "name", "steps", "capacity", "added", "price"
        return [headings, *((*each[:2], each.title(network), *each[2:]) for each in self.purchases)]
