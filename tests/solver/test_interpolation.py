import numpy as np
import pytest

from calculators.solver.interpolation import Polynomial


def test_a_polynomial_through_points_of_a_cubic_is_that_cubic():
    xs = np.array([[-2.0, 0.0], [-0.5, 1.0], [1.0, 2.5], [3.0, 3.0], [4.0, 7.0]])
    value, slope = Polynomial(xs, xs**3 - 2 * xs + 1).value_and_slope(np.array([2.0, 0.5]))
    assert value == pytest.approx([5, 0.125])
    assert slope == pytest.approx([10, -1.25])
