"""Finding one request's cheapest embedding at given prices. Numba is loaded when a Search is first made."""

from scfp_gui.engine.search.search import Search, warm_up
from scfp_gui.engine.search.sweeper import GaveUp

__all__ = ["GaveUp", "Search", "warm_up"]
