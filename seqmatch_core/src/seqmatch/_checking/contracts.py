"""The shifts of a roster, checked against its contracts as they are worded. This shares no code with `rota`."""

from collections.abc import Iterator
from itertools import groupby, pairwise

import numpy as np

from seqmatch._checking.verdict import NOBODY, Fault, Finding, Mark
from seqmatch._model.contracts_book import Account, ContractBook, Worked
from seqmatch._model.instance import BaseInstance
from seqmatch._model.spoken import say_clock, say_length, say_number
from seqmatch._model.timeline import DAY

_ROUNDING = 1e-6
"""Of a sum of hours."""


def broken_contracts(instance: BaseInstance) -> list[Finding]:
    """Each limit that the table `shifts` breaks, and each shift on leave. Nothing without contracts and shifts."""
    if instance.contract_book is None or instance.contracts is None or instance.contracts.shifts is None:
        return []
    return list(_ContractCheck(instance, instance.contract_book).broken())


def unusual_shifts(instance: BaseInstance) -> list[Finding]:
    """The shifts that `rota` could not have chosen. A planner may settle such a shift, so it breaks no contract."""
    if instance.contract_book is None:
        return []
    return list(_ContractCheck(instance, instance.contract_book).unusual())


class _ContractCheck:
    def __init__(self, instance: BaseInstance, book: ContractBook) -> None:
        self._instance = instance
        self._book = book

    def broken(self) -> Iterator[Finding]:
        for worker, shifts in enumerate(self._book.settled):
            yield from self._rest(worker, shifts)
            yield from self._days_in_a_row(worker, shifts)
            yield from self._leave(worker, shifts)
        for account in self._book.accounts():
            yield from self._totals(account)

    def unusual(self) -> Iterator[Finding]:
        for worker, shifts in enumerate(self._book.settled):
            for shift in shifts:
                if 0 <= shift.day < self._book.days and (oddity := self._oddity(worker, shift)):
                    rule, reason = oddity
                    yield self._finding(rule, worker, [shift], f"works {self._when(shift)}, but {reason}")

    def _rest(self, worker: int, shifts: list[Worked]) -> Iterator[Finding]:
        rest = self._book.terms[worker].rest
        for before, after in pairwise(shifts):
            if after.day < 0:
                continue
            starts = f"starts at {self._instance.timeline.say(after.start)}"
            if after.start - before.end < rest:
                had = say_length(after.start - before.end)
                text = f"{starts} after a rest of {had}, but the contract gives {say_length(rest)}"
                yield self._finding("shift_rest", worker, [before, after], text)
            elif after.day == before.day:
                yield self._finding("shifts_a_day", worker, [before, after], f"{starts}, for the second time that day")

    def _days_in_a_row(self, worker: int, shifts: list[Worked]) -> Iterator[Finding]:
        most = self._book.terms[worker].days_in_a_row
        days = sorted({shift.day for shift in shifts})
        for _, numbered in groupby(enumerate(days), key=lambda pair: pair[1] - pair[0]):
            run = [day for _, day in numbered]
            if len(run) > most and run[-1] >= 0:
                own = [shift for shift in shifts if shift.day in run]
                text = f"works {len(run)} days in a row from {self._day(own[0].start)}, but the most is {most:g}"
                yield self._finding("days_in_a_row", worker, own, text)

    def _leave(self, worker: int, shifts: list[Worked]) -> Iterator[Finding]:
        """An absence within a shift only takes the worker off the floor."""
        for shift in shifts:
            if any(row.start <= shift.start and shift.end <= row.end for row in self._book.leave[worker]):
                yield self._finding("leave", worker, [shift], f"has a shift {self._when(shift)}, but is on leave")

    def _totals(self, account: Account) -> Iterator[Finding]:
        worker = account.worker
        shifts = [shift for shift in self._book.settled[worker] if shift.day in account.days]
        during = "in all" if self._book.terms[worker].per_plan else f"in the week from {self._day(account.start)}"
        hours = f"has {say_number(account.paid_hours)} paid hours {during}"
        texts = {}
        if account.paid_hours > account.most_hours + _ROUNDING:
            texts["most_hours"] = f"{hours}, but the most is {say_number(account.most_hours)}"
        if account.paid_hours < account.least_hours - _ROUNDING:
            texts["least_hours"] = f"{hours}, but is owed {say_number(account.least_hours)}"
        if account.shifts > account.most_days:
            texts["most_days"] = f"has {account.shifts} shifts {during}, but the most is {account.most_days:g}"
        for rule, text in texts.items():
            yield self._finding(rule, worker, shifts, text)

    def _oddity(self, worker: int, shift: Worked) -> tuple[str, str] | None:
        """The rule by which the shift could not be chosen, and the reason in words."""
        book = self._book
        terms = book.terms[worker]
        length = shift.end - shift.start
        start = float(book.time_of_day(shift.start))
        if book.availability[worker] and not book.offers(worker, np.array([shift.start]), np.array([shift.end]))[0]:
            return "availability", "is not available for all of it"
        if terms.shift_types:
            end = float(book.time_of_day(shift.end))
            is_listed = any(kind.start == start and sum(kind) % DAY == end for kind in terms.shift_types)
            return None if is_listed else ("shift_types", "that is none of the contract's shift types")
        if length < terms.shortest_shift:
            return "shortest_shift", f"the shortest shift is {say_length(terms.shortest_shift)}"
        if length > terms.longest_shift:
            return "longest_shift", f"the longest shift is {say_length(terms.longest_shift)}"
        if terms.starts and not any((start - window.start) % DAY <= window.length for window in terms.starts):
            return "starts", f"the contract has no start at {say_clock(start)}"
        return None

    def _finding(self, rule: str, worker: int, shifts: list[Worked], text: str) -> Finding:
        times = self._instance.timeline.times
        ends = (shifts[0].start, shifts[-1].end) if shifts else times[[0, -1]]
        start, end = np.searchsorted(times, ends).clip(max=self._instance.periods).tolist()
        where = shifts[-1].parts[0].where if shifts else ""
        fault = Fault(rule=rule, where=where, message=f"{self._instance.workers[worker]} {text}.")
        return Finding(fault, Mark(worker=worker, job=NOBODY, start=start, end=end))

    def _when(self, shift: Worked) -> str:
        return self._instance.timeline._say_between(shift.start, shift.end)

    def _day(self, time: float) -> str:
        wording = self._instance.timeline._wording
        day, _ = wording.split(time)
        return wording.day(day)
