"""Print pip constraints that pin each dependency of the product to the lower bound in pyproject.toml."""

import tomllib
from pathlib import Path

from packaging.requirements import Requirement


def pinned(dependency: str) -> str:
    """Return the constraint `name==bound`, without the extras, which pip refuses in a constraint."""
    requirement = Requirement(dependency)
    bounds = [clause.version for clause in requirement.specifier if clause.operator == ">="]
    if len(bounds) != 1:
        raise SystemExit(f"pyproject.toml: {dependency} needs one lower bound, written with >=")
    condition = f"; {requirement.marker}" if requirement.marker else ""
    return f"{requirement.name}=={bounds[0]}{condition}"


pyproject = Path(__file__).parent.parent / "pyproject.toml"
project = tomllib.loads(pyproject.read_text(encoding="utf-8"))["project"]
dependencies = list(project["dependencies"])
for extra, its_dependencies in project["optional-dependencies"].items():
    # The tools of development are not the users' concern, and stay at their newest.
    if extra != "dev":
        dependencies += its_dependencies
for dependency in dependencies:
    print(pinned(dependency))
