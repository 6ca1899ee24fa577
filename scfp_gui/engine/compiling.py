"""Numba's decorators, as the project uses them. Importing this loads Numba."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """Compile a function that releases the GIL, and keep it on disk."""
    return _kept_on_disk(function, nogil=True)


def guarded(function: Function) -> Function:
    """Compile work of a microsecond: it checks every index, and keeps the GIL rather than queue for it."""
    return _kept_on_disk(function, boundscheck=True)


def inlined(function: Function) -> Function:
    """Compile a function into its callers, as a call would count a reference to every array given."""
    return cast(Function, numba.njit(inline="always")(function))


def uncounted(function: Function) -> Function:
    """Compile a part of a kernel that counts no references to arrays, and so can neither make nor return one.

    Otherwise each use of a record of arrays costs two atomic operations for every array in it. The part is
    kept on disk within the kernel that calls it.
    """
    return register_jitable(_nrt=False, forceinline=True)(function)


def summing(function: Function) -> Function:
    """Compile an `uncounted` part that may add up in any order, which vector instructions need."""
    return register_jitable(_nrt=False, forceinline=True, fastmath={"reassoc", "nsz", "contract"})(function)


def _kept_on_disk(function: Function, **options: Any) -> Function:
    dispatcher = numba.njit(**options)(function)
    with suppress(RuntimeError, OSError):  # no folder that the cache can be written to
        dispatcher._cache = _ForgivingCache(function)  # what `cache=True` does, with our class
    return cast(Function, dispatcher)


class _ForgivingCache(FunctionCache):
    """Numba's disk cache, in which a damaged file or a full disk costs only the time to compile again.

    Numba watches only the function's own file. This watches its whole folder, where its parts may be.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = _stamp_of(Path(function.__code__.co_filename).parent)
        self._cache_file = IndexDataCacheFile(self._cache_path, self._impl.filename_base, stamp)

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


@cache
def _stamp_of(folder: Path) -> str:
    return sha256(b"".join(path.read_bytes() for path in sorted(folder.glob("*.py")))).hexdigest()
