"""The step in which an objective moves, so that bounds can be rounded up."""

from fractions import Fraction
from math import gcd

import numpy as np
from numpy.typing import ArrayLike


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
            product *= _divisor(factor)
        if not product:
            return 0.0
        step = _gcd(step, product)
    return float(step)


def _divisor(values: ArrayLike) -> Fraction:
    """The greatest common divisor of numbers that are short fractions but for their last bits; else 0."""
    divisor = Fraction(0)
    for value in np.unique(np.abs(values)).tolist():
        fraction = Fraction(value).limit_denominator(10**6)
        divisor = _gcd(divisor, fraction)
        if abs(fraction - value) > 1e-15 * value or divisor.denominator > 10**9:
            return Fraction(0)
    return divisor


def _gcd(a: Fraction, b: Fraction) -> Fraction:
    return Fraction(gcd(a.numerator * b.denominator, b.numerator * a.denominator), a.denominator * b.denominator)
