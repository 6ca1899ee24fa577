"""Reading bytes from a file, and replacing a file in one step."""

import errno
import os
import shutil
from contextlib import suppress
from pathlib import Path

from scfp_gui.model.drafts import clear_abandoned_drafts, draft_of
from scfp_gui.model.errors import InputError
from scfp_gui.model.limits import MAX_FILE_BYTES

FilePath = str | os.PathLike[str]


def read_bytes(path: FilePath) -> bytes:
    """Read a file's content. The InputError gives the cause; the caller adds the name with `located`."""
    try:
        with Path(path).open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            # A pipe reports no size, so the read is bounded too.
            data = b"" if size > MAX_FILE_BYTES else file.read(-1 if size else MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {(error.strerror or str(error)).lower()}") from None
    if max(size, len(data)) > MAX_FILE_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_FILE_BYTES // 2**20} MB")
    return data


def write_atomically(path: FilePath, data: bytes) -> None:
    """Write a file so that a failure or a kill leaves either the old content or the new, never a part."""
    given = Path(path)
    with suppress(FileNotFoundError):
        given.stat()  # an OSError for a loop of links, where resolve would raise a RuntimeError
    if given.exists() and not given.is_file():
        given.write_bytes(data)  # a device or a pipe cannot be replaced, only written to
        return
    target = given.resolve()  # through a symbolic link, not over it
    clear_abandoned_drafts(target)
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "The file is read-only")
        with draft_of(target, data) as draft:
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
