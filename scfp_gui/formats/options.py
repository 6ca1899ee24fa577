"""The choices that a user has when importing."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from msgspec import Meta
from typing_extensions import override

from scfp_gui.formats.field_names import CHOICES
from scfp_gui.formats.layout_words import Layout, parse_layout
from scfp_gui.model.errors import InputError, suggest
from scfp_gui.model.parameters import Parameters, amount_of
from scfp_gui.model.units import PLAIN, Units
from scfp_gui.model.wording import quoted

LINK_FIELDS = tuple(CHOICES["links"])
NODE_FIELDS = tuple(CHOICES["nodes"])
REQUEST_FIELDS = tuple(CHOICES["requests"])
# Those that an attribute of a graph can hold.
LINK_VALUES = tuple(name for name in LINK_FIELDS if name not in ("source", "target"))
NODE_VALUES = tuple(name for name in NODE_FIELDS if name != "node_id")

_BETWEEN_COLUMNS = re.compile(r",(?=[^,=]*=|\s*$)")  # A title may have commas of its own.

Amount = Annotated[float, Meta(ge=0)] | None


class OptionsWithUnit(Parameters, frozen=True, kw_only=True):
    """Options whose rates, such as "10G", are converted to the `bandwidth_unit` among them."""

    @classmethod
    @override
    def parse(cls, values: Mapping[str, Any], units: Units = PLAIN) -> Self:
        stated = values.get("bandwidth_unit")
        if stated and isinstance(stated, str):
            units = Units(stated)
        elif unit := units.after_typing([str(values.get("link_capacity"))]).bandwidth:
            values = {**values, "bandwidth_unit": unit}
        return super().parse(values, units)


class ImportOptions(OptionsWithUnit, frozen=True, kw_only=True):
    """The choices that a user has when importing. `describe` lists them with their meanings."""

    direction: Annotated[
        Literal["file", "undirected", "directed", "duplex"],
        Meta(
            title="Direction",
            description="file: as it says; directed: one way, as listed; duplex: a link each way.",
        ),
    ] = "file"
    merge_parallel: Annotated[
        bool,
        Meta(title="Merge parallel links", description="Make one link of them, with their total capacity."),
    ] = False
    fill: Annotated[
        Literal["no", "median", "module", "upgrade"],
        Meta(
            title="Fill missing capacities",
            description="median: of those that are known; module: a link's largest SNDlib module; "
            "upgrade: 0, with its smallest module for sale.",
        ),
    ] = "no"
    link_capacity: Annotated[
        Amount,
        Meta(
            title="Link capacity",
            extra=amount_of("bandwidth"),
            description="For links that still have none. If not set, unlimited.",
        ),
    ] = None
    node_capacity: Annotated[
        Amount,
        Meta(
            title="Node capacity",
            extra=amount_of("load"),
            description="For nodes that still have none. If not set, unlimited.",
        ),
    ] = None
    columns: Annotated[
        str | None,
        Meta(
            title="Columns",
            description="Which column or attribute holds a field, by name or number: "
            '"source=Von, target=Nach, capacity=3".',
        ),
    ] = None
    nodes: Annotated[
        str | None, Meta(title="Table of nodes", description="A file that describes the nodes.")
    ] = None
    demands: Annotated[
        str | None,
        Meta(title="Demands", description="A file of demands, requests or a traffic matrix."),
    ] = None
    chains: Annotated[
        str | None,
        Meta(
            title="Mix of chains",
            description='Chains to draw for demands without one, with weights: "firewall>nat:3, dpi:1".',
        ),
    ] = None
    load_per_bandwidth: Annotated[
        Amount,
        Meta(
            title="Load per bandwidth",
            description="A drawn function's load, as a multiple of its demand. If not set, each has load 1.",
        ),
    ] = None
    seed: Annotated[int, Meta(title="Seed", description="For drawing the chains.", ge=0)] = 0
    decimal: Annotated[
        Literal["detect", "point", "comma"],
        Meta(title="Decimal mark", description="Needed only where a table's 1,234 or 1.234 could be either."),
    ] = "detect"
    sheet: Annotated[
        str | None, Meta(title="Sheet", description="The one sheet of a workbook to read. If not set, all.")
    ] = None
    encoding: Annotated[
        str | None,
        Meta(title="Encoding", description="Such as cp1250 or shift_jis. If not set, it is detected."),
    ] = None
    bandwidth_unit: Annotated[
        str | None,
        Meta(
            title="Unit of bandwidth",
            description="What plain numbers are in, and rates are converted to, such as Gbit/s. "
            "If not set, Mbit/s for rates.",
        ),
    ] = None

    delay_unit: Annotated[
        Literal["usual", "s", "ms", "us", "ns"],
        Meta(title="Unit of delay", description="What plain delays are in. usual: ms, but us for REPETITA."),
    ] = "usual"
    time_unit: Annotated[
        str | None,
        Meta(
            title="Unit of time",
            description="What plain times are in, and others are converted to: ms, s, min, h or d.",
        ),
    ] = None
    layout: Annotated[
        str | None,
        Meta(
            title="Layout",
            description="Words that say how to read the network's file, where that is unclear: "
            "list, matrix, neighbours, blocks, header, no-header, spaces, labels, ….",
        ),
    ] = None
    demand_layout: Annotated[
        str | None,
        Meta(
            title="Layout of demands",
            description="Words that say how to read the demands, where that is unclear: "
            "list, matrix, series, lead-column, ids, labels, day-first, ….",
        ),
    ] = None
    matrix: Annotated[
        str | None,
        Meta(
            title="Which matrix",
            description='Of a file with a matrix on each line: its number, from 1, or "peak" for the most '
            "that each pair ever has.",
        ),
    ] = None
    skip_bad_requests: Annotated[
        bool,
        Meta(title="Skip bad requests", description="Leave out those that cannot be read, and say which."),
    ] = False

    def __post_init__(self) -> None:
        super().__post_init__()
        self.mapping()
        self.words_of("layout")
        self.words_of("demand_layout")
        Units(self.bandwidth_unit or "", time=self.time_unit or "")
        if self.matrix and not re.fullmatch(r"peak|[1-9][0-9]{0,8}", self.matrix):
            raise InputError(f'matrix must be a number from 1, or "peak", not {quoted(self.matrix)}')

    def words_of(self, option: str) -> Layout:
        """Return what `layout` or `demand_layout` settles.

        Args:
            option: Which of the two.
        """
        return parse_layout(option, getattr(self, option))

    def mapping(self) -> dict[str, str]:
        """Return `columns` as a column by field."""
        fields = LINK_FIELDS + NODE_FIELDS + REQUEST_FIELDS
        mapping = {}
        for entry in filter(str.strip, _BETWEEN_COLUMNS.split(self.columns or "")):
            field, equals, column = (part.strip() for part in entry.partition("="))
            if not equals or not column:
                raise InputError(f'columns: "{entry.strip()}" is not of the form FIELD=COLUMN')
            if field not in fields:
                raise InputError(f'columns: unknown field "{field}"; {suggest(field, fields)}')
            mapping[field] = column
        return mapping
