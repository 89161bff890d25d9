"""Bringing a roster's file, and correcting how it is read. The planner's edits go on where they still fit."""

from collections.abc import Mapping
from dataclasses import replace

from seqmatch.plugin import SCHEMA
from seqmatch_app.state.evaluation import Evaluation
from seqmatch_app.state.importing import tables_of
from seqmatch_app.state.uploads import Uploads
from seqmatch_app.state.work import Step, Tables, Work

_OF_ONE_WEEK = ("demand", "availability", "absence", "pins", "shifts", "boundaries", "minimum")
"""Edits of these tables are about certain days, and so do not hold for a roster of other days."""


def bring(uploads: Uploads, upload: str, earlier: Work | None) -> Step:
    """Start on a roster. `earlier` is the work whose rules and corrections are to go on, if any."""
    remembered = earlier.corrections if earlier and earlier.corrections else uploads.remembered(upload)
    work = _read(uploads, Work(name=uploads.name_of(upload), upload=upload, corrections=remembered))
    if earlier is not None:
        lasting = {name: rows for name, rows in earlier.tables.items() if name not in _OF_ONE_WEEK}
        read_then = {name: rows for name, rows in earlier.tables_as_read.items() if name not in _OF_ONE_WEEK}
        work = replace(work, tables=_merged(read_then, lasting, work.tables))
    return Step(f"{work.name} brought", work)


def bring_again(uploads: Uploads, upload: str, earlier: Work) -> Step:
    """A newer copy of the same file. If it is for the same days, the plan and the day's news go on too."""
    step = bring(uploads, upload, earlier)
    times = [Evaluation(work).roster.instance for work in (earlier, step.work)]
    spans = {instance.timeline.times[0] // (24 * 3600) for instance in times if instance}
    if len(spans) > 1:
        return step
    return Step(f"{earlier.name} read again", _read_again(uploads, replace(earlier, upload=upload)))


def correct(uploads: Uploads, work: Work, sheet: str, cells: str, meaning: str) -> Step:
    mapping = uploads.survey(work.upload, work.corrections).corrected(sheet, cells, meaning)
    label = f"{f'{cells} of {sheet}' if cells else sheet} read as {meaning}"
    return Step(label, _corrected(uploads, work, {**work.corrections, "mapping": mapping}))


def order_dates(uploads: Uploads, work: Work, order: str) -> Step:
    return Step("The order of day and month set", _corrected(uploads, work, {**work.corrections, "date_order": order}))


def forget_corrections(uploads: Uploads, work: Work) -> Step:
    return Step("The corrections forgotten", _corrected(uploads, work, {}))


def _corrected(uploads: Uploads, work: Work, corrections: Mapping[str, str]) -> Work:
    return _read_again(uploads, replace(work, corrections=corrections))


def _read_again(uploads: Uploads, work: Work) -> Work:
    fresh = _read(uploads, work)
    return replace(fresh, tables=_merged(work.tables_as_read, work.tables, fresh.tables))


def _read(uploads: Uploads, work: Work) -> Work:
    tables, hints = tables_of(uploads.survey(work.upload, work.corrections))
    return replace(work, hints=hints, tables_as_read=tables, tables=tables)


def _merged(read_then: Tables, edited: Tables, read_now: Tables) -> Tables:
    """Where the file's table is as it was, the planner's edits of it hold. Where it has changed, the file wins."""
    chosen = {name: (edited if read_then.get(name) == read_now.get(name) else read_now).get(name) for name in SCHEMA}
    return {name: rows for name, rows in chosen.items() if rows}
