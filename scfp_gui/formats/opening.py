"""Finding out what a file is, and reading it."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager

from scfp_gui.engine.control import Control
from scfp_gui.formats.assembly import chosen_units
from scfp_gui.formats.brite import BRITE
from scfp_gui.formats.dot import DOT
from scfp_gui.formats.edge_list import EDGE_LIST
from scfp_gui.formats.format import Format, Imported, OnlyDemandsError, UnclearTableError
from scfp_gui.formats.gexf import GEXF
from scfp_gui.formats.gml import GML
from scfp_gui.formats.graphml import GRAPHML
from scfp_gui.formats.net2plan import NET2PLAN
from scfp_gui.formats.node_link import NODE_LINK
from scfp_gui.formats.notes import units_after
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.pajek import PAJEK
from scfp_gui.formats.questions import AmbiguousFileError
from scfp_gui.formats.repetita import REPETITA
from scfp_gui.formats.rocketfuel import ROCKETFUEL
from scfp_gui.formats.rocketfuel_map import ROCKETFUEL_MAP
from scfp_gui.formats.sndlib_native import SNDLIB_NATIVE
from scfp_gui.formats.sndlib_xml import SNDLIB_XML
from scfp_gui.formats.source import Source
from scfp_gui.formats.table_file import TABLE, column_titles
from scfp_gui.formats.tables.workbook import sheet_names
from scfp_gui.formats.virne import VIRNE, with_every_function
from scfp_gui.model import Scenario, replace
from scfp_gui.model.errors import InputError, located
from scfp_gui.model.files import FilePath
from scfp_gui.model.scenario import parse_scenario
from scfp_gui.model.wording import counted, some_of

# In the order in which they are tried. Much can pass for a table, so that is the last resort.
FORMATS: tuple[Format, ...] = (
    VIRNE,
    GML,
    GRAPHML,
    GEXF,
    NET2PLAN,
    SNDLIB_XML,
    NODE_LINK,
    DOT,
    PAJEK,
    SNDLIB_NATIVE,
    REPETITA,
    BRITE,
    ROCKETFUEL,
    ROCKETFUEL_MAP,
    EDGE_LIST,
    TABLE,
)

_OUR_MARK = re.compile(r'"format"\s*:\s*"scfp-')
_VAGUE_SUFFIXES = (".txt", ".graph", ".demands")  # which files of many formats have
_OUR_TITLE = "SCFP scenario"


def open_file(path: FilePath, control: Control | None = None) -> Imported:
    """Read a scenario's file, or any importable one with the default options.

    Args:
        path: The file.
        control: It receives the progress, and can stop the reading with Stopped.

    Returns:
        The scenario, with notes on how the file was understood.

    Raises:
        InputError: If it cannot be read. The message names the file, the place and the cause.
    """
    with located(path):
        source = Source(path, control=control)
        if _is_ours(source):
            source.advance(0)
            return Imported(parse_scenario(source.text), source.notes, _OUR_TITLE, native=True)
    return _import(source, ImportOptions())


def read_import(
    path: FilePath, options: ImportOptions | None = None, control: Control | None = None
) -> Imported:
    """Read another tool's file, or a scenario that is to take `options.demands`.

    Args:
        path: The file.
        options: The user's choices.
        control: It receives the progress, and can stop the reading with Stopped.

    Returns:
        The scenario, with notes on how the file was understood.

    Raises:
        InputError: If it cannot be read. The message names the file, the place and the cause.
    """
    options = options or ImportOptions()
    with located(path):
        source = Source(path, options.encoding, control)
        if is_ours := _is_ours(source):
            if not options.demands and not options.encoding:
                raise InputError("this is one of SCFP's own files; open it instead of importing it")
            own = Imported(parse_scenario(source.text), source.notes, _OUR_TITLE)
    if not is_ours:
        return _import(source, options)
    added = read_demands(options.demands, own.scenario, options, control) if options.demands else None
    return Imported(added.scenario, own.notes + added.notes, _OUR_TITLE) if added else own


def read_demands(
    path: FilePath, scenario: Scenario, options: ImportOptions | None = None, control: Control | None = None
) -> Imported:
    """Read a file of demands as the requests of a scenario, in place of its own.

    Args:
        path: The file of demands.
        scenario: The scenario whose nodes they name.
        options: The user's choices.
        control: It receives the progress, and can stop the reading with Stopped.

    Returns:
        The new scenario, with notes on how the file was understood.

    Raises:
        InputError: If it cannot be read, or names a node that is not there.
    """
    options = options or ImportOptions()
    with located(path):
        source = Source(path, options.encoding, control)
        found = _format_of(source)
        if found.read_demands is None:
            titles = ", ".join(known.title for known in FORMATS if known.read_demands)
            raise InputError(f"demands cannot be read from {found.title}, only from: {titles}")
        options = replace(
            options,
            bandwidth_unit=_unit_for_demands(scenario, options),
            time_unit=options.time_unit or scenario.units.time or None,
        )
        requests, notes = found.read_demands(source, scenario.network, options)
        if found is VIRNE:
            scenario, more = with_every_function(scenario)
            notes += more
        if scenario.requests:
            notes.append(f"They replace the {counted(len(scenario.requests), 'request')} that were there.")
        units = units_after(notes, chosen_units(scenario.units, options))
        result = replace(scenario, requests=tuple(requests), units=units)
        return Imported(result, (*notes, *source.notes, *_gaps(result)), found.title)


def table_columns(
    path: FilePath, options: ImportOptions | None = None, control: Control | None = None
) -> list[str]:
    """List what `options.columns` may name, even if the table cannot be understood yet.

    Args:
        path: The file. One that is no table has no columns.
        options: The user's choices so far, such as the sheet.
        control: It can stop the reading with Stopped.

    Raises:
        InputError: If the file cannot be read at all.
    """
    options = options or ImportOptions()
    with located(path):
        source = Source(path, options.encoding, control)
        return column_titles(source, options) if _format_of(source) is TABLE else []


def table_sheets(path: FilePath) -> list[str]:
    """List what `options.sheet` may name.

    Args:
        path: The file. One that is no workbook has no sheets.

    Raises:
        InputError: If the file cannot be read at all.
    """
    with located(path):
        source = Source(path)
        return sheet_names(source) if source.is_archive else []


def _unit_for_demands(scenario: Scenario, options: ImportOptions) -> str | None:
    own = scenario.units.bandwidth
    chosen = options.bandwidth_unit
    if own and chosen and own != chosen:
        raise InputError(f"the scenario's bandwidth is in {own}, so its demands cannot be in {chosen}")
    return own or chosen


def _is_ours(source: Source) -> bool:
    if _OUR_MARK.search(source.text):
        return source.head.startswith("{") or _recognised(source) is None
    if source.path.name.lower().endswith(".scfp.json"):
        return _recognised(source) is None or (source.head.startswith("{") and '"network"' in source.head)
    return False


def _recognised(source: Source) -> Format | None:
    return next((known for known in FORMATS if known is not TABLE and known.recognises(source)), None)


def _format_of(source: Source) -> Format:
    if not source.head and not source.is_archive and not source.path.is_dir():
        raise InputError("the file is empty")
    # The extension comes second, so that a damaged file still gets its own format's message.
    suffix = source.path.suffix.lower()
    by_name = next((known for known in FORMATS if suffix in known.extensions), None)
    if suffix in _VAGUE_SUFFIXES and (by_name is TABLE or TABLE.recognises(source)):
        by_name = None
    is_table = source.is_archive or (by_name is None and TABLE.recognises(source))
    fallback = TABLE if is_table else by_name
    if found := _recognised(source) or fallback:
        return found
    titles = ", ".join(known.title for known in FORMATS)
    raise InputError(f'not a scenario, with "format": "scfp-scenario", nor a format to import ({titles})')


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Keep Python's cycle collector from going over millions of new objects, none of which is garbage."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_collector_paused()
def _import(source: Source, options: ImportOptions) -> Imported:
    with located(source.path):
        found = _format_of(source)
    try:
        scenario, notes = found.read(source, options)
    except AmbiguousFileError as question:
        raise question.at(source.path) from None
    except InputError as error:
        kind = UnclearTableError if found is TABLE and type(error) is not OnlyDemandsError else type(error)
        raise kind(f"{source.path}: {error}") from None
    if not options.demands:
        return Imported(scenario, (*notes, *_gaps(scenario), *source.notes), found.title)
    added = read_demands(options.demands, scenario, options, source.control)
    return Imported(added.scenario, (*notes, *source.notes, *added.notes), found.title)


def _gaps(scenario: Scenario) -> list[str]:
    nodes = scenario.network.nodes
    asked = sorted({name for request in scenario.requests for name in request.chain})
    if lacking := [name for name in asked if not any(node.pool_for(name) for node in nodes)]:
        return [f"No node offers {some_of(lacking)} yet: place these functions before running."]
    present = {"functions": any(node.functions for node in nodes), "requests": bool(scenario.requests)}
    missing = [f"no {things}" for things, is_there in present.items() if not is_there]
    return [f"The file has {' and '.join(missing)}."] if missing else []
