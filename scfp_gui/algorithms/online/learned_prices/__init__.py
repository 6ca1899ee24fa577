"""`learned-prices`: prices from an LP over the requests seen so far."""

from scfp_gui.algorithms.online.learned_prices.algorithm import LearnedPrices, LearnedPricesParameters

__all__ = ["LearnedPrices", "LearnedPricesParameters"]
