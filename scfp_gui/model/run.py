"""A run, which is one algorithm's decisions on one scenario, and its file."""

from typing import Any, Literal, get_args

from msgspec.structs import asdict

from scfp_gui.model.decision import Decision
from scfp_gui.model.errors import InputError, located, suggest
from scfp_gui.model.files import FilePath, write_atomically
from scfp_gui.model.json_reader import parse_document, read_text
from scfp_gui.model.json_writer import format_document
from scfp_gui.model.record import Record, check_unique, freeze_lists

FORMAT = "scfp-run"
VERSION = 2  # the newest that can be read

Objective = Literal["profit", "cost", "congestion"]
Status = Literal["complete", "optimal", "infeasible", "time-limit", "cancelled"]
OBJECTIVES: tuple[Objective, ...] = get_args(Objective)


def parse_objective(name: str) -> Objective:
    """Return the objective of this name. Raises InputError."""
    for objective in OBJECTIVES:
        if name == objective:
            return objective
    raise InputError(f'unknown objective "{name}"; {suggest(str(name), OBJECTIVES)}')


class Summary(Record, frozen=True, omit_defaults=False):
    """A run's totals. `congestion` is the peak of load ÷ capacity; `bound` is proven, or None.

    `moved` counts the new embeddings after failures, and `dropped` the requests that got none. Both are None
    if the scenario has no failures.
    """

    accepted: int
    profit: float
    cost: float
    hops: int
    congestion: float
    bound: float | None = None
    seconds: float = 0.0
    extra: Any = None
    moved: int | None = None
    dropped: int | None = None


class Run(Record, frozen=True):
    """One decision a request, in the scenario's order. `notes` are the algorithm's remarks for the user.

    `fingerprint` is that of the scenario, if the run was made by SCFP.
    """

    algorithm: str
    objective: Objective
    seed: int
    parameters: dict[str, Any]
    status: Status
    summary: Summary
    decisions: tuple[Decision, ...]
    notes: tuple[str, ...] = ()
    fingerprint: str | None = None
    extra: Any = None

    def __post_init__(self) -> None:
        freeze_lists(self, "decisions", "notes")
        check_unique([decision.request for decision in self.decisions], "decisions")

    def save(self, path: FilePath) -> None:
        """Write the run's file.

        Args:
            path: Where to write it.

        Raises:
            OSError: If that fails. An older file is left whole.
        """
        # So that earlier releases can open what they understand.
        is_newer = self.summary.moved is not None or self.summary.dropped is not None
        is_newer = is_newer or any(each.changes or each.reason == "failure" for each in self.decisions)
        document: dict[str, Any] = {"format": FORMAT, "version": 2 if is_newer else 1, **asdict(self)}
        summary = document["summary"] = asdict(self.summary)
        for fields, name in (
            (document, "extra"),
            (summary, "extra"),
            (summary, "moved"),
            (summary, "dropped"),
        ):
            if fields[name] is None:
                del fields[name]
        write_atomically(path, format_document(document))


class RunFile(Run, frozen=True, kw_only=True):
    """The layout of a run file."""

    format: Literal["scfp-run"]
    version: Literal[1, 2]


def load_run(path: FilePath) -> Run:
    """Read a run's file.

    Args:
        path: A file from `Run.save`, of this release or an earlier one.

    Returns:
        The run. `analysis.check.check_run` tells whether it suits a scenario.

    Raises:
        InputError: If it cannot be read. The message names the file, the place and the cause.
    """
    with located(path):
        file = parse_document(read_text(path), RunFile, FORMAT, VERSION)
        return Run(**{name: getattr(file, name) for name in Run.__struct_fields__})
