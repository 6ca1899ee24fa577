"""The command `scfp desktop`: a menu entry and a file type, by freedesktop.org's rules."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.bundled import resource_path
from scfp_gui.cli import files, terminal
from scfp_gui.model import InputError
from scfp_gui.model.files import write_atomically

_NAME = "scfp-gui"
_MEDIA_TYPE = "application/x-scfp-scenario"
# Of two patterns that fit, the longer wins, so other JSON files keep their program.
_FILE_TYPE = f"""<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="{_MEDIA_TYPE}">
    <comment>SCFP scenario</comment>
    <sub-class-of type="application/json"/>
    <icon name="{_NAME}"/>
    <glob pattern="*.scfp.json" weight="60"/>
  </mime-type>
</mime-info>
"""
_ENTRY = """[Desktop Entry]
Type=Application
Name=SCFP
GenericName=Service chain placement
Comment=Place service chains on a network, and see why requests fail
Keywords=NFV;VNF;SFC;VNE;network;
Categories=Science;Engineering;
Icon={name}
TryExec={python}
Exec={command} %f
MimeType={media_type};
StartupWMClass=SCFP
"""


def command(remove: Annotated[bool, typer.Option("--remove", help="Take them away again.")] = False) -> None:
    """Add SCFP to your Linux desktop's menu, and open scenario files with it."""
    if sys.platform != "linux":
        raise InputError("a menu entry can be made only on Linux")
    data = _data_folder()
    contents = {
        data / "applications" / f"{_NAME}.desktop": _entry().encode(),
        data / "mime" / "packages" / f"{_NAME}.xml": _FILE_TYPE.encode(),
        data / "icons" / "hicolor" / "scalable" / "apps" / f"{_NAME}.svg": resource_path(
            "icon.svg"
        ).read_bytes(),
    }
    for path, content in contents.items():
        with files.writing(path):
            if remove:
                path.unlink(missing_ok=True)
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                write_atomically(path, content)
    knows_type = _refresh("update-mime-database", data / "mime", "shared-mime-info")
    knows_program = _refresh("update-desktop-database", data / "applications", "desktop-file-utils")
    if remove:
        terminal.say("SCFP is out of the menu.")
    elif knows_type and knows_program:
        terminal.say("SCFP is in the menu, and opens *.scfp.json files. To undo this: scfp desktop --remove")
    else:
        terminal.say("SCFP is in the menu, but does not yet open scenario files.")


def _data_folder() -> Path:
    chosen = Path(os.environ.get("XDG_DATA_HOME", ""))
    return chosen if chosen.is_absolute() else Path.home() / ".local" / "share"


def _entry() -> str:
    # A desktop does not have the shell's PATH. With -P, a file in the opened folder cannot pose as a module.
    quoted = re.sub(r'(["`$\\])', r"\\\1", sys.executable).replace("%", "%%")
    launch = f'"{quoted}" -P -m scfp_gui.ui.app.launch'
    return _ENTRY.format(
        name=_NAME, python=_as_value(sys.executable), command=_as_value(launch), media_type=_MEDIA_TYPE
    )


def _as_value(text: str) -> str:
    return text.replace("\\", "\\\\").replace("\n", "\\n")


def _refresh(program: str, folder: Path, package: str) -> bool:
    """Have the desktop's own program index a folder, and return whether it did."""
    if not folder.is_dir():
        return False
    if not shutil.which(program):
        terminal.remark(f"{program} is missing. Install the package {package}, and run this again.")
        return False
    done = subprocess.run([program, folder], capture_output=True, text=True, errors="replace", check=False)
    if done.returncode:
        terminal.remark(f"{program} failed: {done.stderr.strip()}")
    return done.returncode == 0
