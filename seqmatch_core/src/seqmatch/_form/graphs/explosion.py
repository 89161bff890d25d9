"""When the graphs grow past their limit: which rule multiplies the states."""

import numpy as np

from seqmatch._errors import InputError, listed
from seqmatch._form.graphs.state import (
    BREAK_ENDS,
    BREAKS_TAKEN,
    CAME_FROM,
    FIRST_REST,
    LEFT_AT,
    MAY_END,
    MUST_END,
    RETURNS_TO,
    STINT_START,
    Duty,
    State,
)
from seqmatch._model.instance import BaseInstance

_SAMPLE = 50_000
"""This many states are enough to tell."""


def too_many_states(instance: BaseInstance, worker: int, duty: Duty, states: State, limit: str) -> InputError:
    """`states` are those of one period of a duty. The rule to blame is the one without which fewest would differ."""
    fields = {
        "shortest": [MAY_END],
        "longest": [MUST_END],
        "travel": [CAME_FROM, LEFT_AT],
        "breaks": [BREAKS_TAKEN, BREAK_ENDS],
        "rest": list(range(FIRST_REST, duty.end_of_rests)),
        "most": duty.totals["spent"].tolist(),
        "longest in limits": [*duty.runs["too_late"].tolist(), *duty.runs["pause_ends"].tolist()],
        "stint_costs": [STINT_START, *duty.counters["number"].tolist()],
        "return_cost": [RETURNS_TO],
    }
    sample = states[:_SAMPLE]
    left = {rule: _distinct(np.delete(sample, own, axis=1)) for rule, own in fields.items()}
    rule = min(left, key=left.__getitem__)
    head = f"The rules give the workers' days too many states: {limit}."
    if left[rule] == len(sample):
        return InputError(f"{head} No one rule is the cause. Split the problem by day or by site.")

    jobs = [job for job in np.unique(duty.spans["place"]).tolist() if job != instance.idle]
    ruled = [instance.jobs[job] for job in jobs if getattr(instance._book.by_job[job], rule, None)]
    return InputError(
        f"{head} For {instance.workers[worker]}, the rule {rule}{f' (on {listed(ruled)})' * bool(ruled)} multiplies "
        "them most. Give it to fewer jobs, use a longer --step, or split the problem by day or by site."
    )


def _distinct(states: State) -> int:
    return len({row.tobytes() for row in states})
