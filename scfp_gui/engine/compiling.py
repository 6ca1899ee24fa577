"""Numba's decorators, as the project uses them. Importing this loads Numba."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """Releases the GIL, and is kept on disk."""
    try:
        return cast(Function, numba.njit(nogil=True, cache=True)(function))
    except RuntimeError:  # no folder that the cache can be written to
        return cast(Function, numba.njit(nogil=True)(function))


def inlined(function: Function) -> Function:
    """For an inner loop, where a call would count a reference to every array that it is given."""
    return cast(Function, numba.njit(inline="always")(function))
