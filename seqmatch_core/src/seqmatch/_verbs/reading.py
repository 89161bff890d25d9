"""Reading instances and plans."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from seqmatch._errors import InputError, PluginError, did_you_mean
from seqmatch._files.choice import reader_for
from seqmatch._files.source import FOLDER, STANDARD_INPUT, PathLike, Source
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.sheets import Request, requesting
from seqmatch._public.survey import Survey
from seqmatch._tables.cells.remarks import Remark

_MAPPING = "mapping.toml"


def read(
    path: PathLike,
    *,
    format: str | None = None,
    mapping: PathLike | None = None,
    day_start: Any = None,
    date_order: str | None = None,
    encoding: str | None = None,
    rules: bool = True,
    plugins: Iterable[object] = (),
) -> Instance:
    """Read an instance from a file, a roster folder, or "-" for standard input.

    The ending or the content tells the format, unless `format` names it. `day_start` is the clock time at which a
    repeating day begins. `date_order` is "dmy" or "mdy", for dates that could be either. `encoding` is for text
    that is neither Unicode nor Windows-1252. With `rules=False`, the rules of a worker's day are left out.

    `mapping` says how the sheets are laid out: a file, or the text itself. Without it, NAME.mapping.toml beside a
    workbook or mapping.toml in a folder is used, if there is one.
    """
    source = _source(path, day_start, date_order, encoding, rules)
    return _read(source, format, _request(source, mapping, plugins))


def survey(
    path: PathLike,
    *,
    format: str | None = None,
    mapping: PathLike | None = None,
    day_start: Any = None,
    date_order: str | None = None,
    encoding: str | None = None,
    rules: bool = True,
    plugins: Iterable[object] = (),
) -> Survey:
    """Read a roster as `read` does, and say what became of each cell. A roster that is refused raises nothing."""
    source = _source(path, day_start, date_order, encoding, rules)
    request = _request(source, mapping, plugins)
    try:
        instance = _read(source, format, request)
    except InputError:
        if request.survey is None:
            raise
        return request.survey
    if request.survey is None:
        return Survey(instance=instance, warnings=tuple(map(Remark, instance.warnings)), notes=instance.notes)
    return replace(request.survey, instance=instance)


def _source(path: PathLike, day_start: Any, date_order: str | None, encoding: str | None, rules: bool) -> Source:
    if date_order not in (None, "dmy", "mdy"):
        raise InputError(f"The date order {date_order!r} is unknown. Use dmy (day first) or mdy (month first).")
    return Source(existing(path), day_start=day_start, date_order=date_order, encoding=encoding, rules=rules)


def _request(source: Source, mapping: PathLike | None, plugins: Iterable[object]) -> Request:
    registry = Registry(plugins)
    is_text = isinstance(mapping, str) and (not mapping or "\n" in mapping or "=" in mapping)
    if is_text and not os.path.exists(str(mapping)):  # noqa: PTH110 (unlike Path.exists, this never raises)
        return Request(registry=registry, mapping=str(mapping))

    path = _mapping_beside(source) if mapping is None else existing(mapping)
    if path is None:
        return Request(registry=registry)
    return Request(registry=registry, mapping=Source(path).text, mapping_name=str(path))


def _mapping_beside(source: Source) -> Path | None:
    if source.path is None:
        return None
    inside = source.path / _MAPPING
    path = inside if source.ending == FOLDER else source.path.with_name(f"{source.path.stem}.{_MAPPING}")
    return path if os.path.isfile(path) else None  # noqa: PTH113


def _read(source: Source, format: str | None, request: Request) -> Instance:
    reader = reader_for(source, "read_instance", request.registry, format)
    with requesting(request):
        instance = reader.format.read_instance(source)
    if not isinstance(instance, Instance):
        raise PluginError(f"read_instance of the format {reader.name} gave {instance!r:.40}, not an Instance.")
    if request.mapping and request.survey is None:
        unused = f"{request.mapping_name} was not used, as {source.name} is no roster of sheets. Leave it out."
        instance = instance._replace(warnings=(*instance.warnings, unused))
    return instance._replace(rules=None) if instance.rules and not source.rules else instance


def existing(given: PathLike) -> Path | None:
    """The path of an input, or None for standard input."""
    if given == STANDARD_INPUT:
        return None

    path = Path(given)
    if os.path.exists(path):  # noqa: PTH110 (unlike Path.exists, this never raises)
        return path

    neighbours = [other.name for other in path.parent.glob("*")] if os.access(path.parent, os.R_OK) else []
    hint = did_you_mean(path.name, neighbours) or " Check the path."
    raise InputError(f"{path}: there is no such file or folder.{hint}")
