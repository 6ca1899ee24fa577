"""The algorithms that the program offers, by name."""

from scfp_gui.algorithms.algorithm import Algorithm
from scfp_gui.algorithms.offline.exact import Exact
from scfp_gui.algorithms.offline.kariz import Kariz
from scfp_gui.algorithms.offline.longest_first import LongestFirst
from scfp_gui.algorithms.offline.lp_mcf import LpMcf
from scfp_gui.algorithms.offline.pcfp import Pcfp
from scfp_gui.algorithms.offline.rounding import Rounding
from scfp_gui.algorithms.online.ace import Ace
from scfp_gui.algorithms.online.fewest_hop import FewestHop
from scfp_gui.algorithms.online.greedy import Greedy
from scfp_gui.algorithms.online.ol_comp import OlComp
from scfp_gui.algorithms.online.ol_compcl import OlCompCl
from scfp_gui.algorithms.online.ol_sptp import OlSptp
from scfp_gui.model.errors import InputError, suggest

_ONLINE: tuple[type[Algorithm], ...] = (Ace, OlCompCl, OlComp, OlSptp, FewestHop, Greedy)
_OFFLINE: tuple[type[Algorithm], ...] = (Exact, Rounding, Pcfp, LpMcf, Kariz, LongestFirst)
_by_name = {algorithm.name: algorithm for algorithm in _ONLINE + _OFFLINE}


def algorithm_classes() -> tuple[type[Algorithm], ...]:
    return tuple(_by_name.values())


def find_algorithm(name: str) -> type[Algorithm]:
    if name not in _by_name:
        raise InputError(f'unknown algorithm "{name}"; {suggest(name, _by_name)}')
    return _by_name[name]


def register(algorithm: type[Algorithm]) -> None:
    """Offer one more algorithm. Its name must be free."""
    if algorithm.name in _by_name:
        raise InputError(f'there is already an algorithm named "{algorithm.name}"')
    _by_name[algorithm.name] = algorithm


def unregister(name: str) -> None:
    del _by_name[find_algorithm(name).name]
