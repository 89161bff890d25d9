"""Allowed edges by Rabin and Vazirani (lemma 3.4.1), modulo a prime."""

import numpy as np
from numpy.typing import NDArray

from seqmatch import InputError
from seqmatch.plugin import Period
from seqmatch_heuristics.arrays import Mask

PRIME = 2**31 - 1
_MOST_SEATS = 600


def allowed_by_inverse(period: Period, rng: np.random.Generator) -> Mask:
    """Give each edge a random weight: it is in a perfect matching if its entry in the transposed inverse is not 0.

    A place has a seat for each worker that it can take, and dummy workers fill the spare seats. An edge is missed with
    a chance of about seats / PRIME, and never allowed wrongly.
    """
    places = period.form.places
    has_choice, room = period.seats()
    place_of_seat = np.repeat(np.arange(places), room)
    seats = len(place_of_seat)
    if seats > _MOST_SEATS:
        raise InputError(f"Rabin-Vazirani takes cubic time, too much for {seats} seats. Leave the option allowed out.")

    # The matrix has a row for each worker with a choice, then one for each dummy, and a column for each seat.
    is_choice = has_choice[period.worker]
    row_of_edge = (np.cumsum(has_choice) - 1)[period.worker]
    can_take = np.zeros((seats, places), bool)
    can_take[row_of_edge[is_choice], period.place[is_choice]] = True
    can_take[has_choice.sum() :] = True

    inverse = None
    while inverse is None:
        weights = rng.integers(1, PRIME, (seats, seats))
        inverse = _inverse(weights * can_take[:, place_of_seat])

    allowed = ~is_choice
    tested = is_choice & (room[period.place] > 0)
    first_seat = np.searchsorted(place_of_seat, period.place[tested])
    allowed[tested] = inverse[first_seat, row_of_edge[tested]] != 0
    return allowed


def _inverse(matrix: NDArray[np.int64]) -> NDArray[np.int64] | None:
    """Gauss-Jordan elimination; None if the determinant is 0."""
    size = len(matrix)
    augmented = np.hstack([matrix, np.eye(size, dtype=np.int64)])
    for column in range(size):
        pivot = column + int(augmented[column:, column].argmax())
        if not augmented[pivot, column]:
            return None
        augmented[[column, pivot]] = augmented[[pivot, column]]

        reciprocal = pow(int(augmented[column, column]), -1, PRIME)
        augmented[column] = augmented[column] * reciprocal % PRIME

        others = np.setdiff1d(np.flatnonzero(augmented[:, column]), column)
        multiples = augmented[others, column, None] * augmented[column]
        augmented[others] = (augmented[others] - multiples) % PRIME
    return augmented[:, size:]
