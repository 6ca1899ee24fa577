"""Numba's decorators, as the project uses them. Importing this loads Numba."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """Releases the GIL, and is kept on disk."""
    return _kept_on_disk(function, nogil=True)


def guarded(function: Function) -> Function:
    """For work of a microsecond: it checks every index, and keeps the GIL rather than queue for it again."""
    return _kept_on_disk(function, boundscheck=True)


def inlined(function: Function) -> Function:
    """For an inner loop, where a call would count a reference to every array that it is given."""
    return cast(Function, numba.njit(inline="always")(function))


def _kept_on_disk(function: Function, **options: Any) -> Function:
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # no folder that the cache can be written to
        return cast(Function, numba.njit(**options)(function))
