"""`check`."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from seqmatch._checking.rows import findings, too_little_cover
from seqmatch._form.compiler import Goal, compile_for_scoring
from seqmatch._form.sizes import too_low
from seqmatch._model.measures import tidy
from seqmatch._model.preparing import Prepared
from seqmatch._model.rows import PlanRow, Revision, lay
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Verdict
from seqmatch._verbs.arguments import goal_of, prepared_for
from seqmatch._verbs.reading import PlanLike, time_of
from seqmatch._verbs.remembering import as_things_stand, recall


def check(
    instance: Instance,
    plan: PlanLike,
    *,
    objective: str = "changes",
    min_size: int | None = None,
    shortage_cost: float | None = None,
    step: Any = None,
    now: Any = None,
    absent: Iterable[Any] = (),
    back: Iterable[str] = (),
    encoding: str | None = None,
    plugins: Iterable[object] = (),
) -> Verdict:
    """Check a plan: a `Solution`, a path, or rows of worker, job, start and end. What lies before `now` is skipped.

    The plan may change at any time. `step` only sets the default rests and the weight of a change at a cut, as it
    does in `solve`. Under rules, less cover than a matching could give is no fault. The absences that the plan
    remembers hold; `absent` and `back` are as in `solve`.
    """
    goal = goal_of(objective, min_size, shortage_cost)
    memory = recall(plan, instance, Registry(plugins), encoding)
    moment = time_of(now, instance)

    prepared = prepared_for(instance, goal, step)
    instance, _ = as_things_stand(prepared.instance, memory.absences, absent, back, moment)
    return check_rows(Prepared(instance, prepared.step), memory.rows, goal, moment)


def check_rows(prepared: Prepared[Instance], rows: Sequence[PlanRow], goal: Goal, now: float | None) -> Verdict:
    laid = lay(prepared.instance, rows, now)
    history = Revision.of(laid, now, deviation_cost=0.0)
    form = compile_for_scoring(laid.instance, goal, history)

    found = list(findings(prepared.instance, laid, rows, history.now))
    required = form.workers - form.capacity[:, form.idle]
    sizes = np.minimum(form.loads(laid.plan)[:, : form.idle], laid.instance.headcount).sum(axis=1)
    for start, end in too_low(sizes, required, history.now):
        found.append(too_little_cover(laid, start, end, sizes[start], required[start], form.first_plan))

    return Verdict(
        instance=laid.instance,
        plan=laid.plan,
        objective=tidy(form.value(laid.plan)),
        faults=[finding.fault for finding in found],
        marks=[finding.mark for finding in found],
        _step=prepared.step,
    )
