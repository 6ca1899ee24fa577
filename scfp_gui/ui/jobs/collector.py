"""Python's cycle collector may destroy QObjects, so while jobs run it is kept on the GUI thread."""

import gc


class _Collector:
    def __init__(self) -> None:
        self._jobs: set[object] = set()
        self._was_enabled = False

    def hold(self, job: object) -> None:
        if not self._jobs:
            self._was_enabled = gc.isenabled()
            gc.disable()
        self._jobs.add(job)

    def release(self, job: object) -> None:
        self._jobs.remove(job)
        if not self._jobs and self._was_enabled:
            gc.enable()

    def collect_if_due(self) -> None:
        if self._jobs and self._was_enabled and gc.get_count()[0] > gc.get_threshold()[0]:
            gc.collect(1)


collector = _Collector()
