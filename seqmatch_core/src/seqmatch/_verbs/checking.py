"""`check`."""

from collections.abc import Iterable, Sequence
from typing import Any

from seqmatch._checking.rows import _broken_pins, _overfilled, _overlaps, _undercovered, row_faults
from seqmatch._form.compiler import compile_revision
from seqmatch._model.rows import PlanRow, Revision, lay
from seqmatch._model.solution import tidy
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Verdict
from seqmatch._verbs.reading import PlanLike, rows_of, time_of


def check(
    instance: Instance,
    plan: PlanLike,
    *,
    objective: str = "changes",
    min_size: int | None = None,
    now: Any = None,
    plugins: Iterable[object] = (),
) -> Verdict:
    """Check a plan: a `Solution`, a path, or rows of worker, job, start and end. What lies before `now` is skipped."""
    return check_rows(instance, rows_of(plan, instance, Registry(plugins)), objective, min_size, time_of(now, instance))


def check_rows(
    instance: Instance, rows: Sequence[PlanRow], objective: str, min_size: int | None, now: float | None
) -> Verdict:
    laid = lay(instance, rows, now)
    history = Revision.of(laid, now, 0.0)
    form = compile_revision(laid.instance, objective, min_size, history)
    required = form.workers - form.capacity[:, -1]
    faults = [
        *row_faults(instance, laid, rows, history.now),
        *_overlaps(laid, rows, history.now),
        *_overfilled(laid, rows, history.now),
        *_broken_pins(laid, rows, history.now),
        *_undercovered(laid, required, form.first_plan, history.now),
    ]
    return Verdict(laid.instance, laid.plan, tidy(form.value(laid.plan)), faults)
