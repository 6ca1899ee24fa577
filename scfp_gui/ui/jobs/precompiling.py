"""Getting the compiled code ready. Compiling holds the GIL for long spells, so another process does it."""

import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QWidget
from typing_extensions import override

from scfp_gui.algorithms import find_algorithm
from scfp_gui.algorithms.lp.generation import may_need_first_order
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.engine.search import warm_up
from scfp_gui.model import Scenario
from scfp_gui.ui.jobs.workers import Job, Workers

Result = TypeVar("Result")
_COMPILE_SEARCH = "from scfp_gui.engine.search import warm_up; warm_up()"
_COMPILE_ANNEALING = (
    "from scfp_gui.algorithms.offline.dive.annealing import compile_annealing; compile_annealing()"
)
_COMPILE_LP = (
    "from scfp_gui.algorithms.lp.first_order.master import compile_first_order; compile_first_order()"
)
_COMPILE_PACKING = "from scfp_gui.algorithms.offline.packing.packer import compile_packing; compile_packing()"
_COMPILE_DENSE = "from scfp_gui.engine.search.dense.embedder import compile_dense; compile_dense()"
_COMPILE_PLANNING = "from scfp_gui.analysis.planning.routing import compile_relief; compile_relief()"
COMPILING_SEARCH = "Compiling the search"  # the activity
_LANE = "warm-up"
_POLL_SECONDS = 0.02
_ANNEALERS = ("dive", "exact")
_turn = threading.Lock()
_ready = threading.Event()
_rest_begun = threading.Event()  # of a window's warm-up, after the search
_annealing_turn = threading.Lock()
_annealing_ready = threading.Event()
_packing_turn = threading.Lock()
_packing_ready = threading.Event()
_planning_turn = threading.Lock()
_planning_ready = threading.Event()
_dense_turn = threading.Lock()
_dense_ready = threading.Event()
_lp_turn = threading.Lock()
_lp_ready = threading.Event()


def prepare_search(stopped: Callable[[], bool] = lambda: False) -> None:
    """Fill Numba's disk cache from a child process, and load the search from it. For worker threads."""
    _prepare_once(_turn, _ready, _COMPILE_SEARCH, stopped, warm_up)


def prepare_search_of(scenario: Scenario | None, stopped: Callable[[], bool]) -> None:
    """Wait in a worker thread for the search, and for the annealing of any dense graphs."""
    prepare_search(stopped)
    if _may_be_dense(scenario):
        _prepare_dense(stopped)


def prepare_algorithm(name: str, stopped: Callable[[], bool], scenario: Scenario | None = None) -> bool:
    """Wait in a worker thread for the compiled code that an algorithm needs. False if stopped first."""
    prepare_search_of(scenario, stopped)
    if name in _ANNEALERS:
        _prepare_annealing(stopped)
    if _packs(name, scenario):
        _prepare_once(_packing_turn, _packing_ready, _COMPILE_PACKING, stopped)
    if _solves_a_large_lp(name, scenario):
        _prepare_lp(stopped)
    return is_prepared(name, scenario)


def prepare_lp_of(scenario: Scenario, stopped: Callable[[], bool]) -> None:
    """Wait in a worker thread for the compiled code, besides the search, that a scenario's LP needs."""
    if _may_be_dense(scenario):
        _prepare_dense(stopped)
    if may_need_first_order(scenario):
        _prepare_lp(stopped)


def prepare_planning(stopped: Callable[[], bool]) -> None:
    """Wait in a worker thread for the compiled code, besides the search, that planning needs."""
    _prepare_once(_planning_turn, _planning_ready, _COMPILE_PLANNING, stopped)


def is_prepared(name: str, scenario: Scenario | None = None) -> bool:
    """Tell whether an algorithm can start without waiting for a compilation."""
    lacks_annealing = name in _ANNEALERS and not _annealing_ready.is_set()
    lacks_lp = _solves_a_large_lp(name, scenario) and not _lp_ready.is_set()
    lacks_packing = _packs(name, scenario) and not _packing_ready.is_set()
    lacks_dense = not _dense_ready.is_set() and _may_be_dense(scenario)
    return _ready.is_set() and not (lacks_annealing or lacks_lp or lacks_packing or lacks_dense)


def searching(
    work: Callable[[Job], Result], control: Control | None = None, lp_of: Scenario | None = None
) -> Callable[[Job], Result]:
    """Wrap work so that it first waits for the search, and for what it takes to solve the `lp_of` a scenario.

    With `control`, a stop meanwhile raises Stopped.
    """

    def stopped() -> bool:
        return control is not None and control.stopped

    def wait_and_work(job: Job) -> Result:
        prepare_search(stopped)
        if lp_of is not None:
            prepare_lp_of(lp_of, stopped)
        if not _ready.is_set():
            raise Stopped
        return work(job)

    return wait_and_work


def _may_be_dense(scenario: Scenario | None) -> bool:
    graphs = (request for request in scenario.requests if request.kind == "graph") if scenario else ()
    return any(graph.separate == "all" or len(graph.flows) > len(graph.stages) for graph in graphs)


def _prepare_dense(stopped: Callable[[], bool]) -> None:
    _prepare_once(_dense_turn, _dense_ready, _COMPILE_DENSE, stopped)


def _packs(name: str, scenario: Scenario | None) -> bool:
    if scenario is None or name not in _ANNEALERS:
        return False
    return scenario.network.has_instances or scenario.network.has_step_costs


def _solves_a_large_lp(name: str, scenario: Scenario | None) -> bool:
    return scenario is not None and not find_algorithm(name).online and may_need_first_order(scenario)


def _prepare_annealing(stopped: Callable[[], bool]) -> None:
    _prepare_once(_annealing_turn, _annealing_ready, _COMPILE_ANNEALING, stopped)


def _prepare_lp(stopped: Callable[[], bool]) -> None:
    _prepare_once(_lp_turn, _lp_ready, _COMPILE_LP, stopped)


def _prepare_once(
    turn: threading.Lock,
    ready: threading.Event,
    program: str,
    stopped: Callable[[], bool],
    load: Callable[[], None] = lambda: None,
) -> None:
    while not turn.acquire(timeout=_POLL_SECONDS):
        if stopped():
            return
    try:
        if not ready.is_set() and not stopped():
            _compile_in_child(program, stopped)
            if not stopped():
                load()
                ready.set()
    finally:
        turn.release()


def _compile_in_child(program: str, stopped: Callable[[], bool]) -> None:
    """Run the program. If it fails in any way, the code's first use compiles it or says why not."""
    nowhere = subprocess.DEVNULL
    with (
        suppress(OSError),
        subprocess.Popen(
            [sys.executable, "-P", "-c", program],
            stdin=nowhere,
            stdout=nowhere,
            stderr=nowhere,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ) as child,
    ):
        while child.poll() is None and not stopped():
            with suppress(subprocess.TimeoutExpired):
                child.wait(_POLL_SECONDS)
        child.kill()


class Precompiling(QObject):
    """Compiles once a widget has been painted, so that the first frame does not wait for it."""

    def __init__(self, widget: QWidget, workers: Workers) -> None:
        super().__init__(widget)
        self._widget = widget
        self._workers = workers
        widget.installEventFilter(self)

    @override
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Paint:
            watched.removeEventFilter(self)
            QTimer.singleShot(0, self, self._start)
        return False

    def _start(self) -> None:
        # Another job may have got the search ready first, and none of the rest.
        if self._widget.isVisible() and not (_ready.is_set() and _rest_begun.is_set()):
            self._compile(COMPILING_SEARCH, prepare_search, self._compile_annealing)

    def _compile_annealing(self, _: None) -> None:
        """Compile the annealing apart from the search, since most runs need not wait for it."""
        _rest_begun.set()
        self._compile("Preparing the offline algorithms", _prepare_annealing, self._compile_lp)

    def _compile_lp(self, _: None) -> None:
        self._compile("Preparing the bound", _prepare_lp)

    def _compile(
        self,
        activity: str,
        work: Callable[[Callable[[], bool]], None],
        done: Callable[[None], None] | None = None,
    ) -> None:
        stop = threading.Event()
        self._workers.start(_LANE, activity, lambda _: work(stop.is_set), done, interrupt=stop.set)
