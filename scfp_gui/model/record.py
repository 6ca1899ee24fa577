"""The base of the model's data classes, and the checks that they share."""

from collections import Counter
from collections.abc import Collection
from math import inf, isfinite

from msgspec import Struct
from msgspec.structs import force_setattr

from scfp_gui.model.amounts import amount_text
from scfp_gui.model.errors import InputError


class Record(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True, repr_omit_defaults=True):
    """Immutable data that checks itself when it is made, whether by a file or by a program.

    Records that come by the million set `gc=False`: they form no cycles, and the collector's passes over
    them would make loading slower than linear.
    """


def freeze_lists(record: Struct, *names: str) -> None:
    """Let callers pass lists where the record keeps tuples."""
    for name in names:
        value = getattr(record, name)
        if isinstance(value, list):
            force_setattr(record, name, tuple(value))


def check_id(name: str, value: object) -> None:
    """Raise InputError unless the value is text that is not empty."""
    if not isinstance(value, str) or not value:
        raise InputError(f"{name} must be text that is not empty, not {value!r}")


def check_amount(name: str, value: float | None) -> None:
    """Raise InputError unless the value is None, or finite and not negative."""
    if value is not None and not 0 <= value < inf:
        raise InputError(f"{name} must be a finite number, zero or more, not {amount_text(value)}")


def check_coordinate(name: str, value: float | None) -> None:
    """Raise InputError unless the value is None or finite."""
    if value is not None and not isfinite(value):
        raise InputError(f"{name} must be a finite number, not {amount_text(value)}")


def check_unique(ids: Collection[str], things: str) -> None:
    """Raise InputError if an id comes twice."""
    if len(set(ids)) != len(ids):
        repeated = next(name for name, count in Counter(ids).items() if count > 1)
        raise InputError(f'two {things} have the id "{repeated}"')
