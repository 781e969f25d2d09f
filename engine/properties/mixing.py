"""The conductivity of a mixture of two things."""

import numpy as np

from ..arrays import Array, Values, as_array

AIR_CONDUCTIVITY_W_MK = 0.024


def levy(k1: Values, k2: Values, share2: Values) -> Array:
    """Levy's rule for a volume share of a second phase in a first, which must differ from it.

    >>> round(float(levy(2.4, 0.3, 0.3)), 5)
    1.40773
    """
    contrast = (k2 - k1) ** 2 / ((k1 + k2) ** 2 + k1 * k2 / 2)
    a = 2 / contrast - 1 + 2 * share2
    f = (a - np.sqrt(a**2 - 8 * share2 / contrast)) / 2
    return as_array(k1 * (2 * k1 + k2 - 2 * (k1 - k2) * f) / (2 * k1 + k2 + (k1 - k2) * f))


def with_air(k: Values, porosity: Values) -> Array:
    """The effective-medium rule for pores of still air."""
    q = (3 * porosity - 1) * AIR_CONDUCTIVITY_W_MK + (2 - 3 * porosity) * k
    return as_array((q + np.sqrt(q**2 + 8 * k * AIR_CONDUCTIVITY_W_MK)) / 4)
