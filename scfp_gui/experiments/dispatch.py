"""Doing trials on local processes or on a Dask cluster."""

from collections import deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import closing

from scfp_gui.engine.control import Control
from scfp_gui.experiments.cluster import Cluster
from scfp_gui.experiments.processes import WorkerDied, Workers, core_count
from scfp_gui.experiments.trial import Figures, Trial, failure
from scfp_gui.model import InputError

Results = Generator[tuple[Trial, Figures], None, None]

_POLL_SECONDS = 0.1
_AHEAD_ON_A_CLUSTER = 2000


def on_processes(trials: Sequence[Trial], jobs: int | None, control: Control) -> Results:
    """Perform the trials on `jobs` processes, or one a core. Raises InputError if those cannot start.

    A trial whose process dies is tried again at the end, alone, since the others may have taken its memory.
    """
    count = jobs or core_count()
    interrupted = []
    with closing(Workers(count)) as workers:
        for trial, future in _feed(workers.submit, trials, 2 * count, control):
            _require_start(future)
            if isinstance(future.exception(), WorkerDied):
                interrupted.append(trial)
            else:
                yield trial, _figures_of(future)
    with closing(Workers(1)) as workers:
        for trial, future in _feed(workers.submit, interrupted, 1, control):
            _require_start(future)
            yield trial, _figures_of(future)


def on_cluster(trials: Sequence[Trial], address: str, control: Control) -> Results:
    """Perform the trials on a Dask cluster, which gives a lost worker's trials to another.

    Raises InputError if the scheduler is lost, or if it or any worker has other versions than this process.
    """
    with closing(Cluster(address)) as cluster:
        finished = _feed(cluster.submit, trials, _AHEAD_ON_A_CLUSTER, control, cluster.check_new_workers)
        with closing(finished):
            for trial, future in finished:
                cluster.check_outcome(future)
                yield trial, _figures_of(future)


def _feed(
    submit: Callable[[Trial], Future[Figures]],
    trials: Sequence[Trial],
    ahead: int,
    control: Control,
    between_polls: Callable[[], None] = lambda: None,
) -> Generator[tuple[Trial, Future[Figures]], None, None]:
    """Keep `ahead` trials submitted, and yield each with its future as it ends."""
    waiting = deque(trials)
    running: dict[Future[Figures], Trial] = {}
    try:
        while (waiting or running) and not control.stopped:
            between_polls()
            while waiting and len(running) < ahead:
                trial = waiting.popleft()
                running[submit(trial)] = trial
            for future in wait(running, _POLL_SECONDS, FIRST_COMPLETED).done:
                yield running.pop(future), future
    finally:
        for future in running:
            future.cancel()


def _require_start(future: Future[Figures]) -> None:
    """Raise InputError if the worker never got as far as its trial, which is then not to blame."""
    error = future.exception()
    if isinstance(error, WorkerDied) and error.cannot_start:
        raise InputError(f"a worker process could not start: it {error}")
    if isinstance(error, OSError):
        raise InputError(f"a worker process could not start: {error.strerror or error}; try fewer jobs")


def _figures_of(future: Future[Figures]) -> Figures:
    error = future.exception()
    if error is None:
        return future.result()
    if isinstance(error, WorkerDied):
        return failure(f"its process {error}")
    return failure(f"{type(error).__name__}: {error}")
