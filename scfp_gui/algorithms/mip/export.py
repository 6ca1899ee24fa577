"""Writing a scenario's integer program for another solver."""

from math import isclose, log10
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.mip.flow_model import FlowModel, size_obstacle
from scfp_gui.algorithms.mip.limit_rows import rows_too_fine, write_in_digits
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Control
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.model import InputError, Objective, Scenario
from scfp_gui.model.files import FilePath, write_atomically

MODEL_SUFFIXES = (".lp", ".mps")

_COMMENT_MARKS = {".lp": "\\", ".mps": "*"}
_LEAST_COST = 1e-3
_MOST_COST = 1e12


def write_model(
    scenario: Scenario, objective: Objective, path: FilePath, control: Control | None = None
) -> str:
    """Write the model in the format that the file's suffix names, and return what its objective means.

    Raises InputError, OSError, or Stopped with nothing written.
    """
    suffix = Path(path).suffix.lower()
    if suffix not in MODEL_SUFFIXES:
        raise InputError(f"{path}: a model's file must end in {' or '.join(MODEL_SUFFIXES)}")
    if not scenario.requests:
        raise InputError("the scenario has no requests, so there is no model to write")
    if obstacle := size_obstacle(scenario):
        raise InputError(f"the scenario is too large: {obstacle}")
    from scfp_gui.algorithms.mip.pulp_model import to_pulp

    control = control or Control()
    batch = Batch(scenario, objective, Search(Resources.of(scenario), control), control)
    # Nobody will check this solver's answer and ask again, so the limits are written exactly at once.
    model = FlowModel(batch, range(len(batch.tasks)), leeway=0.0)
    write_in_digits(model.program, rows_too_fine(model.program))
    factor = _visible_factor(model.program.costs)
    # MPS has no way to say "maximise" that all solvers heed.
    maximises = objective == "profit" and suffix == ".lp"
    problem, _ = to_pulp(model.program, -factor if maximises else factor, control)
    meaning = _meaning(objective, factor / model.unit, maximises)
    with TemporaryDirectory(prefix="scfp-") as scratch:
        draft = Path(scratch, f"model{suffix}")
        if suffix == ".lp":
            problem.writeLP(str(draft))
        else:
            problem.writeMPS(str(draft))
        control.check()
        comment = f"{_COMMENT_MARKS[suffix]} {meaning}\n"
        write_atomically(path, comment.encode("ascii") + draft.read_bytes())
    return meaning


def _visible_factor(costs: Floats) -> float:
    """Return a power of ten that lifts very small costs above solvers' tolerances, or 1."""
    sizes = np.abs(costs[costs != 0])
    if not len(sizes) or sizes.min() >= _LEAST_COST:
        return 1.0
    wanted = min(1 / sizes.min(), _MOST_COST / sizes.max())
    return float(10.0 ** max(0, round(log10(wanted))))


def _meaning(objective: Objective, factor: float, maximises: bool) -> str:
    value = objective if isclose(factor, 1) else f"{objective} times {factor:.0e}"
    if objective == "profit" and not maximises:
        return f"The model minimises minus the {value}, so change the sign of its optimum."
    return f"The model {'maximises' if maximises else 'minimises'} the {value}."
