"""From a published plan to a revision, with warnings of what looks like a mistake."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from itertools import chain, islice

from seqmatch._checking.rows import row_faults
from seqmatch._errors import InputError, did_you_mean
from seqmatch._model.instance import AnyInstance, BaseInstance
from seqmatch._model.measures import BreakRow
from seqmatch._model.recorded import RecordedPlan, by_worker
from seqmatch._model.rows import Laid, PlanRow, Revision, lay

_SHOWN = 3
"""Of each kind of doubt."""


def revising(
    instance: AnyInstance, rows: Sequence[PlanRow], now: float | None, deviation_cost: float, notify_cost: float
) -> tuple[AnyInstance, Revision]:
    """The instance, widened to hold the plan and with the warnings added, and the revision on it."""
    laid = lay(instance, rows, now)
    _refuse_double_bookings(laid, rows)
    revision = Revision.of(laid, now, deviation_cost, notify_cost)

    revised = with_warnings(
        laid.instance,
        [
            *_another_roster(instance, rows),
            *_strangers(instance, laid),
            *_doubtful_history(instance, laid, rows, now),
            *_lost_breaks(laid, revision),
        ],
    )
    return revised, revision


def with_warnings(instance: AnyInstance, warnings: Iterable[str], notes: Iterable[str] = ()) -> AnyInstance:
    warned = copy(instance)
    warned.warnings += tuple(warnings)
    warned.notes += tuple(notes)
    return warned


def published_breaks(
    instance: BaseInstance, rows: Sequence[PlanRow], recorded: Sequence[BreakRow], absent: Sequence[BreakRow]
) -> list[BreakRow]:
    """Where people were told that their breaks are. `instance` and `absent` are as they were then.

    What a plan has `recorded` of a worker holds, unless an edit has filled one of those breaks.
    """
    if not instance.rules:
        return []
    laid = lay(instance, rows)
    plan = RecordedPlan(laid.instance, laid.plan, 0.0, absent_rows=absent, published_break_rows=recorded)
    intact = {worker: own for worker, own in by_worker(recorded).items() if all(map(plan._is_free, own))}
    return sorted(chain.from_iterable((by_worker(plan.break_rows) | intact).values()))


def _refuse_double_bookings(laid: Laid[AnyInstance], rows: Sequence[PlanRow]) -> None:
    for clash in laid.clashes:
        row = rows[clash.row]
        earlier = rows[clash.earlier]
        if row.job != earlier.job:
            raise InputError(
                f"{row.where or 'The published plan'}: {row.worker} holds both {earlier.job} and {row.job} "
                f"{laid.instance.timeline.stretch(clash.start, clash.end)}. Mend one of the two rows."
            )


def _another_roster(instance: BaseInstance, rows: Sequence[PlanRow]) -> Iterator[str]:
    knows_no_worker = set(instance.workers).isdisjoint(row.worker for row in rows)
    knows_no_job = set(instance.jobs).isdisjoint(row.job for row in rows)
    if rows and knows_no_worker and knows_no_job:
        yield "The published plan has none of the roster's workers and jobs. Check that it is this roster's plan."


def _strangers(instance: BaseInstance, laid: Laid[AnyInstance]) -> Iterator[str]:
    """Workers and jobs may have gone since the plan was published, so only a near miss is worth a word."""
    for side, known, named in [
        ("worker", instance.workers, laid.instance.workers),
        ("job", instance.jobs, laid.instance.jobs),
    ]:
        for name in named[len(known) :][:_SHOWN]:
            if hint := did_you_mean(name, known):
                yield f"The published plan has a {side} {name!r}, taken to be gone.{hint}"


def _doubtful_history(
    instance: BaseInstance, laid: Laid[AnyInstance], rows: Sequence[PlanRow], now: float | None
) -> Iterator[str]:
    """History is copied whatever it holds. Where it contradicts the roster, `now` may not be what the user meant."""
    if now is None:
        return

    past = [row._replace(end=min(row.end, now)) for row in rows if row.start < now]
    if faults := list(islice(row_faults(instance, laid, past, 0), _SHOWN)):
        head = (
            f"The plan before {laid.instance.timeline.say(now)} was kept as history, though it does not fit the "
            "roster. If this is still to come, give an earlier --now, or none:"
        )
        yield "\n  ".join([head, *map(str, faults)])


def _lost_breaks(laid: Laid[AnyInstance], revision: Revision) -> Iterator[str]:
    instance = laid.instance
    if not (revision.now and instance.rules):
        return

    book = instance._book
    timeline = instance.timeline
    lost = book.windows.take(~book.still_fit(revision.published[: revision.now]))
    for worker, earliest, latest, length in zip(lost.worker, lost.earliest, lost.latest, lost.length, strict=True):
        window = timeline._say_between(book.ticks.time(earliest), book.ticks.time(latest))
        yield (
            f"{instance.workers[worker]} has had no break of {timeline._say_length(book.ticks.length(length))} "
            f"{window}, and it no longer fits. It is dropped: give it by hand."
        )
