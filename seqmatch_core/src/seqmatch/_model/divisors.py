"""Greatest common divisors of floats: the step in which an objective moves, or the grid that times lie on."""

from fractions import Fraction
from math import gcd

import numpy as np
from numpy.typing import ArrayLike

_LARGEST_DENOMINATOR = 10**6
"""Of the fraction that one number may stand for."""
_LARGEST_COMMON_DENOMINATOR = 10**9
_LAST_BITS = 1e-15


def common_step(*terms: list[ArrayLike]) -> float:
    """The largest number that divides every term, or 0 if none is found.

    A term is a list of factors, and stands for all products of one value from each factor.
    """
    step = Fraction(0)
    for factors in terms:
        if not all(np.any(factor) for factor in factors):
            continue
        product = Fraction(1)
        for factor in factors:
            product *= common_divisor(factor)
        if not product:
            return 0.0
        step = _gcd(step, product)
    return float(step)


def common_divisor(values: ArrayLike) -> Fraction:
    """The greatest common divisor of numbers that are short fractions but for their last bits; else 0."""
    divisor = Fraction(0)
    for value in np.unique(np.abs(values)).tolist():
        fraction = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
        divisor = _gcd(divisor, fraction)
        if abs(fraction - value) > _LAST_BITS * value or divisor.denominator > _LARGEST_COMMON_DENOMINATOR:
            return Fraction(0)
    return divisor


def _gcd(a: Fraction, b: Fraction) -> Fraction:
    numerator = gcd(a.numerator * b.denominator, b.numerator * a.denominator)
    return Fraction(numerator, a.denominator * b.denominator)
