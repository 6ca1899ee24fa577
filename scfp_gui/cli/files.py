"""The commands' input and output files."""

import os
import tempfile
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from scfp_gui.cli import terminal
from scfp_gui.formats import Imported, open_file
from scfp_gui.formats.notes import is_warning
from scfp_gui.formats.output_names import check_distinct, check_not_an_input, check_suffix
from scfp_gui.model import InputError, Run, Scenario
from scfp_gui.model.files import FilePath
from scfp_gui.model.wording import counted


def read(path: Path) -> Imported:
    """Read a scenario or any importable file, with its notes shown."""
    return show_notes(open_file(path))


def show_notes(imported: Imported) -> Imported:
    """Print the notes on an import, with the warnings last, where they are seen. Return it."""
    for note in sorted(imported.notes, key=is_warning):
        terminal.remark(note)
    return imported


def check_outputs(
    *outputs: tuple[Path | None, Collection[str]], inputs: Iterable[FilePath | None] = ()
) -> None:
    """Check all the files that a command is to write, before it does any work.

    Each comes with the suffixes of the formats that it can have. One that was not asked for is None.
    """
    sources = list(inputs)
    paths: list[Path] = []
    for path, suffixes in outputs:
        if path is None:
            continue
        check_output(path)
        paths.append(path)
        with writing(path):
            check_not_an_input(path, sources)
            check_distinct(paths)
        check_suffix(path, suffixes)


def check_output(output: Path, source: Path | None = None) -> None:
    """Find out now, not after the work, that the result could not be saved or would replace the input."""
    with writing(output):
        if output.is_dir():
            raise InputError(f"{output}: cannot be written: it is a folder")
        check_not_an_input(output, [source])
        if output.exists() and not os.access(output, os.W_OK):
            raise InputError(f"{output}: cannot be written: the file is read-only")
        if output.is_file() or not output.exists():
            tempfile.TemporaryFile(dir=Path(os.path.realpath(output)).parent).close()


def save(result: Scenario | Run, output: Path) -> None:
    """Save a scenario or a run, and say so."""
    with writing(output):
        result.save(output)
    contents = (
        contents_of(result) if isinstance(result, Scenario) else counted(len(result.decisions), "decision")
    )
    terminal.remark(f"Wrote {output}: {contents}.")


def contents_of(scenario: Scenario) -> str:
    """Count a scenario's nodes, links, functions and requests, in words."""
    network = scenario.network
    counts = (
        (len(network.nodes), "node"),
        (len(network.links), "link"),
        (len(network.function_names), "function"),
        (len(scenario.requests), "request"),
    )
    return ", ".join(counted(count, thing) for count, thing in counts)


@contextmanager
def writing(output: Path) -> Iterator[None]:
    """Turn a failure to write `output` into a message."""
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"{output}: cannot be written: its folder does not exist") from None
    except OSError as error:
        raise InputError(f"{output}: cannot be written: {(error.strerror or str(error)).lower()}") from None
