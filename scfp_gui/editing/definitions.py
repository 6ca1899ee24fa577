"""The catalogue of functions and the services as rows of text, and reading such rows back."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from scfp_gui.editing.values import with_typed_units
from scfp_gui.model import FunctionType, InputError, Scenario, Service, Units, replace
from scfp_gui.model.errors import located
from scfp_gui.model.fields import Field, field_of, fields_of
from scfp_gui.model.named_amounts import Amounts, named_amounts_text, read_named_lists, with_named_units
from scfp_gui.model.network import PLAIN_FUNCTION
from scfp_gui.model.wording import quoted

_CHAIN = Field("chain", "Chain", "functions", "Its functions in order, with commas between", ())
_LOAD = Field(
    "load", "Load", "amount", "One for all functions, or one each: 0.4, 1, 0.2", 1.0, dimension="load"
)
_NEEDS = Field(
    "needs", "Needs", "amounts", "Further resources: ram=2, or ram=2|4|1 by function", None, "nothing"
)

CATALOGUE_FIELDS = fields_of(FunctionType)
SERVICE_FIELDS = (
    _CHAIN,
    field_of(Service, "bandwidth"),
    _LOAD,
    _NEEDS,
    *(field_of(Service, name) for name in ("max_delay", "profit", "share")),
)


class Row(NamedTuple):
    """A name, and a text for each field. `was` is its name in the scenario, if it is there already."""

    name: str
    cells: Sequence[str]
    was: str | None = None


def function_cells(kind: FunctionType, units: Units) -> list[str]:
    """Write a function's entry as a text for each of `CATALOGUE_FIELDS`."""
    return [field.show(getattr(kind, field.name), units) for field in CATALOGUE_FIELDS]


def service_cells(service: Service, units: Units) -> list[str]:
    """Write a service as a text for each of `SERVICE_FIELDS`."""
    loads = service.load if isinstance(service.load, tuple) else (service.load,)
    own = {_LOAD: ", ".join(map(_LOAD.show, loads)), _NEEDS: named_amounts_text(service.needs or {}, units)}
    return [
        own[field] if field in own else field.show(getattr(service, field.name), units)
        for field in SERVICE_FIELDS
    ]


def with_catalogue(scenario: Scenario, rows: Sequence[Row]) -> Scenario:
    """Return the scenario with these rows as its catalogue. Raises InputError, naming the cell."""
    before = scenario.network.functions
    catalogue = {}
    for name, row in rows_by_name(rows, "function").items():
        values = _values(row, CATALOGUE_FIELDS, scenario.units)
        with located(name):
            kind = replace(before.get(row.was or "", PLAIN_FUNCTION), **values)
            if kind.instance_cost and not kind.instance_size and kind != before.get(name):
                raise InputError("an instance cost needs an instance size")
        if kind != PLAIN_FUNCTION or name in before:
            catalogue[name] = kind
    if catalogue == before:
        return scenario
    return replace(scenario, network=replace(scenario.network, functions=catalogue))


def read_services(scenario: Scenario, rows: Sequence[Row]) -> tuple[dict[str, Service], Units]:
    """Return the rows' services, and the units once they are typed. Raises InputError, naming the cell."""
    services = {}
    bare = Scenario(units=scenario.units)
    for name, row in rows_by_name(rows, "service").items():
        values = _values(row, SERVICE_FIELDS, bare.units)
        bare = with_typed_units(bare, zip(SERVICE_FIELDS, row.cells, strict=True))
        before = scenario.services.get(row.was or "")
        with located(name):
            services[name] = Service(**values, extra=before.extra if before else None)
    return services, bare.units


def with_services(scenario: Scenario, rows: Sequence[Row]) -> Scenario:
    """Return the scenario with these rows as its services. Requests follow a service that is renamed."""
    services, units = read_services(scenario, rows)
    new_names: Mapping[str | None, str] = {
        row.was: name for name, row in rows_by_name(rows, "service").items() if row.was not in (None, name)
    }
    requests = scenario.requests
    if new_names:
        requests = tuple(
            replace(request, service=new_names[request.service]) if request.service in new_names else request
            for request in requests
        )
    return replace(scenario, services=services, units=units, requests=requests)


def rows_by_name(rows: Sequence[Row], noun: str) -> dict[str, Row]:
    """Return rows by their names. Raises InputError if one is blank or comes twice."""
    named: dict[str, Row] = {}
    for number, row in enumerate(rows, 1):
        name = row.name if row.name == row.was else row.name.strip()
        if not name:
            raise InputError(f"row {number} needs a name")
        if name in named:
            raise InputError(f"there are two rows for the {noun} {quoted(name)}")
        named[name] = row
    return named


def _values(row: Row, fields: Sequence[Field], units: Units) -> dict[str, Any]:
    values = {}
    for field, text in zip(fields, row.cells, strict=True):
        with located(f"{row.name.strip()}, {field.title}"):
            values[field.name] = _parse(field, text, units)
    return values


def _parse(field: Field, text: str, units: Units) -> Any:
    if field is _NEEDS:
        return read_named_lists(text, with_named_units(units, text)) or None
    return _loads(text, units) if field is _LOAD else field.parse(text, units=units)


def _loads(text: str, units: Units) -> Amounts:
    loads = tuple(_LOAD.parse(each, units=units) for each in re.split("[,;|]", text.strip(" ,;|")))
    return loads if len(loads) > 1 else loads[0]
