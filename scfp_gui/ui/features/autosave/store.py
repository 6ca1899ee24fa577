"""Autosaves on disk: one file a window, with a lock that shows whether its window is alive."""

import os
import secrets
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import msgspec
from msgspec.structs import replace
from PySide6.QtCore import QLockFile, QStandardPaths

from scfp_gui.model import InputError, Scenario
from scfp_gui.model.scenario import load
from scfp_gui.ui.state.document import SUFFIX


def autosave_folder() -> Path:
    """Return the folder of autosaves, which is under `SCFP_DATA_DIR` if that is set."""
    if chosen := os.environ.get("SCFP_DATA_DIR"):
        return Path(chosen).absolute() / "autosave"
    data = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation)
    return Path(data) / "scfp" / "autosave"


class Origin(msgspec.Struct, frozen=True):
    """What the document knew besides its scenario."""

    title: str
    path: str | None
    source: str | None
    notes: tuple[str, ...]


class _Envelope(msgspec.Struct):
    """Travels as the scenario's `extra`, so that an autosave is one ordinary scenario file."""

    origin: Origin
    extra: object = None


@dataclass(frozen=True)
class Autosaved:
    """Work that was read back from an autosave."""

    scenario: Scenario
    origin: Origin
    time: datetime
    overtaken: bool  # The user's file was written after this.


class Slot:
    """The place of one autosave. Only the holder of its lock may touch it."""

    def __init__(self, folder: Path, name: str = "") -> None:
        name = name or secrets.token_hex(8)
        self.file = folder / f"{name}{SUFFIX}"
        self._lock = QLockFile(str(folder / f"{name}.lock"))
        self._lock.setStaleLockTime(0)  # Stale only when its process is gone, however old it is.

    def claim(self) -> bool:
        """Try to take the lock without waiting, and tell whether it is now held."""
        with suppress(OSError):  # Without the folder, the lock fails too.
            self.file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        """Give up the lock, and leave the file."""
        self._lock.unlock()

    def delete(self) -> None:
        """Remove the file and its drafts, if the lock is held."""
        if self._lock.isLocked():
            drafts = self.file.parent.glob(f".{self.file.name}.*")  # Left by a kill in mid-write.
            for file in (self.file, *drafts):
                with suppress(OSError):
                    file.unlink()
            self.release()

    def write(self, scenario: Scenario, origin: Origin) -> None:
        """Save the scenario along with where it came from."""
        replace(scenario, extra=msgspec.to_builtins(_Envelope(origin, scenario.extra))).save(self.file)

    def read(self) -> Autosaved:
        """Load the autosave. Raises InputError if it is damaged."""
        scenario = load(self.file)
        try:
            envelope = msgspec.convert(scenario.extra, _Envelope)
        except msgspec.ValidationError:
            raise InputError(f"{self.file}: it does not say which file it belongs to") from None
        origin = envelope.origin
        written = self.file.stat().st_mtime
        overtaken = False
        with suppress(OSError):
            overtaken = origin.path is not None and Path(origin.path).stat().st_mtime > written
        time = datetime.fromtimestamp(written)
        return Autosaved(replace(scenario, extra=envelope.extra), origin, time, overtaken)


def claim_abandoned(folder: Path) -> list[Slot]:
    """Return the autosaves that no running window holds, newest first, each now locked by the caller."""
    files = [*folder.glob(f"*{SUFFIX}"), *folder.glob("*.lock")]
    written: dict[Slot, float] = {}
    for name in {file.name.removesuffix(SUFFIX).removesuffix(".lock") for file in files}:
        slot = Slot(folder, name)
        if slot.claim():
            try:
                written[slot] = slot.file.stat().st_mtime
            except OSError:  # Its window died before the first write ended.
                slot.delete()
    return sorted(written, key=written.__getitem__, reverse=True)
