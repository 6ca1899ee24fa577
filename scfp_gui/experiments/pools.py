"""Doing trials on local processes or on a Dask cluster."""

import signal
from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from concurrent.futures.process import BrokenProcessPool
from typing import Any

from scfp_gui.engine.control import Control
from scfp_gui.experiments.trial import Figures, Trial, failure, perform
from scfp_gui.model import InputError

Results = Generator[tuple[Trial, Figures], None, None]

_POLL_SECONDS = 0.1
_CONNECT_SECONDS = 10
_AHEAD_ON_A_CLUSTER = 2000
_CRASHED = "its process died, perhaps for lack of memory"
# One process a core already fills the machine.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def on_processes(trials: Sequence[Trial], jobs: int | None, control: Control) -> Results:
    """When a process dies, the trials under way are tried again alone, to find the one at fault."""
    from loky import ProcessPoolExecutor, cpu_count

    workers = min(jobs or cpu_count(), len(trials))
    waiting, suspects = deque(trials), deque[Trial]()
    while (waiting or suspects) and not control.stopped:
        queue = deque([suspects.popleft()]) if suspects else waiting
        is_alone, running = queue is not waiting, dict[Future[Figures], Trial]()
        pool = ProcessPoolExecutor(
            1 if is_alone else workers, initializer=_ignore_interrupts, env=_ONE_THREAD
        )
        try:
            yield from _feed(pool, queue, running, 2 * workers, control)
        except BrokenProcessPool:
            if is_alone:
                yield from ((trial, failure(_CRASHED)) for trial in running.values())
            else:
                suspects += running.values()
        finally:
            pool.shutdown(kill_workers=True)


def on_cluster(trials: Sequence[Trial], address: str, control: Control) -> Results:
    """Dask itself gives a lost worker's trials to another."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError('a scheduler needs the extra "cluster": pip install ".[cluster]"') from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        running: dict[Future[Figures], Trial] = {}
        try:
            yield from _feed(
                client.get_executor(pure=False), deque(trials), running, _AHEAD_ON_A_CLUSTER, control
            )
        finally:
            for future in running:
                future.cancel()


def _feed(
    pool: Any, queue: deque[Trial], running: dict[Future[Figures], Trial], ahead: int, control: Control
) -> Results:
    while (queue or running) and not control.stopped:
        while queue and len(running) < ahead:
            future = pool.submit(perform, queue[0])
            running[future] = queue.popleft()
        for future in wait(running, _POLL_SECONDS, FIRST_COMPLETED).done:
            if future.cancelled():
                raise InputError("the scheduler was lost; run the same command again to resume")
            if isinstance(error := future.exception(), BrokenProcessPool):
                raise error
            yield (
                running.pop(future),
                failure(f"{type(error).__name__}: {error}") if error else future.result(),
            )


def _ignore_interrupts() -> None:
    """Ctrl+C reaches the whole group, and it is the parent that decides what to stop."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
