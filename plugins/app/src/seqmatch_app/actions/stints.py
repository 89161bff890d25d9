"""Edits of the plan by hand. Whatever the planner places is kept when the rest is planned again."""

from collections.abc import Sequence
from dataclasses import replace

from seqmatch import InputError
from seqmatch_app.state.evaluation import Evaluation
from seqmatch_app.state.stretches import handed, joined, within, without
from seqmatch_app.state.work import IDLE, Step, Stint, Stretch, Work


def edit_stint(current: Evaluation, old: Stint | None, new: Stint | None) -> Step:
    """Add, remove, move or resize a stint. Handed straight to another person, it is swapped for what they do then."""
    work = current.work
    plan = work.plan or ()
    if new is None:
        if old is None:
            raise InputError("Say which stint is meant.")
        return Step(f"{old.worker} taken off {old.job}", _rewritten(work, [old], [], [old._replace(job=IDLE)]))

    check_stretch(current, new)
    if new.job not in current.instance.jobs:
        raise InputError(f"There is no job {new.job}.")
    if old is None:
        return Step(f"{new.job} given to {new.worker}", _rewritten(work, [new], [new], [new]))
    if old.worker == new.worker:
        return Step(f"{new.job} changed for {new.worker}", _rewritten(work, [old, new], [new], [new]))

    is_swap = (old.start, old.end) == (new.start, new.end)
    in_return = handed(within(plan, new), old.worker) if is_swap else []
    label = f"{new.job} moved from {old.worker} to {new.worker}"
    return Step(label, _rewritten(work, [old, new], [new, *in_return], [new]))


def keep_stint(current: Evaluation, stretch: Stretch, is_kept: bool) -> Step:
    """Keep what a worker does in a stretch, which may be nothing; or let it go."""
    work = current.work
    check_stretch(current, stretch)
    held = within(work.plan or (), stretch) or [Stint(stretch.worker, IDLE, stretch.start, stretch.end)]
    kept = joined([*without(work.kept, stretch), *(held if is_kept else [])])
    return Step(f"A stint of {stretch.worker} {'kept' if is_kept else 'unlocked'}", replace(work, kept=kept))


def release_all(current: Evaluation) -> Step:
    return Step("All edits unlocked", replace(current.work, kept=()))


def check_stretch(current: Evaluation, stretch: Stint | Stretch) -> None:
    current.position_of(stretch.worker)
    if not stretch.start < stretch.end:
        raise InputError("The end must come after the start.")


def _rewritten(work: Work, cleared: Sequence[Stint], added: Sequence[Stint], kept: Sequence[Stint]) -> Work:
    """What a worker no longer does, where a stint of theirs has shrunk, is kept too: as time without a job."""
    first = cleared[0]
    is_resized = len(cleared) > 1 and first.worker == cleared[1].worker
    given_up = without([first._replace(job=IDLE)], *added) if is_resized else []
    return replace(
        work,
        plan=joined([*without(work.plan or (), *cleared), *added]),
        kept=joined([*without(work.kept, *cleared), *kept, *given_up]),
        planned_with=work.tables if work.plan is None else work.planned_with,
        proof={},
    )
