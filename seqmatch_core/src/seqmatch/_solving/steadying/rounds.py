"""Finds moves in rounds. Those of one round share no worker, so the rules are checked once for them all."""

from dataclasses import dataclass

import numpy as np

from seqmatch._form.form import CompiledForm
from seqmatch._model.day.shifts import LONGEST_PAUSE
from seqmatch._model.intervals import Ints
from seqmatch._model.measures import tidy
from seqmatch._model.timeline import Timeline
from seqmatch._solving.steadying.lifelines import Lifelines, Move
from seqmatch._solving.steadying.moves import moves_for
from seqmatch._solving.steadying.room import Room


@dataclass(frozen=True)
class Effort:
    """Work is counted in questions to `Lifelines`, each of about 10 microseconds."""

    work_a_second: int = 1200
    """For each second that the search is known to have taken."""
    least_work: int = 1500
    most_work: int = 12_000
    patience: int = 700
    """A round ends after this much work without a move."""
    cells_a_unit: int = 200
    """Checking a round counts as one unit of work for so many cells of the plan."""
    rule_check: int = 600
    """Under rules it counts as this much more."""
    rounds: int = 8


EFFORT = Effort()


def steadied(form: CompiledForm, timeline: Timeline, plan: Ints, seconds: float) -> Ints:
    """A valid plan that is as good as this one, and has no more returns to another job. Graphs have no pauses.

    The effort grows with the `seconds` that the search took. Give 0 unless the clock ended it, so that runs repeat.
    Under a return cost there is nothing to do, as no steadier plan has the same value.
    """
    has_return_cost = form.rules is not None and form.rules._problem.instance.rules.return_cost > 0
    if timeline.kind == "graph" or has_return_cost:
        return plan
    work = min(max(EFFORT.work_a_second * seconds, EFFORT.least_work), EFFORT.most_work)
    pause_ends = _pause_ends(timeline)
    tried: set[int] = set()

    steadier = plan
    for _ in range(EFFORT.rounds):
        lifelines = Lifelines(form, steadier, pause_ends)
        moves = _find_moves(form, lifelines, work, tried)
        if not moves:
            break
        steadier = _with_lawful(moves, form, steadier)
        work -= lifelines.work + plan.size / EFFORT.cells_a_unit
        if form.rules is not None:
            work -= EFFORT.rule_check
        if work <= 0:
            break
    return steadier if steadier is plan or _is_as_good(form, steadier, plan) else plan


def _pause_ends(timeline: Timeline) -> list[int]:
    longest = LONGEST_PAUSE if timeline._in_seconds else np.inf
    return (np.searchsorted(timeline.times, timeline.times + longest, side="right") - 1).tolist()


def _find_moves(form: CompiledForm, lifelines: Lifelines, work: float, tried: set[int]) -> list[Move]:
    """Moves that each make the plan steadier. `tried` holds the hashes of those that earlier rounds have found."""
    room = Room(form, lifelines.plan)
    taken: set[int] = set()
    moves: list[Move] = []
    last_success = 0.0

    for found in lifelines.returns_elsewhere():
        if lifelines.work >= min(work, last_success + EFFORT.patience):
            break
        if found.before.worker in taken:
            continue
        for move in moves_for(found, lifelines, room, taken):
            key = hash(tuple((worker, *row) for worker, row in sorted(move.items())))
            if key not in tried and lifelines.is_steadier(move):
                tried.add(key)
                taken.update(move)
                room.book(move)
                moves.append(move)
                last_success = lifelines.work
                break
    return moves


def _with_lawful(moves: list[Move], form: CompiledForm, plan: Ints) -> Ints:
    """The plan after those of the moves that break no rule."""
    moved = plan.copy()
    for move in moves:
        moved[:, list(move)] = np.column_stack(list(move.values()))

    offenders = set() if form.rules is None else set(form.rules._offenders(moved))
    for move in moves:
        if not offenders.isdisjoint(move):
            moved[:, list(move)] = plan[:, list(move)]
    return moved


def _is_as_good(form: CompiledForm, new: Ints, old: Ints) -> bool:
    """The form has the last word, so that no slip in a move can reach a result."""
    if form.fault(new) is not None:
        return False
    return all(tidy(measure(new)) == tidy(measure(old)) for measure in (form.value, form.shortage))
