"""Solving a program so that it stops on time, and its limits hold.

HiGHS does not listen while it presolves or solves a large LP, and other solvers do not listen at all.
So all but a small program for HiGHS goes to a child process, which sends what it finds and can be killed.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from queue import Empty, SimpleQueue
from tempfile import TemporaryDirectory
from threading import Thread
from time import monotonic
from typing import IO

from scfp_gui.algorithms.mip.answer import HIGHS, Answer, Question
from scfp_gui.algorithms.mip.limit_rows import RowOf, broken_rows, write_in_digits
from scfp_gui.algorithms.mip.processes import kill_family, processor_seconds
from scfp_gui.engine.control import Control

_MOST_VARIABLES_IN_PROCESS = 2000
_POLL_SECONDS = 0.05
_GRACE_SECONDS = 0.5  # after the time limit, for the solver to hand in its last solution

Message = Answer | Exception


def solve_program(
    question: Question, control: Control, watch: Callable[[Answer], None] = lambda answer: None
) -> Answer:
    """Return the best that is known when the solver ends or is stopped. `watch` hears of advances.

    No values are passed on that break one of the program's `limit_rows`. It gains their exact form instead,
    and is solved again.
    """
    program = question.program
    size = question.program.size
    known = Answer()
    broken: list[RowOf] = []

    def screen(answer: Answer) -> bool:
        """Pass on what is sound in an answer, and return whether that is all of it."""
        nonlocal known
        faults = [] if answer.values is None else broken_rows(program, answer.values)
        broken.extend(faults)
        is_feasible = all(label in block.excess for block, label in faults)
        values = answer.values[:size] if answer.values is not None and is_feasible else None
        known = Answer(known.values if values is None else values, max(known.bound, answer.bound))
        watch(Answer(values, answer.bound))
        return not faults

    while True:
        answer = _solve_once(question, control, screen)
        if screen(answer):
            is_infeasible = answer.proved and answer.values is None
            return answer if is_infeasible else replace(known, proved=answer.proved)
        if control.stopped:
            return known
        if not write_in_digits(program, broken):
            return replace(known, is_beyond_solver=True)


def _solve_once(question: Question, control: Control, watch: Callable[[Answer], object]) -> Answer:
    if question.solver == HIGHS and question.program.size <= _MOST_VARIABLES_IN_PROCESS:
        from scfp_gui.algorithms.mip.solvers import solve_here

        return solve_here(question, control, watch)
    if control.stopped:
        return Answer()
    with TemporaryDirectory(prefix="scfp-", ignore_cleanup_errors=True) as scratch:
        child = subprocess.Popen(
            [sys.executable, "-P", "-m", "scfp_gui.algorithms.mip.child"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"TMPDIR": scratch, "TMP": scratch, "PYTHONPATH": os.pathsep.join(sys.path)},
            start_new_session=True,  # one group with any solver that it starts
        )
        messages: SimpleQueue[Message | None] = SimpleQueue()
        courier = Thread(target=_converse, args=(child.stdin, child.stdout, question, control, messages))
        courier.start()
        try:
            return _listen(messages, control, watch)
        finally:
            control.count_work(processor_seconds(child.pid))
            kill_family(child.pid)
            child.wait()
            courier.join()


def _converse(
    to_child: IO[bytes],
    from_child: IO[bytes],
    question: Question,
    control: Control,
    messages: SimpleQueue[Message | None],
) -> None:
    # None follows the last message. The pipes are private to us and our child, so pickle is safe.
    with suppress(OSError, EOFError, pickle.UnpicklingError), to_child, from_child:
        pickle.dump(question, to_child)
        to_child.flush()
        pickle.load(from_child)  # the child has started, which the time left must allow for
        pickle.dump(control.seconds_left, to_child)
        to_child.flush()
        while True:
            messages.put(pickle.load(from_child))
    messages.put(None)


def _listen(
    messages: SimpleQueue[Message | None], control: Control, watch: Callable[[Answer], object]
) -> Answer:
    known = Answer()
    deadline = monotonic() + control.seconds_left + _GRACE_SECONDS
    while not known.proved and not control.cancelled and monotonic() < deadline:
        try:
            message = messages.get(timeout=_POLL_SECONDS)
        except Empty:
            continue
        if isinstance(message, StopIteration):
            break
        if isinstance(message, Exception):
            raise message
        if message is None:
            raise MemoryError("the solver's process ended without an answer, most likely for lack of memory")
        watch(message)
        values = known.values if message.values is None and not message.proved else message.values
        known = Answer(values, max(known.bound, message.bound), message.proved)
    return known
