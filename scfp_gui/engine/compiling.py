"""Numba's decorators, as the project uses them. Importing this loads Numba."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache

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
    dispatcher = numba.njit(**options)(function)
    with suppress(RuntimeError, OSError):  # no folder that the cache can be written to
        dispatcher._cache = _ForgivingCache(function)  # what `cache=True` does, with our class
    return cast(Function, dispatcher)


class _ForgivingCache(FunctionCache):
    """Numba's disk cache, in which a damaged file or a full disk costs only the time to compile again."""

    def load_overload(self, signature: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(signature, target_context)
        except Exception:  # unpickling a damaged file can raise anything
            self._empty_index()
            return None

    def save_overload(self, signature: Any, compiled_code: Any) -> None:
        try:
            super().save_overload(signature, compiled_code)
        except Exception:
            # The index is written first, and must not lead to the code of an older release.
            self._empty_index()

    def _empty_index(self) -> None:
        with suppress(OSError):
            self.flush()
