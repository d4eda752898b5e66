"""The one root finder: secant steps on whole arrays, kept inside a shrinking bracket."""

from collections.abc import Callable

import numpy as np

from calculators.language import tr

from .batch import Array, Values, spread

MAX_STEPS = 120
# From here on every other step bisects, so even a function with a jump is pinned down.
SECANT_STEPS = 12


class NotConverged(ArithmeticError):
    """The iteration found no answer. No number is returned in its place."""


def find_root(
    rising: Callable[[Array], Array],
    low: Values,
    high: Values,
    guess: Values,
    slope: Values,
    tolerance: float,
) -> Array:
    """The x at which `rising` crosses zero between `low` and `high`, to `tolerance`.

    `slope` estimates its derivative for the first step. The last call of `rising` is at the
    returned points, so a caller may keep what it worked out there. A finished case stays put,
    which makes each answer independent of the rest of the batch.

    Where there is no crossing, the answer is the end nearer to one.
    """
    x = np.asarray(guess, dtype=float)
    y = rising(x)
    done = np.zeros(y.shape, dtype=bool)
    lowest, highest = low, high
    with np.errstate(divide="ignore", invalid="ignore"):
        for count in range(MAX_STEPS):
            below = y < 0
            low, high = np.where(below, x, low), np.where(below, high, x)
            step = y / slope
            done |= (np.abs(step) <= tolerance) | (high - low <= tolerance) | (y == 0)
            if done.all():
                if np.isnan(y).any():
                    break
                return spread(x, y.shape)
            # A step past an end tries that end, which bisection would take twenty steps to reach.
            target = np.minimum(np.maximum(x - step, lowest), highest)
            trusted = (target >= low) & (target <= high)
            if count >= SECANT_STEPS and count % 2 == 1:
                trusted = np.zeros_like(trusted)
            if not trusted.all():
                target = np.where(trusted, target, (low + high) / 2)
            next_x = np.where(done, x, target)
            next_y = rising(next_x)
            slope = (next_y - y) / (next_x - x)
            x, y = next_x, next_y
    raise NotConverged(tr("The calculation did not converge for these inputs."))
