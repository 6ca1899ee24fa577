"""The plain Dijkstra's queue: a tournament tree, in which each waiting node has a leaf of its own.

Unlike in a heap, the places that an update visits are known beforehand, so it has no branch to mispredict.
Prices are held by their bits, which for numbers of zero or more sort as the numbers do.
"""

from numpy import float64, int64, uint64

from scfp_gui.engine.compiling import uncounted
from scfp_gui.engine.search.kernel_records import Label, Tournament

_SLOT_BITS = 32
_SLOT_MASK = (1 << _SLOT_BITS) - 1
_VACANT = 2**63 - 2  # after every price and tie, with room to add 1
_ROOT = uint64(1)
_ONE = uint64(1)  # a signed 1 would make a sum of unsigned numbers a float


@uncounted
def clear(tree: Tournament, slots: int) -> None:
    """Empty a tree that is to have `slots` leaves."""
    for place in range(uint64(2 * slots)):
        tree.prices[place] = _VACANT
        tree.ties[place] = _VACANT


@uncounted
def is_empty(tree: Tournament) -> bool:
    """Return whether no node waits."""
    return bool(tree.prices[_ROOT] == _VACANT)


@uncounted
def enter(tree: Tournament, slots: int, slot: int, label: Label) -> None:
    """Give a slot its first label, or a better one."""
    price: int = float64(label.price).view(int64)  # type: ignore[assignment]
    tie = (label.hops << _SLOT_BITS) | slot
    place = uint64(slots + slot)
    while place >= _ROOT and _comes_first(price, tie, tree.prices[place], tree.ties[place]):
        tree.prices[place] = price
        tree.ties[place] = tie
        place >>= _ONE


@uncounted
def take_first(tree: Tournament, slots: int) -> int:
    """Vacate the slot of least price, then of fewest hops, and return it."""
    slot: int = tree.ties[_ROOT] & _SLOT_MASK
    place = uint64(slots + slot)
    price = _VACANT
    tie = _VACANT
    tree.prices[place] = price
    tree.ties[place] = tie
    while place > _ROOT:
        rival_price = tree.prices[place ^ _ONE]
        rival_tie = tree.ties[place ^ _ONE]
        all_bits_if_beaten = -int(_comes_first(rival_price, rival_tie, price, tie))
        price ^= (price ^ rival_price) & all_bits_if_beaten
        tie ^= (tie ^ rival_tie) & all_bits_if_beaten
        place >>= _ONE
        tree.prices[place] = price
        tree.ties[place] = tie
    return slot


@uncounted
def _comes_first(price: int, tie: int, other_price: int, other_tie: int) -> bool:
    return price < other_price + int(tie < other_tie)
