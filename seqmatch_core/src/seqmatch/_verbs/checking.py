"""`check`."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from seqmatch._checking.contracts import broken_contracts, unusual_shifts
from seqmatch._checking.rows import findings, too_little_cover
from seqmatch._checking.verdict import Finding
from seqmatch._errors import InputError
from seqmatch._form.compiler import compile_for_scoring
from seqmatch._form.sizes import too_low
from seqmatch._model.rows import PlanRow, Revision, lay
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Verdict
from seqmatch._revising.published import with_warnings
from seqmatch._revising.settling import cost_of_history, less_by
from seqmatch._verbs.arguments import check_is_an_instance
from seqmatch._verbs.model import OBJECTIVE, Overrides
from seqmatch._verbs.remembering import PlanLike
from seqmatch._verbs.situation import News, Situation

_SHOWN_SHIFTS = 8
_NO_SHIFTS = (
    "The roster has contracts but no shifts, so everybody counts as present whenever they are available. "
    "To choose shifts within the contracts, use `seqmatch rota`."
)


def check(
    instance: Instance,
    plan: PlanLike | None,
    *,
    objective: str = OBJECTIVE,
    min_size: int | None = None,
    shortage_cost: float | None = None,
    step: Any = None,
    return_cost: float | None = None,
    idle_cost: float | None = None,
    now: Any = None,
    absent: Iterable[Any] = (),
    back: Iterable[str] = (),
    encoding: str | None = None,
    plugins: Iterable[object] = (),
) -> Verdict:
    """Check a plan: a `Solution`, a path, or rows of worker, job, start and end. What lies before `now` is skipped.

    The plan may change at any time. `step` only sets the default rests and the weight of a change at a cut, as it
    does in `solve`. Under rules, less cover than a matching could give is no fault. The absences that the plan
    remembers hold; the other arguments are as in `solve`.

    Under contracts, the roster's shifts are checked too. With None for the plan, only they are.
    """
    check_is_an_instance("check", instance)
    if plan is None and not _has_shifts(instance):
        raise InputError("There is nothing to check. Give a plan too, or a roster with contracts and shifts.")
    overrides = Overrides(
        objective=objective,
        min_size=min_size,
        shortage_cost=shortage_cost,
        step=step,
        return_cost=return_cost,
        idle_cost=idle_cost,
    )
    news = News(plan=plan, now=now, absent=absent, back=back, encoding=encoding)
    situation = news.situation(overrides.model(instance), Registry(plugins))
    if situation.plan is None:
        nobody_works = np.full(situation.instance.present.shape, situation.instance.idle, np.int32)
        return _with_contracts(Verdict(instance=situation.instance, plan=nobody_works, objective=0.0, faults=[]))
    return _with_contracts(check_rows(situation, situation.plan.rows))


def warned_of_contracts(instance: Instance) -> Instance:
    """For a verb that takes the shifts as they are."""
    if instance.contracts is None:
        return instance
    if not _has_shifts(instance):
        return with_warnings(instance, [_NO_SHIFTS])
    return with_warnings(instance, _as_warning("The shifts break contracts:", broken_contracts(instance)))


def _has_shifts(instance: Instance) -> bool:
    return instance.contracts is not None and instance.contracts.shifts is not None


def _with_contracts(verdict: Verdict) -> Verdict:
    instance = verdict.instance
    if not _has_shifts(instance):
        return replace(verdict, instance=warned_of_contracts(instance))

    broken = [finding for finding in broken_contracts(instance) if finding.mark.end >= verdict._now]
    unusual = _as_warning("Some shifts are not as the contracts describe them:", unusual_shifts(instance))
    return replace(
        verdict,
        instance=with_warnings(instance, unusual),
        faults=[*verdict.faults, *(finding.fault for finding in broken)],
        marks=[*verdict.marks, *(finding.mark for finding in broken)],
    )


def _as_warning(head: str, found: Sequence[Finding]) -> list[str]:
    lines = [str(finding.fault) for finding in found[:_SHOWN_SHIFTS]]
    if len(found) > _SHOWN_SHIFTS:
        lines.append(f"and {len(found) - _SHOWN_SHIFTS:,} more")
    return ["\n  ".join([head, *lines])] if found else []


def check_rows(situation: Situation, rows: Sequence[PlanRow]) -> Verdict:
    goal = situation.model.goal
    laid = lay(situation.instance, rows, situation.now)
    history = Revision.of(laid, situation.now, deviation_cost=0.0)
    form = compile_for_scoring(laid.instance, goal, history)

    found = list(findings(situation.instance, laid, rows, history.now))
    required = form.workers - form.capacity[:, form.idle]
    sizes = np.minimum(form.loads(laid.plan)[:, : form.idle], laid.instance.headcount).sum(axis=1)
    for start, end in too_low(sizes, required, history.now):
        found.append(too_little_cover(laid, start, end, sizes[start], required[start], form.first_plan))

    return Verdict(
        instance=laid.instance,
        plan=laid.plan,
        objective=less_by(form.value(laid.plan), cost_of_history(laid.instance, goal, history)),
        faults=[finding.fault for finding in found],
        marks=[finding.mark for finding in found],
        absent_rows=situation.absent_rows,
        published_break_rows=situation.plan.breaks if situation.plan else (),
        _absences=situation.absences,
        _now=history.now,
        _step=situation.model.step,
    )
