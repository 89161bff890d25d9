"""Following the best multipliers as the temperature falls."""

from collections.abc import Callable

import numpy as np

from seqmatch_engine.arrays import Doubles

_EXTRAPOLATION = 0.95
"""The share of the predicted change with which a level starts."""


class PricePath:
    """The best prices are nearly linear in the temperature, so they are predicted from the last two levels."""

    def __init__(self, price: Doubles, project: Callable[[Doubles], Doubles]) -> None:
        """`project` gives the nearest prices that can be best."""
        self.price = project(price)
        self._project = project
        self._temperature = 0.0
        self._slope = np.zeros(len(price))

    def predict(self, temperature: float) -> Doubles:
        return self._project(self.price + _EXTRAPOLATION * (temperature - self._temperature) * self._slope)

    def limit(self) -> Doubles:
        """The prices at temperature 0."""
        return self._project(self.price - self._temperature * self._slope)

    def record(self, temperature: float, price: Doubles) -> None:
        """These are the best prices at the next temperature."""
        if self._temperature and temperature != self._temperature:
            self._slope = (price - self.price) / (temperature - self._temperature)
        self.price = price
        self._temperature = temperature
