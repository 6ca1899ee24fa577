"""Checks of the names of output files, to be made before anything is written."""

import os
import tempfile
import unicodedata
from collections.abc import Collection, Iterable
from itertools import combinations
from pathlib import Path

from scfp_gui.model.errors import InputError
from scfp_gui.model.files import FilePath

SCENARIO_SUFFIXES = (".scfp.json", ".json")
RUN_SUFFIXES = (".run.json", ".json")

# A suffix that is not here, such as .txt or .out, promises no format.
_TELLING_SUFFIXES = (
    *(".scfp.json", ".run.json"),  # before .json, in which they end
    *(".json", ".jsonl", ".toml", ".yaml", ".yml", ".xml", ".py"),
    *(".csv", ".tsv", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".numbers"),
    *(".gml", ".graphml", ".gexf", ".dot", ".gv", ".brite", ".lp", ".mps"),
    *(".png", ".svg", ".gif", ".jpg", ".jpeg", ".webp", ".bmp", ".tif", ".tiff", ".eps"),
    *(".pdf", ".html", ".htm", ".md", ".tex", ".doc", ".docx", ".odt", ".pptx"),
    *(".gz", ".bz2", ".xz", ".zst", ".zip", ".7z", ".tar", ".tgz"),
    *(".parquet", ".feather", ".arrow", ".h5", ".hdf5", ".mat", ".npy", ".npz"),
    *(".pkl", ".pickle", ".db", ".sqlite"),
)


def promised_suffix(path: FilePath) -> str | None:
    """Return the suffix by which people and programs would tell the file's format, if it has one."""
    name = Path(path).name.lower()
    return next((suffix for suffix in _TELLING_SUFFIXES if name.endswith(suffix)), None)


def check_suffix(path: FilePath, suffixes: Collection[str]) -> None:
    """Raise InputError if the name promises a format other than those of `suffixes`."""
    promised = promised_suffix(path)
    if promised is not None and promised not in suffixes:
        raise InputError(
            f"{path}: {promised} stands for another format; end the name in {' or '.join(suffixes)}"
        )


def check_not_an_input(output: FilePath, inputs: Iterable[FilePath | None]) -> None:
    """Raise InputError if writing `output` would replace one of the inputs, under whatever name."""
    for source in filter(None, inputs):
        if Path(source).is_file() and _is_one_file(Path(output), Path(source)):
            raise InputError(f"{output}: this is the input file; give the output another name")


def check_distinct(outputs: Iterable[FilePath]) -> None:
    """Raise InputError if one output would replace another. A device or a pipe may take several."""
    for first, second in combinations(outputs, 2):
        if _is_one_file(Path(first), Path(second)):
            raise InputError(f"{first} and {second} are one file; give each output its own name")


def _is_one_file(first: Path, second: Path) -> bool:
    if first.exists() or second.exists():
        return first.is_file() and second.is_file() and first.samefile(second)
    # Neither is there yet, though either may be a link to where it will be.
    first = Path(os.path.realpath(first))
    second = Path(os.path.realpath(second))
    if not (first.parent.is_dir() and second.parent.is_dir() and first.parent.samefile(second.parent)):
        return False
    if first.name == second.name:
        return True
    return _folded(first.name) == _folded(second.name) and _ignores_case(first.parent)


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _ignores_case(folder: Path) -> bool:
    """Find out by trying, since it depends on the disk and not on the operating system."""
    with tempfile.NamedTemporaryFile(prefix=".scfp-", dir=folder) as probe:
        return (folder / Path(probe.name).name.upper()).exists()
