"""Which rule causes a shortage. Each is left out in turn, and the roster solved again."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from seqmatch._errors import listed
from seqmatch._explaining.excess import Excess, weighted_lack
from seqmatch._explaining.gains import Gain, less
from seqmatch._explaining.relaxations import Relaxation, relaxations_of, without
from seqmatch._explaining.trials import Trial, Trials
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, true_runs

_MOST_GROUPS = 8
"""A rule on more groups of jobs than this is not tried for each."""
_STRETCHES_NAMED = 4


class Cause(NamedTuple):
    """Without these rules, the weighted shortage is less by `gain`."""

    rules: list[str]
    """Mostly one, of whole, shortest, longest, rest, most, travel, breaks, trainees and presence."""
    jobs: list[str]
    """Those whose rules are meant."""
    gain: float
    exact: bool
    """Whether the gain is proven, or only the difference between two plans that were found."""
    reason: str


def causes_of(excess: Excess, trials: Trials) -> list[Cause]:
    """The weightiest first. The gains of two causes may overlap."""
    if not excess.gain.weighted:
        return []

    instance = excess.plan.instance
    kinds = list(relaxations_of(instance))
    together = _cause(instance, kinds, excess.gain, trials.is_base_proven, excess.cells)
    if len(kinds) == 1:
        return _by_group(kinds[0], excess, trials) or [together]

    helpful = _each_alone(kinds, excess, trials)
    causes = []
    for kind, cause in helpful.items():
        causes += _by_group(kind, excess, trials) or [cause]
    if not causes:
        causes = [_fewest_together(kinds, excess, trials) or together]
    return sorted(causes, key=lambda cause: -cause.gain)


def _each_alone(relaxations: Sequence[Relaxation], excess: Excess, trials: Trials) -> dict[Relaxation, Cause]:
    instance = excess.plan.instance
    helpful = {}
    for done, relaxation in enumerate(relaxations):
        trials_to_come = len(relaxations) - done + 1  # the one more stands for all that follows this loop
        trial = trials.run(partial(without, instance, [relaxation]), share=1 / trials_to_come)
        if trial and trial.gain.weighted:
            helpful[relaxation] = _cause_from(trial, [relaxation], trials)
    return helpful


def _by_group(kind: Relaxation, excess: Excess, trials: Trials) -> list[Cause]:
    """Small gains cannot be told from the luck of a search, so this needs a plan that is proven."""
    groups = kind.by_group(excess.plan.instance)
    if kind.rule == "whole" or not 1 < len(groups) <= _MOST_GROUPS or not trials.is_base_least_short:
        return []
    return list(_each_alone(groups, excess, trials).values())


def _fewest_together(kinds: Sequence[Relaxation], excess: Excess, trials: Trials) -> Cause | None:
    """No rule is to blame alone. So all are left out, and each is put back unless the gain then goes."""
    instance = excess.plan.instance
    left_out = list(kinds)
    cause = None
    for done, kind in enumerate(kinds):
        others = [other for other in left_out if other != kind]
        if len(others) < 2:
            break
        trial = trials.run(partial(without, instance, others), share=1 / (len(kinds) - done + 1))
        if trial and trial.gain.weighted:
            left_out = others
            cause = _cause_from(trial, others, trials)
    return cause


def _cause_from(trial: Trial, left_out: Sequence[Relaxation], trials: Trials) -> Cause:
    instance = trials.base.instance
    same_period = np.searchsorted(trial.plan.instance.timeline.times, instance.timeline.times[:-1], side="right") - 1
    before = weighted_lack(trials.base)
    after = weighted_lack(trial.plan)[same_period]

    is_better_period = after.sum(axis=1) < before.sum(axis=1)
    mended = (after < before) & is_better_period[:, None]
    cause = _cause(instance, left_out, trial.gain, trial.is_exact, mended)

    if less(trials.least_short, trial.plan.weighted_short):
        return cause  # no plan that keeps these rules is as good
    return cause._replace(reason=f"{cause.reason} This may be the luck of the search.")


def _cause(instance: BaseInstance, left_out: Sequence[Relaxation], gain: Gain, exact: bool, cells: Bools) -> Cause:
    rules = listed(relaxation.in_words(instance) for relaxation in left_out)
    if len(left_out) > 1:
        rules += ", taken together"

    job, start, end = true_runs(cells)
    order = np.argsort(start, kind="stable")
    stretches = [f"{instance.jobs[job[i]]} {instance.timeline.stretch(start[i], end[i])}" for i in order]
    where = f": {listed(stretches, _STRETCHES_NAMED)}" if stretches else ""

    if any(relaxation.rule == "presence" for relaxation in left_out):
        gain = replace(gain, presence={})  # what is not asked for is not missing, but neither is it covered
    outcome = f"a plan covers {words}{where}" if (words := gain.in_words(instance)) else "those gaps would not count"

    return Cause(
        rules=[relaxation.rule for relaxation in left_out],
        jobs=list(dict.fromkeys(name for relaxation in left_out for name in relaxation.names_of_jobs(instance))),
        gain=gain.weighted,
        exact=exact,
        reason=f"Without {rules}, {outcome}.",
    )
