"""Writing a scenario's integer program for another solver."""

from pathlib import Path
from tempfile import TemporaryDirectory

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.mip.flow_model import FlowModel, size_obstacle
from scfp_gui.engine.control import Control
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.model import InputError, Objective, Scenario
from scfp_gui.model.files import FilePath, write_atomically

MODEL_SUFFIXES = (".lp", ".mps")


def write_model(
    scenario: Scenario, objective: Objective, path: FilePath, control: Control | None = None
) -> None:
    """The format follows the file's suffix. Raises InputError, OSError, or Stopped with nothing written."""
    suffix = Path(path).suffix.lower()
    if suffix not in MODEL_SUFFIXES:
        raise InputError(f"{path}: a model's file must end in {' or '.join(MODEL_SUFFIXES)}")
    if not scenario.requests:
        raise InputError("the scenario has no requests, so there is no model to write")
    if obstacle := size_obstacle(scenario):
        raise InputError(f"the scenario is too large: {obstacle}")
    from scfp_gui.algorithms.mip.pulp_model import to_pulp

    control = control or Control()
    batch = Batch(scenario, objective, Search(Resources(scenario.network), control), control)
    program = FlowModel(batch, range(len(batch.tasks))).program
    problem, _ = to_pulp(program, -1 if objective == "profit" else 1, control)
    with TemporaryDirectory(prefix="scfp-") as scratch:
        draft = Path(scratch, f"model{suffix}")
        if suffix == ".lp":
            problem.writeLP(str(draft))
        else:
            problem.writeMPS(str(draft), with_objsense=True)
        control.check()
        write_atomically(path, draft.read_bytes())
