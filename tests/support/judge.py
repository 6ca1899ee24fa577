"""The independent checker that comes with the reference cases."""

import json
import runpy
from functools import cache


@cache
def _checker(shared):
    return runpy.run_path(str(shared / "check_run.py"))["check"]


def judge(shared, scenario_path, run, folder, allow_overload=False):
    """The run's figures, recomputed from its saved file. Raises on any fault."""
    run.save(folder / "run.json")
    documents = (
        json.loads(path.read_text(encoding="utf-8")) for path in (scenario_path, folder / "run.json")
    )
    return _checker(shared)(*documents, allow_overload=allow_overload)


def expected_values(shared):
    return json.loads((shared / "cases" / "expected.json").read_text(encoding="utf-8"))
