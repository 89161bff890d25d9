"""Calls a function with the values of a request, once they are of the types that it declares."""

import inspect
import math
import uuid
from collections.abc import Callable, Sequence
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, get_args, get_origin, get_type_hints

from seqmatch import InputError

Result = TypeVar("Result")


def called(function: Callable[..., Result], leading: Sequence[object], values: Any) -> Result:
    types = get_type_hints(function)
    try:
        keywords = {name: _as(types[name], value) for name, value in values.items()}
        inspect.signature(function).bind(*leading, **keywords)
    except (AttributeError, KeyError, OverflowError, TypeError, ValueError):
        raise InputError("The request is not understood. Reload the page, and try again.") from None
    return function(*leading, **keywords)


def _as(kind: Any, value: Any) -> Any:
    """JSON's value as that type. Raises TypeError or ValueError if it is none."""
    origin = get_origin(kind)
    if origin is UnionType:
        return None if value is None else _as(next(own for own in get_args(kind) if own is not NoneType), value)
    if origin is Literal and value in get_args(kind):
        return value
    if origin is list and isinstance(value, list):
        return [_as(get_args(kind)[0], item) for item in value]
    if hasattr(kind, "_fields") and isinstance(value, list):
        return kind(*(_as(own, item) for own, item in zip(get_type_hints(kind).values(), value, strict=True)))
    if kind is uuid.UUID:
        return uuid.UUID(value)
    if kind is float and type(value) in (int, float) and math.isfinite(value):
        return float(value)
    if kind in (str, int, bool) and type(value) is kind:
        return value
    raise TypeError(kind)
