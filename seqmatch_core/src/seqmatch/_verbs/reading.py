"""Reading instances and plans."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from seqmatch._errors import InputError, did_you_mean
from seqmatch._files.choice import choose
from seqmatch._files.source import PathLike, Source
from seqmatch._model.rows import PlanRow
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution

PlanLike = Solution | PathLike | Iterable[Any]


def read(
    path: PathLike,
    *,
    format: str | None = None,
    day_start: Any = None,
    date_order: str | None = None,
    encoding: str | None = None,
    plugins: Iterable[object] = (),
) -> Instance:
    """Read an instance from a file, a roster folder, or "-" for standard input.

    The ending or the content tells the format, unless `format` names it. `day_start` is the clock time at which a
    repeating day begins. `date_order` is "dmy" or "mdy", for dates that could be either. `encoding` is for text
    that is neither Unicode nor Windows-1252.
    """
    if date_order not in (None, "dmy", "mdy"):
        raise InputError(f"The date order {date_order!r} is unknown. Use dmy (day first) or mdy (month first).")
    source = Source(_existing(path), day_start=day_start, date_order=date_order, encoding=encoding)
    reader = choose(Registry(plugins), "read_instance", source.name, source.ending, format, source)
    instance: Instance = reader.read_instance(source)
    return instance


def rows_of(plan: PlanLike, instance: Instance, registry: Registry) -> list[PlanRow]:
    """The rows of a plan in any of the shapes that users hand in."""
    if isinstance(plan, str | os.PathLike):
        source = Source(_existing(plan))
        return list(choose(registry, "read_plan", source.name, source.ending, None, source).read_plan(source, instance))
    if isinstance(plan, Solution) and plan.instance is instance:
        return plan._rows()
    from seqmatch._tables import plan_from_rows

    return plan_from_rows(plan, instance)


def time_of(value: Any, instance: Instance) -> float | None:
    """A time that the user typed, in the units of the instance's timeline."""
    if value is None:
        return None
    from seqmatch._tables import time_on_timeline

    return time_on_timeline(value, instance.timeline)


def _existing(given: PathLike) -> Path | None:
    if given == "-":
        return None
    path = Path(given)
    if not os.path.exists(path):  # noqa: PTH110 (unlike Path.exists, this never raises)
        beside = (other.name for other in path.parent.glob("*")) if os.access(path.parent, os.R_OK) else ()
        raise InputError(
            f"{path}: there is no such file or folder.{did_you_mean(path.name, beside) or ' Check the path.'}"
        )
    return path
