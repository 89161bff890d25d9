"""Whether each record of the rules makes sense by itself."""

import math
from collections.abc import Collection
from numbers import Integral, Real

from seqmatch._errors import InputError, did_you_mean
from seqmatch._model.limits import MAX_COST, MAX_HEADCOUNT
from seqmatch._model.rules import (
    LAST_RANK,
    WHOLE,
    Break,
    BreakPolicy,
    DemandRule,
    JobRules,
    Limit,
    Presence,
    Rules,
    StintCost,
)
from seqmatch._model.timeline import Timeline


def refusal(where: str, message: str) -> InputError:
    return InputError(f"{where}: {message}" if where else message)


def validate(rules: Rules, workers: Collection[str], jobs: Collection[str], timeline: Timeline) -> None:
    """Raise InputError for the first record that names a stranger or holds a senseless number."""
    for name, job in rules.jobs.items():
        _check_known(job.where, "job", name, jobs)
        _check_job(job)
    for row in rules.demand:
        _check_known(row.where, "job", row.job, jobs)
        _check_demand(row)
    for way in rules.travel:
        _check_number(way.where, "length of a way", way.length)
    for named in rules.breaks:
        _check_known(named.where, "worker", named.worker, workers)
        _check_window(named, f"The break of {named.worker}", timeline)
    for policy in rules.policies:
        _check_number(policy.where, "shift_over", policy.shift_over)
        _check_window(policy, "The break", timeline)
    for name, cost in rules.call_costs.items():
        _check_known("", "worker", name, workers)
        _check_number("", f"call cost of {name}", cost, high=MAX_COST)
    for limit in rules.limits:
        _check_limit(limit)
    for point in rules.stint_costs:
        _check_known(point.where, "job", point.job, jobs)
        _check_stint_cost(point)
    for presence in rules.presence:
        _check_presence(presence)
    for holders in rules.holders.values():
        for name in holders:
            _check_known("", "worker", name, workers)
    for name, job_name in rules.trainees:
        _check_known("", "worker", name, workers)
        _check_known("", "job", job_name, jobs)
    _check_number("", "return cost", rules.return_cost, high=MAX_COST)
    _check_number("", "idle cost", rules.idle_cost, high=MAX_COST)


def _check_job(job: JobRules) -> None:
    lengths = {
        "shortest": None if job.shortest == WHOLE else job.shortest,
        "longest": job.longest,
        "rest": job.rest,
        "most": job.most,
    }
    for name, length in lengths.items():
        if length is not None:
            _check_number(job.where, name, length)
    _check_priority(job.where, job.priority)
    if job.crowding_cost is not None:
        _check_number(job.where, "crowding cost", job.crowding_cost, high=MAX_COST)


def _check_limit(limit: Limit) -> None:
    lengths = {"longest": limit.longest, "pause": limit.pause, "most": limit.most, "fair_within": limit.fair_within}
    for name, length in lengths.items():
        if length is not None:
            _check_number(limit.where, name, length)
    if limit.pause and not limit.longest:
        raise refusal(limit.where, f"A pause ends a run on {limit.on}, but no run is limited. Give longest too.")


def _check_stint_cost(point: StintCost) -> None:
    if (point.length is None) == (point.stints is None):
        raise refusal(point.where, f"A stint cost of {point.job} needs either a length or a number of stints.")
    if point.stints is None:
        _check_number(point.where, "length", point.length)
    else:
        _check_count(point.where, "number of stints", point.stints)
    _check_number(point.where, "cost", point.cost, low=-MAX_COST, high=MAX_COST)


def _check_presence(row: Presence) -> None:
    if not row.needs:
        raise refusal(row.where, f"The presence on {row.on} needs no skill. Name one, such as First aid.")
    _check_count(row.where, "count", row.count)
    _check_priority(row.where, row.priority or 0)
    if row.start is not None:
        _check_number(row.where, "start", row.start, low=-math.inf)
    if row.end is not None:
        _check_number(row.where, "end", row.end, low=-math.inf if row.start is None else row.start)


def _check_demand(row: DemandRule) -> None:
    _check_count(row.where, "headcount", row.count)
    _check_count(row.where, "spare", row.spare)
    _check_number(row.where, "start", row.start, low=-math.inf)
    _check_number(row.where, "end", row.end, low=row.start)
    _check_priority(row.where, row.priority)


def _check_window(wanted: Break | BreakPolicy, subject: str, timeline: Timeline) -> None:
    _check_number(wanted.where, "length of a break", wanted.length)
    _check_number(wanted.where, "earliest", wanted.earliest, low=-math.inf)
    _check_number(wanted.where, "latest", wanted.latest, low=-math.inf)
    width = wanted.latest - wanted.earliest
    if wanted.length > width and not math.isclose(wanted.length, width):
        raise refusal(
            wanted.where,
            f"{subject} lasts {timeline._say_length(wanted.length)}, but from earliest to latest is only "
            f"{timeline._say_length(max(width, 0))}. Widen the window, or shorten the break.",
        )


def _check_count(where: str, name: str, count: int) -> None:
    if not isinstance(count, Integral) or not 0 <= count <= MAX_HEADCOUNT:
        raise refusal(where, f"The {name} {count!r} must be a whole number from 0 to {MAX_HEADCOUNT:,}.")


def _check_priority(where: str, priority: int | None) -> None:
    if priority is not None and not (isinstance(priority, Integral) and 1 <= priority <= LAST_RANK):
        raise refusal(where, f"The priority {priority!r} must be a whole number from 1 to {LAST_RANK}.")


def _check_number(where: str, name: str, value: object, low: float = 0, high: float = math.inf) -> None:
    if not isinstance(value, Real) or not math.isfinite(value):
        raise refusal(where, f"The {name} {value!r} must be a number.")
    if not low <= float(value) <= high:
        limits = f"from {low:g} to {high:g}" if high < math.inf else f"of {low:g} or more"
        raise refusal(where, f"The {name} {value!r} must be a number {limits}.")


def _check_known(where: str, side: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        hint = did_you_mean(str(name), known) or " Mend the name, or delete the rule."
        raise refusal(where, f"A rule names the {side} {name!r}, but there is none.{hint}")
