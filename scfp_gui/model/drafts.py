"""The hidden files in which new content is written before it replaces the old, and clearing them away."""

import os
import platform
import re
import secrets
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

if sys.platform != "win32":
    import fcntl

# File systems limit a name in bytes, some to as few as 143, and a draft's name adds 30 to its target's.
_KEPT_BYTES = 100
_THIS_MACHINE = f"{zlib.crc32(os.fsencode(platform.node())):08x}"
_DRAFT = re.compile(r"\..*\.(?P<machine>[0-9a-f]{8})-[0-9a-f]{8}\.scfp-draft", re.DOTALL)
_LONGEST_WRITE_SECONDS = 24 * 3600

# A sweep saves thousands of runs in one folder, and listing it for each would take quadratic time.
_MANY_FILES = 1000
_large_folders_cleared: set[Path] = set()


@contextmanager
def draft_of(target: Path, data: bytes) -> Iterator[Path]:
    """Write `data` to a new file beside `target`, which the caller may rename. Otherwise it is removed."""
    token = secrets.token_hex(4)
    draft = target.with_name(f".{_shortened(target.name)}.{_THIS_MACHINE}-{token}.scfp-draft")
    file = draft.open("xb")
    try:
        with file:
            if sys.platform != "win32":
                # The lock tells others that the writer lives. Some file systems have none.
                with suppress(OSError):
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
            if sys.platform == "win32":
                file.close()  # Windows cannot rename an open file.
            yield draft
    finally:
        draft.unlink(missing_ok=True)


def clear_abandoned_drafts(target: Path) -> None:
    """Remove the drafts that killed processes left in the folder of `target`. It raises no OSError."""
    folder = target.parent
    if folder in _large_folders_cleared:
        return
    try:
        with os.scandir(folder) as listing:
            entries = list(listing)
    except OSError:
        return
    if len(entries) > _MANY_FILES:
        _large_folders_cleared.add(folder)
    for entry in entries:
        with suppress(OSError):
            if _is_abandoned(entry, target):
                Path(entry).unlink()


def _is_abandoned(entry: os.DirEntry[str], target: Path) -> bool:
    draft = _DRAFT.fullmatch(entry.name)
    if not draft and not _is_draft_of_early_release(entry.name, target):
        return False
    if not entry.is_file(follow_symlinks=False):
        return False
    status = entry.stat()
    is_old = time.time() - status.st_mtime > _LONGEST_WRITE_SECONDS
    if sys.platform == "win32":
        return is_old
    # Another machine's lock may not show on a shared disk, and an empty draft may be about to be locked.
    is_local = draft is not None and draft["machine"] == _THIS_MACHINE
    lock_is_proof = is_local and status.st_size > 0
    if not lock_is_proof and not is_old:
        return False
    with Path(entry).open("rb") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
        except OSError:  # The file system has no locks.
            return is_old
    return True


def _is_draft_of_early_release(name: str, target: Path) -> bool:
    # Up to 0.2.0 a draft's name did not say whose it was, so only those of this very file are taken.
    if not name.endswith(".tmp"):
        return False
    return re.fullmatch(rf"\.{re.escape(target.name[:100])}\.[0-9a-f]{{8}}\.tmp", name) is not None


def _shortened(name: str) -> str:
    """Return as many whole characters of the name as fit in `_KEPT_BYTES`."""
    while len(os.fsencode(name)) > _KEPT_BYTES:
        name = name[:-1]
    return name
