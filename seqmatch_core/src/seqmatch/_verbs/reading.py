"""Reading instances and plans."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from seqmatch._errors import InputError, PluginError, did_you_mean
from seqmatch._files.choice import reader_for
from seqmatch._files.source import STANDARD_INPUT, PathLike, Source
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance


def read(
    path: PathLike,
    *,
    format: str | None = None,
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
    """
    if date_order not in (None, "dmy", "mdy"):
        raise InputError(f"The date order {date_order!r} is unknown. Use dmy (day first) or mdy (month first).")

    source = Source(existing(path), day_start=day_start, date_order=date_order, encoding=encoding, rules=rules)
    reader = reader_for(source, "read_instance", Registry(plugins), format)
    instance = reader.format.read_instance(source)
    if not isinstance(instance, Instance):
        raise PluginError(f"read_instance of the format {reader.name} gave {instance!r:.40}, not an Instance.")
    return instance._replace(rules=None) if instance.rules and not rules else instance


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
