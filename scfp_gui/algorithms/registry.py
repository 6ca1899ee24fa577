"""The algorithms that the program offers, by name."""

import re
from collections.abc import Collection, Iterable
from functools import cache
from threading import RLock

from scfp_gui.algorithms.algorithm import Algorithm
from scfp_gui.algorithms.offline.dive import Dive
from scfp_gui.algorithms.offline.exact import Exact
from scfp_gui.algorithms.offline.kariz import Kariz
from scfp_gui.algorithms.offline.longest_first import LongestFirst
from scfp_gui.algorithms.offline.lp_mcf import LpMcf
from scfp_gui.algorithms.offline.pcfp import Pcfp
from scfp_gui.algorithms.offline.rounding import Rounding
from scfp_gui.algorithms.online.ace import Ace
from scfp_gui.algorithms.online.fewest_hop import FewestHop
from scfp_gui.algorithms.online.greedy import Greedy
from scfp_gui.algorithms.online.learned_prices import LearnedPrices
from scfp_gui.algorithms.online.ol_comp import OlComp
from scfp_gui.algorithms.online.ol_compcl import OlCompCl
from scfp_gui.algorithms.online.ol_sptp import OlSptp
from scfp_gui.algorithms.online.ranking import GrcRank, NrmRank
from scfp_gui.model import OBJECTIVES
from scfp_gui.model.errors import InputError, suggest
from scfp_gui.model.parameters import Parameters

ENTRY_POINT_GROUP = "scfp.algorithms"
_OWN_ALGORITHM = " (one of your own needs its plug-in loaded, as by --plugin)"

_ONLINE: tuple[type[Algorithm], ...] = (Ace, OlCompCl, OlComp, OlSptp, FewestHop, Greedy, LearnedPrices)
_RANKINGS: tuple[type[Algorithm], ...] = (GrcRank, NrmRank)
_OFFLINE: tuple[type[Algorithm], ...] = (Dive, Exact, Rounding, Pcfp, LpMcf, Kariz, LongestFirst)
# Swapped whole and never changed, so that readers on any thread need no lock.
_by_name = {algorithm.name: algorithm for algorithm in _ONLINE + _RANKINGS + _OFFLINE}
_changing = RLock()


def algorithm_classes() -> tuple[type[Algorithm], ...]:
    """Return every algorithm on offer, with those of plug-ins."""
    installed_plugin_faults()
    return tuple(_by_name.values())


def algorithm_title(name: str) -> str:
    """Return an algorithm's title, or just its name if it is not installed here."""
    return next((kind.title for kind in algorithm_classes() if kind.name == name), name)


def find_algorithm(name: str) -> type[Algorithm]:
    """Return an algorithm's class.

    Args:
        name: Its name, such as "greedy".

    Raises:
        InputError: If there is none of that name.
    """
    if name not in _by_name:
        installed_plugin_faults()
    if (algorithm := _by_name.get(name)) is None:
        raise InputError(f'unknown algorithm "{name}"; {suggest(name, _by_name)}{_OWN_ALGORITHM}')
    return algorithm


def register(algorithm: type[Algorithm]) -> None:
    """Offer one more algorithm. Its summary defaults to its docstring.

    Args:
        algorithm: A subclass of `OnlineAlgorithm`.

    Raises:
        InputError: If its name is taken, or its declarations are wrong.
    """
    exchange((), [algorithm])


def unregister(name: str) -> None:
    """Withdraw an algorithm.

    Args:
        name: Its name.

    Raises:
        InputError: If there is none of that name.
    """
    exchange([find_algorithm(name)], ())


def exchange(old: Collection[type[Algorithm]], new: Iterable[type[Algorithm]]) -> None:
    """Withdraw some algorithms and offer others, in one step. If any is refused, nothing changes."""
    global _by_name
    with _changing:
        offered = {name: algorithm for name, algorithm in _by_name.items() if algorithm not in old}
        for algorithm in new:
            _complete(algorithm)
            if algorithm.name in offered:
                raise InputError(f'there is already an algorithm named "{algorithm.name}"')
            offered[algorithm.name] = algorithm
        _by_name = offered


@cache
def installed_plugin_faults() -> tuple[str, ...]:
    """Register, once, the algorithms that installed packages declare. One that is broken is only reported."""
    from importlib.metadata import entry_points

    faults = []
    for entry in entry_points(group=ENTRY_POINT_GROUP):
        try:
            register(entry.load())
        except Exception as error:
            faults.append(f'The installed plug-in "{entry.name}" ({entry.value}) was not loaded: {error}')
    return tuple(faults)


def _complete(algorithm: type[Algorithm]) -> None:
    if not isinstance(algorithm, type) or not issubclass(algorithm, Algorithm):
        raise InputError(f"{algorithm!r} is not a subclass of OnlineAlgorithm")
    own = vars(algorithm)
    objectives = getattr(algorithm, "objectives", ())
    if not isinstance(own.get("name"), str) or not re.fullmatch(r"\w[\w-]*", own["name"]):
        raise InputError(
            f'class {algorithm.__name__} needs a name of letters, digits and dashes: name = "my-idea"'
        )
    if not objectives or isinstance(objectives, str) or not set(objectives) <= set(OBJECTIVES):
        raise InputError(f"{algorithm.name}: objectives must be a tuple of some of {', '.join(OBJECTIVES)}")
    if not isinstance(algorithm.Parameters, type) or not issubclass(algorithm.Parameters, Parameters):
        raise InputError(f"{algorithm.name}: Parameters must be a subclass of scfp_gui.algorithms.Parameters")
    algorithm.title = own.get("title", algorithm.name)
    algorithm.summary = own.get("summary", (own["__doc__"] or "A plug-in.").strip().partition("\n")[0])
    algorithm.paper = own.get("paper", "")
