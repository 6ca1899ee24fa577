"""An experiment's TOML file."""

import tomllib
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import msgspec
from msgspec import Meta

from scfp_gui.analysis.measure import Shown
from scfp_gui.analysis.measures import shown_in
from scfp_gui.bundled import resource_path
from scfp_gui.model import Objective, replace
from scfp_gui.model.errors import InputError, located, suggest
from scfp_gui.model.files import FilePath, read_bytes, write_atomically
from scfp_gui.model.json_faults import describe_fault
from scfp_gui.model.record import Record
from scfp_gui.model.text import decode_text

VERSION = 1

METRICS = tuple(measure.name for measure in shown_in(Shown.SWEEPS))
RELATIVE_METRICS = tuple(measure.name for measure in shown_in(Shown.SWEEPS) if measure.needs_bound)

if TYPE_CHECKING:
    Metric = str
else:
    Metric = Literal[METRICS]  # so that msgspec refuses any other name in a spec
Values = dict[str, Any]


class Contender(Record, frozen=True):
    """An algorithm with its parameters. A `label` tells two settings of one algorithm apart."""

    name: str
    label: str | None = None
    parameters: Values = {}  # noqa: RUF012  (msgspec copies it for each instance)

    @property
    def title(self) -> str:
        """Its name in tables and figures."""
        return self.label or self.name


class Spec(Record, frozen=True):
    """An experiment. Instances start from `scenario`, `topology` or `generator`; then come the other tables.

    Each of `sweep` maps names such as "workload.count" to lists, and tries every combination.
    """

    algorithm: tuple[Contender, ...]
    version: int = VERSION
    name: str = ""
    objective: Objective = "profit"
    repeats: Annotated[int, Meta(ge=1)] = 10
    seed: Annotated[int, Meta(ge=0)] = 0
    time_limit: Annotated[float, Meta(gt=0)] | None = None
    reference: Literal["none", "bound", "optimum"] = "none"
    metrics: tuple[Metric, ...] = ()
    scenario: str | None = None
    topology: Values | None = None
    generator: Values | None = None
    provisioning: Values | None = None
    workload: Values | None = None
    shuffle: Values | None = None
    sweep: tuple[dict[str, tuple[Any, ...]], ...] = ()
    failures: Values | None = None

    def plotted_metrics(self) -> tuple[Metric, ...]:
        """Return `metrics`, or else the usual ones for the objective."""
        against: tuple[Metric, ...] = () if self.reference == "none" else ("ratio",)
        of_failures: tuple[Metric, ...] = () if self.failures is None else ("moved", "dropped")
        return self.metrics or (self.objective, *against, "acceptance", "mean_hops", *of_failures)

    def save(self, path: FilePath) -> None:
        """Write the spec as TOML.

        Args:
            path: Where to write it.

        Raises:
            OSError: If that fails. An older file is left whole.
        """
        import tomli_w

        document = {"version": VERSION} | msgspec.to_builtins(self)
        write_atomically(path, tomli_w.dumps(_without_nulls(document)).encode())


def linked_names(key: str) -> list[str]:
    """Return the parameters that one key of a sweep sets: "a.x & b.y" gives both the same values."""
    return [name.strip() for name in key.split("&")]


def load_spec(path: FilePath) -> Spec:
    """Read a spec. Only its form is checked; its meaning is checked when it is run.

    Args:
        path: The TOML file. Its `scenario` is relative to it.

    Raises:
        InputError: If it cannot be read. The message names the file, the place and the cause.
    """
    with located(path):
        try:
            document = tomllib.loads(decode_text(read_bytes(path)).text)
        except tomllib.TOMLDecodeError as error:
            raise InputError(f"not valid TOML: {error}") from None
        except RecursionError:
            raise InputError("tables or lists are nested too deeply") from None
        if document.get("version", VERSION) != VERSION:
            raise InputError(
                f"it has format version {document['version']}; this SCFP reads version {VERSION}"
            )
        _expand_shorthands(document)
        try:
            spec = msgspec.convert(document, Spec)
        except msgspec.ValidationError as error:
            raise InputError(describe_fault(str(error), msgspec.to_builtins(document), Spec)) from None
    return replace(spec, scenario=str(Path(path).parent / spec.scenario)) if spec.scenario else spec


def reproduction_names() -> list[str]:
    """List the bundled specs that repeat the papers' experiments."""
    return sorted(path.stem for path in resource_path("experiments").glob("*.toml"))


def reproduction_spec(name: str) -> Spec:
    """Return a bundled spec that repeats a paper's experiment.

    Args:
        name: One of `reproduction_names()`.

    Raises:
        InputError: If there is none of that name.
    """
    if name not in reproduction_names():
        raise InputError(f'unknown reproduction "{name}"; {suggest(name, reproduction_names())}')
    return load_spec(resource_path("experiments", f"{name}.toml"))


def _expand_shorthands(document: dict[str, Any]) -> None:
    # Algorithms may be bare names, one sweep needs no list, and its dotted names need no quotes.
    if isinstance(document.get("algorithm"), list):
        document["algorithm"] = [{"name": a} if isinstance(a, str) else a for a in document["algorithm"]]
    sweeps = document.get("sweep", [])
    if isinstance(sweeps, dict):
        sweeps = [sweeps]
    if isinstance(sweeps, list):
        document["sweep"] = [_flattened(sweep) for sweep in sweeps]


def _flattened(sweep: Any) -> Any:
    if not isinstance(sweep, dict):
        return sweep
    flat: Values = {}
    for key, value in sweep.items():
        if isinstance(value, dict):
            flat |= {f"{key}.{name}": values for name, values in value.items()}
        else:
            flat[key] = value
    return flat


def _without_nulls(value: Any) -> Any:
    # TOML has no null; parameters take the word instead.
    if isinstance(value, dict):
        return {key: _without_nulls(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_without_nulls(item) for item in value]
    return "none" if value is None else value
