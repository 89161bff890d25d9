"""Allowed edges by Rabin and Vazirani (lemma 3.4.1), modulo a prime."""

import numpy as np
from numpy.typing import NDArray

from seqmatch import InputError
from seqmatch.plugin import Period

PRIME = 2**31 - 1
_MOST_SEATS = 600


def allowed_by_inverse(period: Period, rng: np.random.Generator) -> NDArray[np.bool_]:
    """Give each edge a random weight: it is in a perfect matching if its entry in the transposed inverse is not 0.

    A place has a seat for each worker that it can take, and dummy workers fill the spare seats. An edge is missed with
    a chance of about seats / PRIME, and never allowed wrongly.
    """
    form, (choosing, room) = period.form, period.seats()
    edge = choosing[period.worker]
    seats, row = np.repeat(np.arange(form.places), room), (np.cumsum(choosing) - 1)[period.worker]
    if len(seats) > _MOST_SEATS:
        raise InputError(
            f"Rabin-Vazirani takes cubic time, too much for {len(seats)} seats. Leave the option allowed out."
        )
    able = np.zeros((len(seats), form.places), bool)
    able[row[edge], period.place[edge]], able[choosing.sum() :] = True, True
    inverse = None
    while inverse is None:
        inverse = _inverse(rng.integers(1, PRIME, (len(seats),) * 2) * able[:, seats])
    allowed, open_edge = ~edge, edge & (room[period.place] > 0)
    allowed[open_edge] = inverse[np.searchsorted(seats, period.place[open_edge]), row[open_edge]] != 0
    return allowed


def _inverse(matrix: NDArray[np.int64]) -> NDArray[np.int64] | None:
    """Gauss-Jordan elimination; None if the determinant is 0."""
    size = len(matrix)
    both = np.hstack([matrix, np.eye(size, dtype=np.int64)])
    for column in range(size):
        pivot = column + int(both[column:, column].argmax())
        if not both[pivot, column]:
            return None
        both[[column, pivot]] = both[[pivot, column]]
        both[column] = both[column] * pow(int(both[column, column]), -1, PRIME) % PRIME
        others = np.setdiff1d(np.flatnonzero(both[:, column]), column)
        both[others] = (both[others] - both[others, column, None] * both[column]) % PRIME
    return both[:, size:]
