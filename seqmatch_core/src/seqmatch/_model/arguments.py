"""The checks of an instance's arguments. Each returns the argument in the form that the model keeps."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from seqmatch._errors import InputError
from seqmatch._model.intervals import Ints
from seqmatch._model.limits import MIN_COST


def checked_names(names: Sequence[str], side: str) -> tuple[str, ...]:
    seen: set[str] = set()
    for name in names:
        if not isinstance(name, str) or not name or name in seen:
            raise InputError(f"The {side} name {name!r} is empty, not text, or given twice. Give each its own name.")
        seen.add(name)
    return tuple(names)


def checked_array(
    name: str, given: Any, shape: tuple[int, ...], kind: DTypeLike, low: float, high: float
) -> NDArray[Any]:
    """A read-only array of this shape and kind. One number stands for all."""
    try:
        values = np.broadcast_to(np.asarray(given), shape)
        bad = ~((values >= low) & (values <= high))
    except (TypeError, ValueError):
        raise InputError(f"{name} must be one number, or numbers in the shape {shape}.") from None

    if not bad.any():
        array = values.astype(kind, order="C")
        bad = array != values
    if bad.any():
        sort = "numbers" if kind is np.float64 else "whole numbers"
        raise InputError(f"{name} holds {values[bad][0]}. Use {sort} from {low:g} to {high:g}.")

    if kind is np.float64:
        tiny = (array != 0) & (abs(array) < MIN_COST)
        if tiny.any():
            raise InputError(f"{name} holds {array[tiny][0]}, which is too small to compute with. Use 0 instead.")
    return read_only(array)


def checked_positions(name: str, given: Any, ends: tuple[int, ...]) -> Ints:
    """Rows whose k-th entry is a position below `ends[k]`."""
    no_rows = InputError(f"{name} must be rows of {len(ends)} whole numbers.")
    try:
        count = len(given)
    except TypeError:
        raise no_rows from None
    if count and np.ndim(given[0]) != 1:
        raise no_rows

    rows = checked_array(name, given if count else 0, (count, len(ends)), np.int32, 0, max(ends))
    outside = (rows >= ends).any(axis=1)
    if outside.any():
        raise InputError(f"{name} has the row {rows[outside][0].tolist()}, whose entries must be below {list(ends)}.")
    return rows


def read_only(array: NDArray[Any]) -> NDArray[Any]:
    array.flags.writeable = False
    return array
