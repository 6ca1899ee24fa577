"""Finding one request's cheapest embedding at given prices. Numba is loaded when a Search is first made."""

from scfp_gui.engine.search.label_setting import GaveUp
from scfp_gui.engine.search.search import Search, warm_up

__all__ = ["GaveUp", "Search", "warm_up"]
