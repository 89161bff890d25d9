"""Edits of the shifts: rows of the table `shifts` under contracts, and otherwise of `availability`."""

from collections.abc import Sequence
from dataclasses import replace

from seqmatch import InputError
from seqmatch_app.actions.stints import check_stretch
from seqmatch_app.state.evaluation import Evaluation
from seqmatch_app.state.stretches import handed, joined, overlaps, within, without
from seqmatch_app.state.tables import Record, at, records_of, timed, with_records
from seqmatch_app.state.work import Step, Stint, Stretch, Work

Move = tuple[Stretch | None, Stretch | None]
"""A shift as it was and as it is to be. One of the two is None for a shift that is added or removed."""


def edit_shift(current: Evaluation, old: Stretch | None, new: Stretch | None) -> Step:
    """Add, remove, move or resize a shift. Put over another person's, the two are swapped."""
    named = new or old
    if named is None:
        raise InputError("Say which shift is meant.")
    check_stretch(current, named)

    moves: list[Move] = [(old, new)]
    in_the_way = [shift for shift in current.shifts_of(named.worker) if new and shift != old and overlaps(shift, new)]
    if old and new and old.worker != new.worker:
        earlier = old.start - new.start
        moves += [(shift, handed([shift], old.worker, earlier)[0]) for shift in in_the_way]
    elif in_the_way:
        raise InputError(f"{named.worker} has a shift then already. Change that one, or remove it first.")

    verb = "removed" if new is None else "added" if old is None else "changed"
    return Step(f"A shift of {named.worker} {verb}", _edited(current, moves))


def swap_people(current: Evaluation, first: str, second: str, start: float, end: float) -> Step:
    """Two people take each other's shifts that start in a stretch, with the jobs in them."""
    moves: list[Move] = [
        (shift, shift._replace(worker=taker))
        for giver, taker in [(first, second), (second, first)]
        for shift in current.shifts_of(giver)
        if start <= shift.start < end
    ]
    work = _edited(current, moves)
    swapped = [stint for _, new in moves if new for stint in within(work.plan or (), new)]
    return Step(f"{first} and {second} swapped", replace(work, kept=joined([*work.kept, *swapped])))


def keep_shift(current: Evaluation, stretch: Stretch, is_kept: bool) -> Step:
    """Under contracts, a shift that is kept is settled: it stands in the table `shifts`."""
    if current.instance.contracts is None:
        raise InputError("Without contracts no shifts are chosen, so every shift stays as it is.")
    check_stretch(current, stretch)
    work = with_shifts(current, [(stretch, stretch if is_kept else None)])
    if not is_kept:
        work = replace(work, chosen_shifts=[*(work.chosen_shifts or ()), stretch])
    return Step(f"A shift of {stretch.worker} {'kept' if is_kept else 'unlocked'}", _still_current(current, work))


def with_shifts(current: Evaluation, moves: Sequence[Move]) -> Work:
    """The work with other shifts, and the plan as it was."""
    work = current.work
    instance = current.instance
    name = "availability" if instance.contracts is None else "shifts"
    if name == "availability" and name not in work.tables:
        raise InputError(
            "Everybody is there all the time, so there are no shifts. List some under Rules, Availability."
        )

    records = records_of(work.tables, name)
    added: list[Record] = []
    for old, new in moves:
        parts: list[tuple[Stretch, Record]] = []
        if old:
            records, parts = _taken_out(current, records, old)
        if new:
            fitted = _fitted(parts, old, new) if old else []
            added += [
                at(row | {"worker": new.worker}, part.start, part.end, instance) for part, row in fitted or [(new, {})]
            ]

    chosen = work.chosen_shifts and without(work.chosen_shifts, *(old for old, _ in moves if old))
    return replace(work, tables=with_records(work.tables, name, [*records, *added]), chosen_shifts=chosen)


def _edited(current: Evaluation, moves: Sequence[Move]) -> Work:
    """The work with other shifts, and the stints that still lie in them."""
    work = with_shifts(current, moves)
    plan = None if work.plan is None else _carried(work.plan, moves)
    return _still_current(current, replace(work, plan=plan, kept=_carried(work.kept, moves), proof={}))


def _still_current(current: Evaluation, work: Work) -> Work:
    """An edit by hand is no change of the rules, which would ask for a trial."""
    return work if current.is_outdated else replace(work, planned_with=work.tables)


def _carried(stints: Sequence[Stint], moves: Sequence[Move]) -> list[Stint]:
    """A stint goes along to the shift's new holder, at its own time."""
    carried = [
        stint for old, new in moves if old and new for stint in within(handed(within(stints, old), new.worker), new)
    ]
    return joined([*without(stints, *(shift for move in moves for shift in move if shift)), *carried])


def _taken_out(
    current: Evaluation, records: list[Record], shift: Stretch
) -> tuple[list[Record], list[tuple[Stretch, Record]]]:
    """The records without a shift, and the parts of them that it was made of."""
    replaced: dict[int, list[Record]] = {}
    parts = []
    for row in timed(records, "worker", shift.worker, current.instance):
        stretch = Stretch(shift.worker, row.start, row.end)
        for part in within([stretch], shift):
            parts.append((part, row.record))
            replaced[row.position] = [
                at(row.record, own.start, own.end, current.instance) for own in without([stretch], shift)
            ]
    left = [own for index, record in enumerate(records) for own in replaced.get(index, [record])]
    return left, sorted(parts, key=lambda part: part[0].start)


def _fitted(parts: list[tuple[Stretch, Record]], old: Stretch, new: Stretch) -> list[tuple[Stretch, Record]]:
    """The parts of a shift in its new place, so that a gap between two of them stays a break."""
    later = new.start - old.start if new.end - new.start == old.end - old.start else 0.0
    fitted = [(own, record) for part, record in parts for own in within(handed([part], new.worker, later), new)]
    if fitted:
        fitted[0] = fitted[0][0]._replace(start=new.start), fitted[0][1]
        fitted[-1] = fitted[-1][0]._replace(end=new.end), fitted[-1][1]
    return fitted
