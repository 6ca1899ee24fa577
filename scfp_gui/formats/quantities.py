"""Which attributes hold capacities, delays and costs, and an account of what was read from them."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from scfp_gui.formats.values import AttributeReader, plain
from scfp_gui.model.amounts import KILOMETRES, MEGABITS_PER_SECOND, MILLISECONDS, amount_text, read_amount
from scfp_gui.model.distance import FIBRE_KM_PER_MS
from scfp_gui.model.errors import InputError
from scfp_gui.model.wording import counted

_UNLIMITED = ("inf", "+inf", "infinity", "unlimited")
_BITS_PER_SECOND = "linkspeedraw"
_VAGUE = ("speed", "cap", "dist")  # may be free text that means something else
_AS_FIBRE = f"km, at {amount_text(FIBRE_KM_PER_MS)} km per ms"


@dataclass(frozen=True)
class Quantity:
    """`names` are in order of preference. `units` convert to `unit`; `bare` describes a plain number."""

    title: str
    owner: str
    names: tuple[str, ...]
    units: dict[str, float] = field(default_factory=dict)
    unit: str = ""
    bare: str = "in the file's own unit"


NODE_CAPACITY = Quantity("Capacity", "node", ("capacity", "nodecap", "cpu", "cap"))
NODE_COST = Quantity("Cost", "node", ("cost",), bare="per unit of load")
LINK_CAPACITY = Quantity(
    "Capacity",
    "link",
    ("capacity", "linkfwdcap", "bandwidth", "bw", _BITS_PER_SECOND, "cap", "speed"),
    MEGABITS_PER_SECOND,
    "Mbit/s",
)
RETURN_CAPACITY = Quantity("Return capacity", "link", ("linkbkwdcap",), MEGABITS_PER_SECOND, "Mbit/s")
LINK_DELAY = Quantity("Delay", "link", ("delay", "linkdelay", "latency"), MILLISECONDS, "ms", "taken as ms")
LINK_LENGTH = Quantity(
    "Delay", "link", ("dist", "distance", "km"), KILOMETRES, _AS_FIBRE, f"taken as {_AS_FIBRE}"
)
BANDWIDTH = Quantity(
    "Bandwidth",
    "request",
    ("bandwidth", "bw", "demand", "traffic", "rate", "volume", "value"),
    MEGABITS_PER_SECOND,
    "Mbit/s",
)
LINK_COST = Quantity("Cost", "link", ("cost",), bare="per unit of bandwidth")


class QuantityReader:
    """Reads quantities, and remembers from which attributes and in which units.

    `titles` are a table's own words for its attributes.
    """

    def __init__(self, titles: Mapping[str, str] | None = None) -> None:
        self._titles = titles or {}
        self._read: Counter[tuple[str, str, str, str]] = Counter()

    def take(self, item: AttributeReader, quantity: Quantity) -> float | None:
        name = item.find(*quantity.names)
        if name is None or ("capacity" in quantity.names and str(item.rest[name]).lower() in _UNLIMITED):
            return None
        try:
            amount, had_unit = read_amount(name, item.rest[name], quantity.units)
        except InputError:
            if plain(name) in _VAGUE:
                return None
            raise
        unit = f"converted to {quantity.unit}" if had_unit else quantity.bare
        if name == item.find(_BITS_PER_SECOND) and not had_unit:
            amount = amount / 1e6
            unit = "converted from bit/s to Mbit/s"
        del item.rest[name]
        self._read[quantity.title, quantity.owner, name, unit] += 1
        return amount

    def notes(self) -> list[str]:
        return [
            f'{title} of {counted(count, owner)} is from "{self._titles.get(name, name)}", {unit}.'
            for (title, owner, name, unit), count in self._read.items()
        ]
