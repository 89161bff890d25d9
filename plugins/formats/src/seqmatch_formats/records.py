"""The model's records as JSON, by their fields and the types of those. So a new field cannot be left out."""

import math
from collections.abc import Mapping
from dataclasses import MISSING, Field, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from seqmatch import InputError

_WHOLE = "whole"
"""JSON has no infinity. Only `shortest` may be that."""
_MAY_BE_WHOLE = ("shortest", "value")
_SCALARS = {str: "text", bool: "true or false", int: "a whole number", float: "a number"}

_types_of = cache(get_type_hints)


def document_of_record(value: Any) -> Any:
    """A record has only the fields that differ from their defaults."""
    if is_dataclass(value):
        stated = [field for field in _stored(type(value)) if getattr(value, field.name) != _default(field)]
        return {field.name: document_of_record(getattr(value, field.name)) for field in stated}
    if isinstance(value, Mapping):
        return {str(key): document_of_record(part) for key, part in value.items()}
    if isinstance(value, tuple | list):
        return list(map(document_of_record, value))
    if isinstance(value, np.generic):
        value = value.item()
    return _WHOLE if value == math.inf else value


def record_of(kind: Any, document: Any, where: str) -> Any:
    """The model checks the values. Each record gets its place in the document as its `where`."""
    if not isinstance(document, dict):
        raise InputError(f"{where}: it must be an object. Mend it.")
    stored = _stored(kind)
    if unknown := sorted(document.keys() - {field.name for field in stored}):
        raise InputError(f"{where}: the field {unknown[0]!r} is unknown. Mend its name, or remove it.")

    types = _types_of(kind)
    values = {"where": where} if "where" in types else {}
    for field in stored:
        if document.get(field.name) is not None:
            values[field.name] = _value(types[field.name], document[field.name], where, field.name)
        elif _default(field) is MISSING:
            raise InputError(f"{where}: {field.name} is missing. Add it.")
    return kind(**values)


def _stored(kind: Any) -> list[Field[Any]]:
    return [field for field in fields(kind) if field.name != "where"]


def _default(field: Field[Any]) -> Any:
    return field.default if field.default_factory is MISSING else field.default_factory()


def _value(kind: Any, given: Any, where: str, name: str) -> Any:
    """`given` stands under `name` in the object at `where`."""

    def require(holds: bool, shape: str) -> None:
        if not holds:
            raise InputError(f"{where}: {name} must be {shape}. Mend it.")

    origin = get_origin(kind)
    parts = get_args(kind)
    if origin in (Union, UnionType):
        return _value(next(part for part in parts if part is not NoneType), given, where, name)
    if origin is Literal:
        require(given in parts, " or ".join(parts))
        return given
    if origin is Mapping:
        require(isinstance(given, dict), "an object")
        require(parts[0] is str or all(key.isdecimal() for key in given), "keyed by whole numbers")
        return {parts[0](key): _value(parts[1], part, f"{where}, {name}", key) for key, part in given.items()}
    if is_dataclass(kind):
        return record_of(kind, given, f"{where}, {name}")
    if kind in _SCALARS:
        if given == _WHOLE and name in _MAY_BE_WHOLE:
            return math.inf
        is_number = kind is float and type(given) in (int, float) and math.isfinite(given)
        require(is_number or (kind is not float and type(given) is kind), _SCALARS[kind])
        return given

    # What is left is a tuple: of any length, of a fixed one, or named.
    require(isinstance(given, list), "a list")
    kinds = [parts[0]] * len(given) if parts[-1:] == (...,) else list(parts or _types_of(kind).values())
    require(len(given) == len(kinds), f"a list of {len(kinds)}")
    entries = enumerate(zip(kinds, given, strict=True), 1)
    values = [_value(own, entry, f"{where}, {name}", f"entry {number}") for number, (own, entry) in entries]
    return tuple(values) if origin else kind(*values)
