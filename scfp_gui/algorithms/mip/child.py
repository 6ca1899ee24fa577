"""The solver's own process; `solving` is the other end of its pipes."""

import os
import pickle
import sys
from threading import Thread

from scfp_gui.algorithms.mip.processes import kill_family
from scfp_gui.algorithms.mip.solvers import solve_here
from scfp_gui.engine.control import Control
from scfp_gui.model.errors import SolverError


def main() -> None:
    """Read one question from the parent, and send it the solver's progress and answer."""
    # Solvers print, so the pipe moves to a descriptor that they do not know.
    to_parent = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())

    def send(message: object) -> None:
        pickle.dump(message, to_parent)
        to_parent.flush()

    question = pickle.load(sys.stdin.buffer)
    control = Control()
    send("ready")
    control.limit_time(pickle.load(sys.stdin.buffer))
    Thread(target=_end_with_parent, daemon=True).start()
    try:
        send(solve_here(question, control, send))
        send(StopIteration())
    except Exception as error:
        send(SolverError(str(error) or type(error).__name__))


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)  # returns when the parent's end closes, even if it was killed
    kill_family(os.getpid())
    os._exit(1)


if __name__ == "__main__":
    main()
