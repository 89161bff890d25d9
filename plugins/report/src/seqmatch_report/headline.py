"""The figures on top of the page and the picture."""

import math
from typing import Literal, NamedTuple

from seqmatch import Solution, Verdict


class Card(NamedTuple):
    figure: str
    caption: str
    look: Literal["", "good", "bad"] = ""


def cards(plan: Solution | Verdict) -> list[Card]:
    unit = plan.instance.timeline.unit
    unit_of_short = unit.removesuffix("s") if plan.short == 1 else unit
    demand = plan.covered + plan.short
    return [
        Card(figure=figure(plan.covered), caption=f"of {figure(demand)} {unit} covered"),
        Card(figure=figure(plan.short), caption=f"{unit_of_short} short", look="bad" if plan.short else ""),
        Card(figure=f"{plan.changes:,}", caption=f"changes, with {counted(plan.moves, 'job-to-job move')}"),
        _validity(plan) if isinstance(plan, Verdict) else _proof(plan),
    ]


def details(plan: Solution | Verdict) -> list[str]:
    """What the cards leave out, a sentence each."""
    sentences = []
    if len(plan.short_by_priority) > 1:
        ranks = []
        for rank in plan.short_by_priority:
            priority = f"at priority {rank.priority}" if rank.priority else "without a priority"
            ranks.append(f"{figure(rank.short)} of {figure(rank.wanted)} {priority}")
        sentences.append(f"Short: {', '.join(ranks)}.")
    if isinstance(plan, Solution) and (plan.instance.rules or plan.shortage_cost is not None):
        sentences += _bounds(plan)
    if any(plan.instance.rules.call_costs.values()):
        sentences.append(f"Called in: {counted(plan.called, 'shift')}.")
    if plan.returns:
        same = plan.returns - plan.returns_elsewhere
        sentences.append(f"Back to the same job after a break or pause: {same:,} of {plan.returns:,}.")
    return sentences


def figure(value: float) -> str:
    return f"{round(value, 2):,.12g}" if abs(value) >= 1 else f"{value:.3g}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _validity(verdict: Verdict) -> Card:
    if verdict.valid:
        return Card(figure="Valid", caption="the plan breaks no rule", look="good")
    return Card(figure=counted(len(verdict.faults), "fault"), caption="marked in the plan", look="bad")


def _proof(solution: Solution) -> Card:
    grid = "" if solution.step is None else f" in steps of {_step(solution)}"
    if solution.status == "optimal":
        return Card(figure="Proven", caption=f"no plan{grid} is better", look="good")

    covers_first = solution.instance.rules and solution.shortage_cost is None
    if covers_first and solution.weighted_short_bound < solution.weighted_short:
        return Card(figure="Not proven", caption="a longer search may cover more")

    gap = f"≤ {math.ceil(1000 * solution.gap) / 10:g}%"
    if covers_first:
        return Card(figure=gap, caption=f"from the best score{grid}; the cover is proven")
    scores = f"scores below {_bound(solution.bound)}, this one {figure(solution.objective)}"
    return Card(figure=gap, caption=f"gap: no plan{grid} {scores}")


def _bounds(solution: Solution) -> list[str]:
    score = figure(solution.objective)
    lowest = score if solution.bound >= solution.objective else _bound(solution.bound)
    if solution.shortage_cost is not None:
        price = f"{figure(solution.shortage_cost)} for each weighted unit of shortage"
        return [f"The score, {score}, includes {price}; no plan scores below {lowest}."]

    short = figure(solution.weighted_short)
    if solution.weighted_short_bound >= solution.weighted_short:
        least = "no plan has less"
    elif solution.weighted_short_bound > 0:
        least = f"no plan has less than {_bound(solution.weighted_short_bound)}"
    else:
        least = "a plan with none may exist"

    floor = f", and no plan that is as well covered scores below {lowest}" if solution.bound > 0 else ""
    return [f"Cover comes first: the weighted shortage is {short}, and {least}.", f"The score is {score}{floor}."]


def _bound(value: float) -> str:
    """A lower bound must not be rounded up."""
    return figure(math.floor(round(value * 100, 6)) / 100)


def _step(solution: Solution) -> str:
    return f"{solution.step:g} min" if solution.instance.timeline.kind in ("clock", "date") else f"{solution.step:g}"
