"""The short calls that scripts use. Each loads its part of the program when it is first called."""

import logging
import os
import warnings
from typing import Any

from scfp_gui.model import Run, Scenario
from scfp_gui.model.files import FilePath
from scfp_gui.model.run import parse_objective


def import_file(path: FilePath, **options: Any) -> Scenario:
    r"""Read another tool's file as a scenario. `formats.read_import` also gives the notes on it.

    Signs that the file was misread are logged as warnings, by the logger "scfp_gui".

    Args:
        path: A file in any of `formats.FORMATS`.
        **options: Any of `formats.ImportOptions`.

    Returns:
        The file's network, and its requests if it has any.

    Raises:
        InputError: If an option is wrong or the file cannot be read. It names the place and the cause.

    Examples:
        >>> from pathlib import Path
        >>> _ = Path("links.csv").write_text("source,target,capacity\na,b,10 Gbps\n")
        >>> import_file("links.csv").network.links[0].capacity
        10000.0
    """
    from scfp_gui.formats import ImportOptions, read_import

    texts = {
        name: os.fspath(value) if isinstance(value, os.PathLike) else value for name, value in options.items()
    }
    imported = read_import(path, ImportOptions.parse(texts))
    for warning in imported.warnings:
        logging.getLogger("scfp_gui").warning("%s: %s", path, warning)
    return imported.scenario


def from_networkx(graph: Any, **options: Any) -> Scenario:
    """Make a scenario from a networkx graph, whose attributes are read as a file's would be.

    Args:
        graph: A graph or multigraph, directed or not.
        **options: Any of `formats.ImportOptions`.

    Returns:
        A scenario with the graph as its network.

    Raises:
        InputError: If an option or an attribute is wrong.

    Examples:
        >>> import networkx as nx
        >>> network = from_networkx(nx.path_graph(3)).network
        >>> len(network.nodes), len(network.links)
        (3, 2)
    """
    from scfp_gui.formats import ImportOptions
    from scfp_gui.formats.networkx_graphs import scenario_from_networkx

    return scenario_from_networkx(graph, ImportOptions.parse(options))


def to_networkx(scenario: Scenario, run: Run | None = None) -> Any:
    """Make a networkx graph of a scenario's network.

    Args:
        scenario: The scenario whose network is wanted.
        run: A run of it. Each node and link then has its peak `load`.

    Returns:
        A multigraph whose keys are the links' ids.

    Raises:
        InputError: If the run is not one of this scenario.
    """
    from scfp_gui.formats.networkx_graphs import network_to_networkx

    loads = _peak_loads(scenario, run) if run else None
    return network_to_networkx(scenario.network, loads, scenario.name)


def export_network(scenario: Scenario, path: FilePath, run: Run | None = None) -> None:
    """Write a scenario's network for other tools.

    Args:
        scenario: The scenario whose network is written.
        path: A file that ends in `.graphml`, `.gml`, or `.json` for node-link JSON.
        run: A run of it. Each node and link then has its peak `load`.

    Raises:
        InputError: If the suffix is unknown, or the run is not one of this scenario.
        OSError: If the file cannot be written. An older one is left whole.
    """
    from scfp_gui.formats.export.writing import write_network

    write_network(scenario, path, _peak_loads(scenario, run) if run else None)


def export_decisions(scenario: Scenario, run: Run, path: FilePath) -> None:
    """Write a table with a row for each request of a run.

    Args:
        scenario: The scenario that was run.
        run: The run.
        path: The file, which is CSV unless it ends in `.tsv` or `.xlsx`.

    Raises:
        InputError: If the run is not one of this scenario.
        OSError: If the file cannot be written. An older one is left whole.
    """
    from scfp_gui.analysis.check import require_match
    from scfp_gui.formats.export.writing import write_decisions

    require_match(scenario, run)
    write_decisions(scenario, run, path)


def export_loads(scenario: Scenario, run: Run, path: FilePath) -> None:
    """Write a table with the peak load of each link, node and pool in a run.

    Args:
        scenario: The scenario that was run.
        run: The run.
        path: The file, which is CSV unless it ends in `.tsv` or `.xlsx`.

    Raises:
        InputError: If the run is not one of this scenario.
        OSError: If the file cannot be written. An older one is left whole.
    """
    from scfp_gui.formats.export.writing import write_loads

    write_loads(scenario, _peak_loads(scenario, run), path)


def solve(
    scenario: Scenario,
    algorithm: str,
    objective: str | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    **parameters: Any,
) -> Run:
    """Run an algorithm on a scenario.

    Args:
        scenario: The network and its requests.
        algorithm: A name from `scfp algorithms`, such as "greedy".
        objective: "profit", "cost" or "congestion". By default, the algorithm's first.
        seed: The seed of all that the algorithm draws at random.
        time_limit: The seconds after which it returns what it has.
        **parameters: The algorithm's own parameters.

    Returns:
        The run, with a decision on each request and their totals in `summary`.

    Raises:
        InputError: If an option is wrong, or the algorithm cannot take the scenario.

    Examples:
        >>> from scfp_gui.model import Link, Network, Node, Request
        >>> network = Network([Node("a"), Node("b")], [Link("ab", "a", "b", capacity=3)])
        >>> requests = [Request(name, source="a", target="b", bandwidth=2) for name in ("r1", "r2")]
        >>> run = solve(Scenario(network, requests), "greedy")
        >>> [(decision.accepted, decision.reason) for decision in run.decisions]
        [(True, None), (False, 'capacity')]
    """
    from scfp_gui.algorithms import Settings, run_algorithm

    return run_algorithm(scenario, Settings(algorithm, objective, seed, time_limit, parameters))


def bound(scenario: Scenario, objective: str, time_limit: float | None = None) -> float | None:
    """Work out the LP's bound on the best value that any plan can have.

    It is the LP's optimum or, with over 150 requests that come and go, proved to be within 0.1% of that.
    It leaves out any failures, and does not hold for a run with them.

    Args:
        scenario: The network and its requests.
        objective: "profit", "cost" or "congestion".
        time_limit: The seconds that it may take. A bound that is cut short still holds, but may be loose, and
            a RuntimeWarning says so.

    Returns:
        The bound, or None where even the LP is infeasible.

    Raises:
        InputError: If the objective or the time limit is wrong.

    Examples:
        The LP may serve half of a request.

        >>> from scfp_gui.model import Link, Network, Node, Request
        >>> network = Network([Node("a"), Node("b")], [Link("ab", "a", "b", capacity=3)])
        >>> requests = [Request(name, source="a", target="b", bandwidth=2) for name in ("r1", "r2")]
        >>> round(bound(Scenario(network, requests), "profit"), 6)
        1.5
    """
    from scfp_gui.analysis.share import BOUND_CUT_SHORT, find_bound
    from scfp_gui.engine.control import Control, check_time_limit

    check_time_limit(time_limit)
    found = find_bound(scenario, parse_objective(objective), Control(), time_limit)
    if found.kind == "loose":
        warnings.warn(BOUND_CUT_SHORT, RuntimeWarning, stacklevel=2)
    return found.value


def export_model(scenario: Scenario, objective: str, path: FilePath) -> None:
    """Write the integer program that `exact` solves, for another solver.

    Args:
        scenario: The network and its requests.
        objective: "profit", "cost" or "congestion".
        path: A file that ends in `.lp` or `.mps`.

    Raises:
        InputError: If the objective or the suffix is unknown, or the program would be too large.
        OSError: If the file cannot be written.
    """
    from scfp_gui.algorithms.mip.export import write_model

    write_model(scenario, parse_objective(objective), path)


def _peak_loads(scenario: Scenario, run: Run) -> Any:
    from scfp_gui.analysis.check import require_match
    from scfp_gui.analysis.peaks import peak_loads

    require_match(scenario, run)
    return peak_loads(scenario, run)
