"""How far each weight and each dual moves in a step."""

from math import sqrt

import numpy as np

from scfp_gui.algorithms.lp.first_order.inputs import Matrix, Point
from scfp_gui.algorithms.lp.first_order.kernel_steps import column_prices, row_utilisations

# Added to each weight, and in mean duals to each dual, so that one at zero can move too.
_FLOOR = 0.3
_LEAST_PRICE = 0.3  # of a usual one; a column in no row would otherwise leap, and overload other rows
_LEAST_USE = 1e-4  # of the fullest row's, for a row that was kept for its dual and has lost its columns
_FIRST_BALANCE = 0.3  # calm duals find better columns
_ADAPTATION = 0.1
_MOST_IMBALANCE = 100.0


class StepSizes:
    """Pock and Chambolle's step sizes, scaled so that the weights and duals in use move the most.

    They converge for any scales above zero, and for any balance between the weights' and the duals'.
    """

    def __init__(self) -> None:
        self._balance = _FIRST_BALANCE

    def at(self, matrix: Matrix, point: Point, usual_price: float) -> Point:
        """Return the step sizes near a point. `usual_price` is the size of what a request is worth."""
        column_count = len(point.weights)
        row_count = len(point.duals)
        if point.duals.any():
            dual_scales = point.duals + _FLOOR * point.duals.mean()
        else:
            prices = column_prices(matrix, np.ones(row_count), column_count)
            dual_scales = np.full(row_count, usual_price / (prices.mean() if prices.any() else 1.0))
        weight_scales = point.weights + _FLOOR
        prices = np.maximum(column_prices(matrix, dual_scales, column_count), _LEAST_PRICE * usual_price)
        utilisations = row_utilisations(matrix, weight_scales, row_count)
        utilisations = np.maximum(utilisations, _LEAST_USE * utilisations.max(initial=0.0) or 1.0)
        return Point(weight_scales / prices / self._balance, dual_scales / utilisations * self._balance)

    def rebalance(self, start: Point, reached: Point, step_sizes: Point) -> None:
        """Give longer steps to the side that had further to go in the last round."""
        weights_moved = ((reached.weights - start.weights) ** 2 / step_sizes.weights).sum()
        duals_moved = ((reached.duals - start.duals) ** 2 / step_sizes.duals).sum()
        if weights_moved > 0 and duals_moved > 0:
            balance = self._balance * sqrt(duals_moved / weights_moved) ** _ADAPTATION
            self._balance = min(max(balance, 1 / _MOST_IMBALANCE), _MOST_IMBALANCE)
