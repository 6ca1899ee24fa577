"""Services: kinds of request, from which requests are made."""

from typing import Annotated, Any

from msgspec.structs import force_setattr

from scfp_gui.model.decimals import to_digits
from scfp_gui.model.errors import InputError
from scfp_gui.model.fields import About, check_fields
from scfp_gui.model.limits import MAX_STAGES, check_count
from scfp_gui.model.named_amounts import Amounts
from scfp_gui.model.record import Record, check_id, freeze_lists
from scfp_gui.model.request import check_amounts, checked_needs

_DIGITS = 12  # of a scaled amount, so that 0.1 × 3 is written as 0.3


class Service(Record, frozen=True):
    """One typical request of a service, less its ends and times, and the service's share of the traffic.

    `load`, `needs` and `profit` are those of a request with this `bandwidth`. Shares count relative to
    each other.
    """

    chain: tuple[str, ...] = ()
    bandwidth: Annotated[
        float, About("Bandwidth", "Of one typical request", unit="Mbit/s", dimension="bandwidth")
    ] = 1.0
    load: Amounts = 1.0
    needs: dict[str, Amounts] | None = None
    max_delay: Annotated[
        float | None,
        About("Max delay (ms)", "Of the whole route, with processing", "no limit", dimension="delay"),
    ] = None
    profit: Annotated[float, About("Profit", "Of one typical request")] = 1.0
    share: Annotated[float, About("Share", "Of the bandwidth of all requests, beside the other shares")] = 1.0
    extra: Any = None

    def __post_init__(self) -> None:
        freeze_lists(self, "chain", "load")
        check_fields(self)
        if not self.bandwidth:
            raise InputError("a service's bandwidth must be above zero, since its loads are in proportion")
        check_count(len(self.chain), MAX_STAGES - 2, "functions")
        for function in self.chain:
            check_id("a function's name", function)
        check_amounts("load", self.load, len(self.chain), "function")
        if self.needs is not None:
            force_setattr(self, "needs", checked_needs(self.needs, len(self.chain)))

    def fields_at(self, bandwidth: float) -> dict[str, Any]:
        """Return the fields of a request of this service, with loads, needs and profit in proportion.

        Args:
            bandwidth: The request's bandwidth.
        """
        factor = bandwidth / self.bandwidth
        return {
            "chain": self.chain,
            "bandwidth": to_digits(bandwidth, _DIGITS),
            "load": _scaled(self.load, factor),
            "needs": {name: _scaled(amounts, factor) for name, amounts in (self.needs or {}).items()},
            "max_delay": self.max_delay,
            "profit": _scaled(self.profit, factor),
        }


def _scaled(amounts: Amounts, factor: float) -> Amounts:
    if isinstance(amounts, tuple):
        return tuple(to_digits(amount * factor, _DIGITS) for amount in amounts)
    return to_digits(amounts * factor, _DIGITS)
