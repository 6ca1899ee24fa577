import gc
import sys
import threading

import pytest

from scfp_gui.model import InputError
from scfp_gui.ui.jobs.workers import Workers


@pytest.fixture
def workers(nothing_left_behind):
    workers = Workers()
    yield workers
    workers.shut_down()


def test_work_runs_in_a_thread_and_results_arrive_in_order_on_the_gui_thread(workers, wait_until):
    seen = []

    def note(value):
        seen.append((value, threading.current_thread() is threading.main_thread()))

    def work(job):
        job.post(note, "partial")
        return threading.current_thread().name

    workers.start("lane", "Working", work, note)
    wait_until(lambda: not workers.is_busy("lane"))
    assert seen == [("partial", True), ("scfp-lane", True)]


def test_a_stale_result_is_dropped_and_its_job_interrupted(workers, wait_until):
    seen = []
    interrupted = threading.Event()
    workers.start("lane", "Old", lambda _: interrupted.wait(10) and "old", seen.append, None, interrupted.set)
    workers.start("lane", "New", lambda _: "new", seen.append)
    wait_until(lambda: seen)
    workers.shut_down()
    assert interrupted.is_set()
    assert seen == ["new"]


def refuse(_):
    raise InputError("a.gml: line 3: no")


@pytest.mark.parametrize(
    ("work", "message", "has_traceback"),
    [
        (refuse, "a.gml: line 3: no", False),
        (lambda _: 1 / 0, "ZeroDivisionError: division by zero", True),
        (lambda _: sys.exit(3), "SystemExit: 3", True),
    ],
)
def test_an_exception_becomes_a_failure(workers, work, message, has_traceback):
    failures = []
    workers.start("lane", "Working", work, failed=failures.append)
    workers.wait("lane")
    assert [(failure.message, bool(failure.details)) for failure in failures] == [(message, has_traceback)]


def test_cycles_are_never_collected_in_a_worker(workers, wait_until):
    destroyed_in = set()

    class Cycle:
        def __init__(self):
            self.itself = self

        def __del__(self):
            destroyed_in.add(threading.current_thread())

    workers.start("lane", "Littering", lambda _: all(Cycle() for _ in range(20_000)))
    wait_until(gc.isenabled)
    gc.collect()
    assert destroyed_in == {threading.main_thread()}


def test_a_job_lets_the_event_that_started_it_finish(workers, wait_until, monkeypatch):
    monkeypatch.setattr("scfp_gui.ui.jobs.workers._HEAD_START_SECONDS", 600)
    began = threading.Event()
    workers.start("lane", "Working", lambda _: began.set())
    assert not began.wait(0.05)
    wait_until(began.is_set)
