"""Bans: where they come from, and which lifelines they exclude."""

from collections.abc import Sequence

import numpy as np

from seqmatch import PluginError
from seqmatch.plugin import Ban, BranchRule, Column, CompiledForm, Visit
from seqmatch_scip.relaxation.arrays import Bools, Ints


def excluded(bans: Sequence[Ban], workers: Ints, lifelines: Ints) -> Bools:
    """Which lifelines some ban excludes. `lifelines` is periods × lifelines, and `workers` says whose each is."""
    result = np.zeros(len(workers), bool)
    for ban in bans:
        breaks = np.ones(len(workers), bool) if ban.worker is None else workers == ban.worker
        for visit in ban.visits:
            breaks &= (lifelines[visit.period] == visit.place) == visit.taken
        result |= breaks
    return result


class ChosenRule:
    """The branch rule that the user named. Its children are checked as far as a run can."""

    def __init__(self, rule: BranchRule, name: str) -> None:
        self._rule = rule
        self._name = name

    def children(self, form: CompiledForm, point: list[Column]) -> list[list[Ban]]:
        children = [list(bans) for bans in self._rule.branch(form, point) or ()]
        if not children or not all(_well_formed(ban, form.periods) for bans in children for ban in bans):
            raise PluginError(f"The branch rule {self._name} must return a list of Ban for each child.")
        for bans in children:
            if not any(ban.excludes(column.worker, column.lifeline) for ban in bans for column in point):
                raise PluginError(
                    f"The branch rule {self._name} gave a child that does not cut off the fractional point."
                )
        return children


def _well_formed(ban: object, periods: int) -> bool:
    if not isinstance(ban, Ban) or not ban.visits:
        return False
    return all(isinstance(visit, Visit) and 0 <= visit.period < periods for visit in ban.visits)
