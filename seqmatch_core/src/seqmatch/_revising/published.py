"""From a published plan to a revision, with warnings of what looks like a mistake."""

from collections.abc import Iterator
from copy import copy
from itertools import islice

from seqmatch._checking.rows import row_faults
from seqmatch._errors import InputError, did_you_mean
from seqmatch._model.instance import AnyInstance, BaseInstance
from seqmatch._model.rows import Laid, PlanRow, Revision, lay

_SHOWN = 3


def revising(
    instance: AnyInstance, rows: list[PlanRow], now: float | None, deviation_cost: float
) -> tuple[AnyInstance, Revision]:
    """The instance, widened to hold the plan and with the warnings added, and the revision on it."""
    laid = lay(instance, rows, now)
    for row, other, start, end in laid.clashes:
        if rows[row].job != rows[other].job:
            raise InputError(
                f"{rows[row].where or 'The published plan'}: {rows[row].worker} holds both {rows[other].job} and "
                f"{rows[row].job} {laid.instance.timeline.stretch(start, end)}. Mend one of the two rows."
            )
    widened = copy(laid.instance)
    widened.warnings += (*_strangers(instance, laid), *_doubtful_history(instance, laid, rows, now))
    return widened, Revision.of(laid, now, deviation_cost)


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
    instance: BaseInstance, laid: Laid[AnyInstance], rows: list[PlanRow], now: float | None
) -> Iterator[str]:
    """History is copied whatever it holds. Where it contradicts the roster, `now` may not be what the user meant."""
    if now is None:
        return
    past = [row._replace(end=min(row.end, now)) for row in rows if row.start < now]
    if faults := list(islice(row_faults(instance, laid, past, 0), _SHOWN)):
        head = (
            f"The plan before {laid.instance.timeline.show(now)} was kept as history, though it does not fit the "
            "roster. If this is still to come, give an earlier --now, or none:"
        )
        yield "\n  ".join([head, *map(str, faults)])
