"""Finding out what a file is, and reading it."""

import re

from scfp_gui.formats.format import Format, Imported
from scfp_gui.formats.gml import GML
from scfp_gui.formats.graphml import GRAPHML
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.source import Source
from scfp_gui.model.errors import InputError, located
from scfp_gui.model.files import FilePath
from scfp_gui.model.scenario import parse_scenario

FORMATS: tuple[Format, ...] = (GML, GRAPHML)

_OUR_MARK = re.compile(r'"format"\s*:\s*"scfp-')


def open_file(path: FilePath) -> Imported:
    """Read a scenario file or any importable one. Raises InputError, naming the file, place and cause."""
    with located(path):
        source = Source(path)
        if _is_ours(source):
            return Imported(parse_scenario(source.text), source.notes, "SCFP scenario", native=True)
        return _import(source, ImportOptions())


def read_import(path: FilePath, options: ImportOptions | None = None) -> Imported:
    """Read another tool's file. Raises InputError, naming the file, the place and the cause."""
    options = options or ImportOptions()
    with located(path):
        source = Source(path, options.encoding)
        if _is_ours(source):
            raise InputError("this is one of SCFP's own files; open it instead of importing it")
        return _import(source, options)


def _is_ours(source: Source) -> bool:
    if _OUR_MARK.search(source.text):
        return source.text.lstrip().startswith("{") or _recognised(source) is None
    return source.path.name.lower().endswith(".scfp.json") and _recognised(source) is None


def _recognised(source: Source) -> Format | None:
    return next((known for known in FORMATS if known.recognises(source)), None)


def _import(source: Source, options: ImportOptions) -> Imported:
    if not source.text.strip():
        raise InputError("the file is empty")
    # The extension comes second, so that a damaged file still gets its own format's message.
    by_name = (known for known in FORMATS if source.path.suffix.lower() in known.extensions)
    found = _recognised(source) or next(by_name, None)
    if found is None:
        titles = ", ".join(known.title for known in FORMATS)
        raise InputError(f'not a scenario, with "format": "scfp-scenario", nor a format to import ({titles})')
    scenario, notes = found.read(source, options)
    return Imported(scenario, (*notes, *source.notes), found.title)
