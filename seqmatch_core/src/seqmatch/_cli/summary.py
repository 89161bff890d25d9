"""The one screen that `run` shows a planner."""

import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from seqmatch._cli.console import number, sizes, table
from seqmatch._errors import counted, listed
from seqmatch._model.intervals import runs
from seqmatch._model.solution import Measured
from seqmatch._model.timeline import DAY
from seqmatch._public.solution import Solution

_ROWS, _SHORTAGES, _NOTICES = 16, 5, 12


def summary(solution: Solution, path: str, written: Sequence[Path], interrupted: bool) -> str:
    instance, timeline = solution.instance, solution.instance.timeline
    span = "" if timeline.kind == "graph" else f", {timeline.stretch(0, timeline.periods)}"
    lines = [f"{path}: {sizes(instance)}{span}", *(f"Note: {note}" for note in instance.notes), ""]
    lines += [*measures(solution), f"Quality   {_quality(solution, interrupted)}", *_history(solution)]
    lines += _shortages(solution, path)
    lines += _notices(solution) if solution.deviation is not None else _plan(solution)
    if written:
        lines += ["", f"Written to {listed(map(str, written))}."]
    elif solution.stints > _ROWS or solution.deviation is not None:
        lines += ["", "For the whole plan, add --output plan.html or --output plan.xlsx."]
    return "\n".join(lines)


def measures(plan: Measured) -> list[str]:
    unit, demand = plan.instance.timeline.unit, plan.covered + plan.short
    stints, moves = counted(plan.stints, "stint"), counted(plan.moves, "move")
    short = f"{number(plan.short)} short" if plan.short else "nothing is short"
    return [
        f"Covered   {number(plan.covered)} of {number(demand)} {unit}; {short}",
        f"Changes   {plan.changes:,}, in {stints}; {moves} from job to job",
    ]


def _quality(solution: Solution, interrupted: bool) -> str:
    what = solution.objective_name if _is_a_count(solution) else "in cost"
    fewer = "less" if what == "in cost" else "fewer"
    how = f"({solution.solver}, {solution.seconds:.1f} s{', interrupted' * interrupted})"
    if solution.status == "optimal":
        return f"Proven optimal: no plan has {fewer} than {number(solution.objective)} {what} {how}"
    return (
        f"At most {math.ceil(1000 * solution.gap) / 10:g}% from the best: {number(solution.objective)} {what}, "
        f"and no plan has {fewer} than {number(solution.bound)} {how}"
    )


def _is_a_count(solution: Solution) -> bool:
    """Whether the objective counts changes or switches in every plan, and not by chance in this one."""
    instance = solution.instance
    unit = all((costs == 1).all() for costs in (instance.worker_costs, instance.job_costs, instance.weights))
    return unit and not instance.skill_costs.any() and solution.deviation is None


def _history(solution: Solution) -> list[str]:
    if not solution._revision or not solution._revision.now:
        return []
    timeline, now = solution.instance.timeline, solution._revision.now
    line = f"History   The plan {timeline.stretch(0, now)} stays as it was"
    if timeline.kind == "clock" and timeline.times[now] >= DAY:
        line += ". If the day has not begun, leave out --now"
    return [line]


def _shortages(solution: Solution, path: str) -> list[str]:
    if not solution.short:
        return []
    instance = solution.instance
    stretches, short = runs(solution.lacking)
    rows = np.column_stack([*stretches, short])[short > 0]
    rows = rows[np.argsort(rows[:, 1], kind="stable")].tolist()
    shown = [(instance.jobs[j], instance.timeline.stretch(a, b), f"{n} short") for j, a, b, n in rows[:_SHORTAGES]]
    more = [f"  and {len(rows) - _SHORTAGES:,} more"] * (len(rows) > _SHORTAGES)
    return ["", f"Short (`seqmatch explain {path}` says why, and what would help)", *table(shown), *more]


def _plan(solution: Solution) -> list[str]:
    instance = solution.instance
    stints = solution.stint_rows[:_ROWS].tolist()
    rows = [(instance.workers[w], instance.jobs[j], instance.timeline.stretch(a, b)) for w, j, a, b in stints]
    more = [f"  and {solution.stints - _ROWS:,} more"] * (solution.stints > _ROWS)
    return ["", "Plan", *(table(rows) or ["  Nobody works."]), *more]


def _notices(solution: Solution) -> list[str]:
    if not solution.notices:
        return ["", "The published plan still holds: there is nobody to tell."]
    rows = [
        (n.worker, f"from {n.start} to {n.end}", f"{n.new_job or 'no job'} instead of {n.old_job or 'no job'}")
        for n in solution.notices[:_NOTICES]
    ]
    differ = f"{number(solution.deviation or 0)} {solution.instance.timeline.unit} differ"
    more = [f"  and {len(solution.notices) - _NOTICES:,} more"] * (len(solution.notices) > _NOTICES)
    return ["", f"Tell {counted(len(solution.notify), 'worker')} ({differ})", *table(rows), *more]
