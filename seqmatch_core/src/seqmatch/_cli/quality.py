"""What is proven of a solution, in words that claim no more."""

import math

import numpy as np

from seqmatch._cli.console import amount, labelled, number
from seqmatch._model.solution import BaseSolution, relative_gap


def quality(solution: BaseSolution, interrupted: bool) -> list[str]:
    how = f"({solution.solver}, {solution.seconds:.1f} s{', interrupted' if interrupted else ''})"
    verdict, *more = _two_levels(solution) if solution._on_two_levels else [_one_level(solution)]
    return [*_calls(solution), *_goal(solution), *labelled("Quality", f"{verdict} {how}", *more, *_scope(solution))]


def _goal(solution: BaseSolution) -> list[str]:
    has_priorities = len(solution.short_by_priority) > 1
    if solution.shortage_cost is not None:
        shortage = f"{number(solution.weighted_short)} {_shortage_unit(solution)} short"
        return labelled("Goal", f"The least cost, with {number(solution.shortage_cost)} for each of {shortage}")
    if not solution._on_two_levels:
        return []

    first = "Cover comes first, by priority" if has_priorities else "Cover comes first"
    second = f"the fewest {solution.objective_name}" if _is_a_count(solution) else "the least cost"
    return labelled("Goal", f"{first}; then {second}")


def _one_level(solution: BaseSolution, rivals: str = "no plan") -> str:
    what, fewer = _measure(solution)
    if solution.bound >= solution.objective:
        return f"Proven optimal: {rivals} has {fewer} than {number(solution.objective)} {what}"

    gap = _percent(relative_gap(solution.objective, solution.bound))
    return (
        f"At most {gap} from the best: {number(solution.objective)} {what}, "
        f"and {rivals} has {fewer} than {number(solution.bound)}"
    )


def _two_levels(solution: BaseSolution) -> list[str]:
    if not solution.weighted_short:
        return [_one_level(solution, "no plan with full cover")]
    if not solution._shortage_gap:
        return [_one_level(solution, "no plan that covers as much"), "The cover is proven: no plan is less short"]

    what, fewer = _measure(solution)
    shortage = f"{amount(solution.weighted_short, _shortage_unit(solution))} short"
    if solution.weighted_short_bound > 0:
        cover = f"Not proven: {shortage}, and no plan has less than {number(solution.weighted_short_bound)}"
    else:
        cover = f"Not proven: {shortage}, and a plan with none may exist"

    lines = [cover]
    if solution.bound > 0:
        rivals = f"no plan that covers as much has {fewer} than {number(solution.bound)}"
        lines.append(f"{number(solution.objective)} {what}, and {rivals}")
    return [*lines, "A longer --time-limit may cover more"]


def _scope(solution: BaseSolution) -> list[str]:
    """The plans that the bounds are about."""
    lines = []
    if solution._step is not None:
        step = solution.instance.timeline._say_length(solution._step)
        lines.append(f"This holds for plans in steps of {step} (--step)")
    if solution._revision is not None and solution._revision.edited is not None:
        lines.append("This holds for plans that keep as much of what was edited by hand")
    return lines


def _calls(solution: BaseSolution) -> list[str]:
    instance = solution.instance
    if not any(instance.rules.call_costs.values()):
        return []

    shifts = instance._book.shifts
    is_one_each = len(np.unique(shifts.key)) == len(shifts.key)
    called = f"{solution.called:,} of {len(shifts.key):,} {'people' if is_one_each else 'shifts'}"
    verb = "is" if solution.called == 1 else "are"
    fewest = _fewest_called(solution)
    if fewest >= solution.called:
        return labelled("Called", f"{called} {verb} needed, and no plan needs fewer.")
    floor = f", and no plan needs fewer than {fewest:,}" if fewest else ""
    return labelled("Called", f"{called} {verb} used{floor}.")


def _fewest_called(solution: BaseSolution) -> int:
    """A lower bound for the plans that cover as much. With full cover, the busiest period gives one."""
    if solution.shortage_cost is not None and solution.short:
        return 0
    peak = 0 if solution.short else int(solution.instance.headcount.sum(axis=1).max())
    return max(peak, int(solution.stats.get("called_bound", 0)))


def _measure(solution: BaseSolution) -> tuple[str, str]:
    """What the objective counts, and the word for less of it."""
    if not _is_a_count(solution):
        return "in cost", "less"
    singular = {"changes": "change", "switches": "switch"}[solution.objective_name]
    return singular if solution.objective == 1 else solution.objective_name, "fewer"


def _is_a_count(solution: BaseSolution) -> bool:
    """Whether the objective counts changes or switches in every plan, and not by chance in this one."""
    instance = solution.instance
    all_weigh_one = all((costs == 1).all() for costs in (instance.worker_costs, instance.job_costs, instance.weights))
    has_other_terms = (
        instance.skill_costs.any()
        or any(instance.rules.call_costs.values())
        or solution.shortage_cost is not None
        or solution.deviation is not None
    )
    return all_weigh_one and not has_other_terms


def _shortage_unit(solution: BaseSolution) -> str:
    unit = solution.instance.timeline.unit
    return f"weighted {unit}" if len(solution.short_by_priority) > 1 else unit


def _percent(share: float) -> str:
    """Rounded up, to a tenth."""
    return f"{math.ceil(1000 * share) / 10:g}%"
