"""From sheets in any layout to an instance, for formats."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from seqmatch._errors import InputError
from seqmatch._public.arranging import LayoutSource, PlainTables
from seqmatch._public.instance import Instance, instance_of
from seqmatch._public.layouts import RosterSheet
from seqmatch._public.survey import Survey
from seqmatch._tables.cells.remarks import locate


@dataclass(kw_only=True)
class Request(LayoutSource):
    """What the caller of `read` asks of `read_sheets`, past the format that stands between them."""

    survey: Survey | None = None
    """Set by `read_sheets`."""


_REQUEST: ContextVar[Request | None] = ContextVar("request", default=None)


@contextmanager
def requesting(request: Request) -> Iterator[None]:
    token = _REQUEST.set(request)
    try:
        yield
    finally:
        _REQUEST.reset(token)


def read_sheets(
    name: str,
    sheets: Iterable[RosterSheet],
    *,
    day_start: Any = None,
    date_order: str | None = None,
    rules: bool = True,
) -> Instance:
    """Build a roster from all the sheets of a workbook, or all the files of a folder. `name` is for messages.

    Each sheet's table and layout are told from its title and its cells, or by the mapping that the user gave to
    `read`. Whatever is left out, and could change the plan, is named in the instance's warnings. With `rules=False`,
    the tables and columns of the rules are left out.
    """
    request = _REQUEST.get() or Request()
    plain = PlainTables(name, list(sheets), request, {"day_start": day_start, "date_order": date_order, "rules": rules})
    try:
        instance = instance_of(plain.record(), name)
    except InputError as error:
        request.survey = _survey(plain, None, error)
        raise plain.refusal(error, can_be_mapped=request is _REQUEST.get()) from None
    request.survey = _survey(plain, instance, None)
    return instance


def _survey(plain: PlainTables, instance: Instance | None, refusal: InputError | None) -> Survey:
    said = instance or plain.report
    return Survey(
        instance=instance,
        faults=locate(refusal or (), plain.by_title),
        warnings=locate(said.warnings, plain.by_title),
        notes=tuple(said.notes),
        sheets=tuple(plain.by_title),
        tables=plain.tables,
        hints=plain.hints,
        _arrangement=plain.arrangement,
    )
