"""`write`."""

import datetime
import inspect
import logging
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from numbers import Real
from pathlib import Path
from typing import Any

from seqmatch._errors import InputError, PluginError, listed
from seqmatch._files.choice import Chosen, writer_for
from seqmatch._files.source import FOLDER, PathLike, Source, ending_of
from seqmatch._files.storing import kept_message, store, store_folder
from seqmatch._files.targets import check_target, unwritable
from seqmatch._model.limits import MAX_COST
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution, Verdict
from seqmatch._verbs.arguments import check_range, step_of
from seqmatch._verbs.remembering import record_of

Content = Solution | Instance | Verdict
_KINDS = {Solution: "plan", Instance: "instance", Verdict: "verdict"}
_OF_A_MODEL = ("shortage_cost", "step")


def write(
    content: Content,
    path: PathLike,
    *,
    format: str | None = None,
    date: datetime.date | str | None = None,
    shortage_cost: float | None = None,
    step: Any = None,
    plugins: Iterable[object] = (),
) -> None:
    """Write a plan, an instance or a verdict, atomically.

    The ending picks the format; a path without one is a roster folder. `date` is the day on which a roster of clock
    times starts, for calendars. `shortage_cost` and `step` are for a model, like MPS. A file that is there, and is not
    an untouched output of ours, is kept beside the new one, and a warning is logged.
    """
    kept = write_keeping(
        content, Path(path), format=format, date=date_of(date), shortage_cost=shortage_cost, step=step, plugins=plugins
    )
    if kept:
        logging.getLogger("seqmatch").warning(kept_message(Path(path), kept))


def write_keeping(
    content: Content,
    path: Path,
    *,
    format: str | None = None,
    plugins: Iterable[object] = (),
    keep: bool | None = None,
    **settings: Any,
) -> Path | None:
    """Like `write`, but silent. Returns the new name of the file that was in the way, if it was kept."""
    plugins = list(plugins)
    record = record_of(content) if isinstance(content, Solution) else None
    data = rendered(content, path, format=format, plugins=plugins, record=record, **settings)
    if not isinstance(data, bytes):
        store_folder(path, data)
        return None

    if record and hasattr(writer_for(path, "write_plan", Registry(plugins), format).format, "read_record"):
        record = {"written": record["written"]}  # the file has the rest, and the user may change it there
    return store(path, data, kind=_kind_of(content), record=record, keep=keep)


def rendered(
    content: Content, path: Path, *, format: str | None = None, plugins: Iterable[object] = (), **settings: Any
) -> bytes | Mapping[str, bytes]:
    """What `write` would store: a file's bytes, or a folder's files. The writer gets the settings that it declares."""
    ability = f"write_{_kind_of(content)}"
    writer = writer_for(path, ability, Registry(plugins), format)
    method = getattr(writer.format, ability)

    for name in _OF_A_MODEL:
        if settings.get(name) is not None and not _takes(method, name):
            flag = f"--{name.replace('_', '-')}"
            raise InputError(f"{path}: this file has no room for {flag}; only a model like .mps has. Give it to `run`.")

    extras = {name: value for name, value in settings.items() if _takes(method, name)}
    if extras.get("shortage_cost") is not None:
        check_range("shortage cost", extras["shortage_cost"], Real, 0, MAX_COST)
    if "step" in extras:
        extras["step"] = step_of(extras["step"], content if isinstance(content, Instance) else content.instance)
    if _takes(method, "ending"):
        extras["ending"] = ending_of(path)
    if _takes(method, "previous"):
        extras["previous"] = _content_of(path)

    if isinstance(content, Instance) and (lacking := _rules_unknown_to(writer, content)):
        raise InputError(
            f"{path}: the format {writer.name} cannot hold {lacking}. "
            "Write .json, .xlsx or a folder, or give --no-rules."
        )

    try:
        data = method(content, **extras)
    except OSError as error:  # a writer may use temporary files
        raise unwritable(path, error) from None
    if not is_storable(data):
        raise PluginError(
            f"{ability} of the format {writer.name} gave a {type(data).__name__}. "
            "It must return bytes, or for a folder a dict of plain file names to bytes."
        )
    return bytes(data) if isinstance(data, bytearray) else data


def check_output(path: Path, ability: str, inputs: Iterable[Path]) -> Chosen:
    """Fail now, before the work is done, if no format writes `path`, or if it cannot or must not be written."""
    writer = writer_for(path, ability, Registry())
    check_target(path, inputs, is_folder=FOLDER in writer.format.endings)
    return writer


def check_fit(writer: Chosen, instance: Instance, date: datetime.date | None) -> None:
    """Fail now if the format knows that it cannot hold a plan for this instance."""
    method = getattr(writer.format, "check_plan", None)
    if method is not None:
        method(instance, **({"date": date} if _takes(method, "date") else {}))


def date_of(given: datetime.date | str | None) -> datetime.date | None:
    if isinstance(given, datetime.datetime):
        return given.date()
    if given is None or isinstance(given, datetime.date):
        return given
    try:
        return datetime.date.fromisoformat(given.strip())
    except (AttributeError, ValueError):
        raise InputError(f"The date {given!r} is not understood. Write year, month and day: 2027-03-08.") from None


def is_storable(data: object) -> bool:
    if isinstance(data, Mapping):
        are_plain_names = all(isinstance(name, str) and name == Path(name).name for name in data)
        return are_plain_names and all(isinstance(file, bytes | bytearray) for file in data.values())
    return isinstance(data, bytes | bytearray)


def _rules_unknown_to(writer: Chosen, instance: Instance) -> str:
    if instance.rules and not getattr(writer.format, "knows_rules", False):
        return "the rules of a worker's day"
    if getattr(writer.format, "knows_tallies", False):
        return ""
    return listed(name for name in instance._beyond_the_day if name != "tags")


def _kind_of(content: Content) -> str:
    for sort, kind in _KINDS.items():
        if isinstance(content, sort):
            return kind
    raise InputError(f"write takes a Solution or an Instance first, or a Verdict, not a {type(content).__name__}.")


def _takes(method: Callable[..., Any], keyword: str) -> bool:
    try:
        return keyword in inspect.signature(method).parameters
    except ValueError:  # some built-in functions have no signature
        return False


def _content_of(path: Path) -> bytes | None:
    with suppress(InputError, OSError):
        if path.is_file():
            return Source(path).data
    return None
