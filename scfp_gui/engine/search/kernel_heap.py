"""The compiled search's binary heap of waiting labels."""

from scfp_gui.engine.compiling import uncounted
from scfp_gui.engine.search.inputs import Memory
from scfp_gui.engine.search.kernel_records import Label

_LABEL_BITS = 32
_LABEL_MASK = (1 << _LABEL_BITS) - 1


@uncounted
def push(memory: Memory, size: int, label: Label, index: int) -> None:
    """Add the label at `index` to a heap of `size`."""
    prices = memory.heap_prices
    ties = memory.heap_ties
    tie = (label.hops << _LABEL_BITS) | index
    place = size
    while place > 0:
        parent = (place - 1) >> 1
        if _comes_first(prices[parent], ties[parent], label.price, tie):
            break
        prices[place] = prices[parent]
        ties[place] = ties[parent]
        place = parent
    prices[place] = label.price
    ties[place] = tie


@uncounted
def pop(memory: Memory, size: int) -> int:
    """Take the first label from a heap of `size`, and return its index."""
    prices = memory.heap_prices
    ties = memory.heap_ties
    first: int = ties[0] & _LABEL_MASK
    size -= 1
    price = prices[size]
    tie = ties[size]
    place = 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        other = min(child + 1, size - 1)
        if _comes_first(prices[other], ties[other], prices[child], ties[child]):
            child = other
        if _comes_first(price, tie, prices[child], ties[child]):
            break
        prices[place] = prices[child]
        ties[place] = ties[child]
        place = child
    prices[place] = price
    ties[place] = tie
    return first


@uncounted
def _comes_first(price: float, tie: int, other_price: float, other_tie: int) -> bool:
    return price < other_price or (price == other_price and tie < other_tie)
