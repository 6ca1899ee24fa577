"""What a worker process does: it reads trials and writes their figures. `processes` is the other end."""

import faulthandler
import os
import pickle
import sys
from contextlib import suppress
from typing import IO

# Whatever comes before this was printed while Python started, by a sitecustomize.py for instance.
READY = b"scfp worker ready\n"

_STDIN = 0
_STDOUT = 1
_STDERR = 2


def serve() -> None:
    """Perform trials until the sweep closes its pipe."""
    from_sweep, to_sweep = _take_pipes()
    faulthandler.enable()  # a crash in compiled code then shows where it happened

    # Imported once the pipes are private, because a library may print as it loads.
    from scfp_gui.algorithms.faults import describe_exception
    from scfp_gui.experiments.trial import failure, perform

    with suppress(EOFError, BrokenPipeError), from_sweep, to_sweep:
        to_sweep.write(READY)
        while True:
            to_sweep.flush()
            trial = pickle.load(from_sweep)  # the pipes are private to the sweep, so pickle is safe
            try:
                figures = perform(trial)
            except (SystemExit, KeyboardInterrupt) as error:
                figures = failure(describe_exception(error))
            pickle.dump(figures, to_sweep)


def _take_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Move the pipes off the standard streams, which plug-ins and solvers may then use freely."""
    nowhere = os.open(os.devnull, os.O_RDWR)
    if sys.stderr is None:
        os.dup2(nowhere, _STDERR)
        os.set_inheritable(_STDERR, True)
        sys.stderr = os.fdopen(_STDERR, "w", errors="backslashreplace")
    from_sweep = os.fdopen(os.dup(_STDIN), "rb")
    to_sweep = os.fdopen(os.dup(_STDOUT), "wb")
    os.dup2(nowhere, _STDIN)
    os.dup2(_STDERR, _STDOUT)
    sys.stdout = sys.stderr
    if sys.platform != "win32":
        # A plug-in's forked child would hold the pipe open, and so hide this process's death.
        os.register_at_fork(after_in_child=to_sweep.close)
    return from_sweep, to_sweep
