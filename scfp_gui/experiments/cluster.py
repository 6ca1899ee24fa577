"""A connection to a Dask cluster that refuses machines with other versions than this one."""

import asyncio
import pickle
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from time import monotonic
from typing import Any, cast

from scfp_gui.experiments.trial import RELEASE, Figures, Trial, perform_sent
from scfp_gui.model import InputError

_CONNECT_SECONDS = 10
_ANSWER_SECONDS = 2  # a busy worker may not answer, and Stop must not wait for it
_SECONDS_BETWEEN_CHECKS = 2
_LOST = "the scheduler was lost; run the same command again to resume"


class Cluster:
    """The client of a Dask scheduler. Raises InputError if none answers, or it has other versions."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError('a scheduler needs the extra "cluster": pip install ".[cluster]"') from None
        try:
            # A client of another release of Dask may fail as it connects, so the question comes first.
            # It has a thread of its own because the caller's may have an event loop, as a notebook's does.
            with ThreadPoolExecutor(1) as thread:
                versions = thread.submit(asyncio.run, _ask_scheduler(address)).result()
            _require_same_dask(f"the scheduler at {address}", versions)
            self._client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except InputError:
            raise
        except (OSError, ValueError) as error:
            reason = str(error) or "it took too long"
            raise InputError(f"no Dask scheduler answers at {address}: {reason}") from None
        self._executor = self._client.get_executor(pure=False)
        self._checked: set[str] = set()
        self._next_check = 0.0

    def submit(self, trial: Trial) -> Future[Figures]:
        """Queue a trial, which only a worker with this release of SCFP will perform."""
        if self._client.status != "running":
            raise InputError(_LOST)
        # Dask sees only bytes and the standard library. A scheduler or worker that cannot unpickle a task
        # drops its connection, whereas a task that cannot unpickle its argument just fails.
        call = pickle.dumps(_CallOnLoading(trial))
        return cast(Future[Figures], self._executor.submit(pickle.loads, call))

    def check_new_workers(self) -> None:
        """Raise InputError if a worker that has joined has other versions. It asks only now and then."""
        if monotonic() >= self._next_check:
            self._check_workers()
            self._next_check = monotonic() + _SECONDS_BETWEEN_CHECKS

    def check_outcome(self, future: Future[Figures]) -> None:
        """Raise InputError if a trial ended by a fault of the cluster, and not by one of its own."""
        if future.cancelled():
            raise InputError(_LOST)
        # A trial's own errors are among its figures, so these come from loading SCFP.
        error = future.exception()
        if isinstance(error, ImportError | AttributeError):
            self._check_workers()  # which can name the worker, if it is still there
            raise InputError(
                f"a Dask worker cannot run SCFP {RELEASE}: {error}. "
                "Install that release on every worker, restart them, and run the sweep again."
            )

    def close(self) -> None:
        """Disconnect, and leave the cluster running."""
        self._client.close()

    def _check_workers(self) -> None:
        # Whoever does not answer is asked again later. Until then, each trial checks the release itself.
        with suppress(OSError):
            if self._client.status == "running":
                self._client.sync(self._ask_workers, callback_timeout=_ANSWER_SECONDS)

    async def _ask_workers(self) -> None:
        joined = set(await self._client.scheduler.ncores()) - self._checked
        await asyncio.gather(*map(self._ask_worker, sorted(joined)))

    async def _ask_worker(self, address: str) -> None:
        who = f"the Dask worker at {address}"
        answers = await self._client.scheduler.broadcast(
            msg={"op": "versions"}, workers=[address], on_error="ignore"
        )
        if address not in answers:  # it has left
            return
        _require_same_dask(who, answers[address])
        releases = await self._client.run(version, "scfp-gui", workers=[address], on_error="return")
        release = releases[address]
        if isinstance(release, PackageNotFoundError):
            raise _mismatch(who, "no SCFP", f"SCFP {RELEASE}")
        if release == RELEASE:
            self._checked.add(address)
        elif isinstance(release, str):
            raise _mismatch(who, f"SCFP {release}", f"SCFP {RELEASE}")


class _CallOnLoading:
    """A trial that is performed by unpickling it, which gives its figures."""

    def __init__(self, trial: Trial) -> None:
        self._trial = trial

    def __reduce__(self) -> tuple[Any, ...]:
        return perform_sent, (RELEASE, pickle.dumps(self._trial))


async def _ask_scheduler(address: str) -> Any:
    from distributed import Security, rpc

    security = Security().get_connection_args("client")
    async with rpc(address, connection_args=security, timeout=_CONNECT_SECONDS) as scheduler:
        return await asyncio.wait_for(scheduler.versions(), 2 * _CONNECT_SECONDS)


def _require_same_dask(who: str, versions: dict[str, Any]) -> None:
    """Raise InputError unless `versions`, which is Dask's own report, names the Dask that is here."""
    for package in ("distributed", "dask"):
        theirs = versions["packages"].get(package)
        ours = version(package)
        if theirs != ours:
            raise _mismatch(who, f"Dask {theirs}", f"Dask {ours}")


def _mismatch(who: str, theirs: str, ours: str) -> InputError:
    return InputError(
        f"{who} has {theirs}, but this computer has {ours}. "
        "Install the same on both, restart it, and run the sweep again."
    )
