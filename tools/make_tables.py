"""Rewrite the table in algorithms.md from the algorithms' own declarations."""

import re
from pathlib import Path

from scfp_gui.algorithms import algorithm_classes

PAGE = Path(__file__).parents[1] / "docs" / "algorithms.md"


def algorithm_table() -> str:
    rows = ["| Name | Mode | Objectives | Parameters | What it does |", "|---|---|---|---|---|"]
    for algorithm in algorithm_classes():
        parameters = [
            f"`{p.name}`" if p.default is None else f"`{p.name}={p.default}`"
            for p in algorithm.Parameters.describe()
        ]
        mode = "online" if algorithm.online else "offline"
        cells = [
            f"`{algorithm.name}`",
            mode,
            ", ".join(algorithm.objectives),
            ", ".join(parameters),
            algorithm.summary,
        ]
        rows.append(f"| {' | '.join(cells)} |")
    return "\n".join(rows)


def updated_page() -> str:
    between_marks = re.compile(r"(?<=<!-- table: algorithms -->\n).*?(?=<!-- end -->)", re.DOTALL)
    return between_marks.sub(lambda _: algorithm_table() + "\n", PAGE.read_text(encoding="utf-8"))


if __name__ == "__main__":
    PAGE.write_text(updated_page(), encoding="utf-8")
