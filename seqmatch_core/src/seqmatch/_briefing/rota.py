"""The rota: names by days, and with contracts the hours against them, the wage bill and whom to book."""

import math
from collections import defaultdict
from functools import cached_property

from seqmatch._briefing.listing import Heading, Listing, Value
from seqmatch._errors import counted, listed
from seqmatch._model.contracts import Shift
from seqmatch._model.contracts_book import Account, ContractBook
from seqmatch._model.instance import BaseInstance
from seqmatch._model.measures import tidy
from seqmatch._model.spoken import say_amount, say_number
from seqmatch._model.timeline import DAY, HOUR
from seqmatch._model.wall.deployment import Deployment

_MOST_OF_A_DAY = 18 * HOUR
"""A day with so much leave is marked as one."""
_ROUNDING = 1e-6


class Rota:
    """A shift stands under the calendar day on which it starts. With contracts, the shifts are the settled ones."""

    def __init__(self, instance: BaseInstance, deployment: Deployment) -> None:
        self._instance = instance
        self._timeline = instance.timeline
        self._deployment = deployment
        has_shifts = instance.contracts is not None and instance.contracts.shifts is not None
        self._book = instance.contract_book if has_shifts else None

    @property
    def has_contracts(self) -> bool:
        return self._book is not None

    @cached_property
    def listing(self) -> Listing:
        """Name, a column for each day, and then the totals."""
        deployment = self._deployment
        cells = self._planned() if self._book is None else self._settled(self._book)
        noons = [self._noon(day) for day in self._days]
        headings = [
            Heading("Name"),
            *(Heading(deployment.day_name(noon), date=deployment.date_at(noon)) for noon in noons),
        ]
        totals = self._hours() if self._book is None else self._against_contracts()

        rows: list[list[Value]] = []
        for worker, name in enumerate(self._instance.workers):
            own = [", ".join(dict.fromkeys(cells[worker, day])) for day in self._days]
            rows.append([name, *own, *(column[worker] for column in totals.values())])
        return Listing(headings=[*headings, *totals], rows=rows, timeline=self._timeline)

    @property
    def day_count(self) -> int:
        return len(self._days)

    @property
    def other_shifts(self) -> list[Shift]:
        """The settled shifts that start on none of the grid's days."""
        settled = self._book.settled if self._book else []
        parts = (part for shifts in settled for shift in shifts for part in shift.parts)
        return [part for part in parts if self._day_of(part.start) not in self._days]

    @property
    def wages(self) -> dict[int, float]:
        """By worker."""
        return {worker: math.fsum(week.wages for week in weeks) for worker, weeks in self._accounts.items()}

    @cached_property
    def sentences(self) -> list[str]:
        """Empty without contracts."""
        if self._book is None or not any(self._book.settled):
            return []
        return [self._bill(), *self._contracts_kept(), *self._bookings()]

    @cached_property
    def _days(self) -> range:
        """Counted as the timeline's wording does."""
        if self._book:
            first = self._day_of(self._book.first)
            return range(first, first + self._book.days)
        starts = [day.start for day in self._deployment.days] + [shift.start for shift in self._deployment.shifts]
        return range(self._day_of(min(starts)), self._day_of(max(starts)) + 1)

    @cached_property
    def _accounts(self) -> dict[int, list[Account]]:
        by_worker = defaultdict(list)
        for account in self._book.accounts() if self._book else ():
            by_worker[account.worker].append(account)
        return by_worker

    def _day_of(self, time: float) -> int:
        return self._timeline._wording.split(time)[0]

    def _noon(self, day: int) -> float:
        local = day * DAY + DAY / 2
        return local - self._timeline._offset_at(local) if self._timeline.offsets else local

    def _say(self, start: float, end: float) -> str:
        return self._deployment.say_hours(start, end).replace(" – ", "-")

    def _planned(self) -> defaultdict[tuple[int, int], list[str]]:
        cells = defaultdict(list)
        for shift in self._deployment.shifts:
            if shift.hours:
                cells[shift.worker, self._day_of(shift.hours[0])].append(self._say(*shift.hours))
            elif shift.is_needed:
                cells[shift.worker, self._day_of(shift.start)].append("absent")
        return cells

    def _settled(self, book: ContractBook) -> defaultdict[tuple[int, int], list[str]]:
        cells = defaultdict(list)
        for worker, shifts in enumerate(book.settled):
            for part in (part for shift in shifts for part in shift.parts):
                cells[worker, self._day_of(part.start)].append(self._say(part.start, part.end))

        for worker, leave in enumerate(book.leave):
            for day in self._days if leave else ():
                opens = self._noon(day) - DAY / 2
                away = sum(max(min(row.end, opens + DAY) - max(row.start, opens), 0) for row in leave)
                if away >= _MOST_OF_A_DAY and not cells[worker, day]:
                    cells[worker, day].append("leave")
        return cells

    def _hours(self) -> dict[Heading, list[Value]]:
        hours = [0.0] * len(self._instance.workers)
        for shift in self._deployment.shifts:
            there = (piece for piece in shift.pieces if shift.hours and piece.kind != "absent")
            hours[shift.worker] += sum(piece.end - piece.start for piece in there) / HOUR
        return {Heading("Hours", "time"): [tidy(own) for own in hours]}

    def _against_contracts(self) -> dict[Heading, list[Value]]:
        paid: list[Value] = []
        agreed: list[Value] = []
        beyond: list[Value] = []
        for weeks in self._accounts.values():
            hours = tidy(math.fsum(week.paid_hours for week in weeks))
            least = tidy(math.fsum(week.least_hours for week in weeks))
            most = sum(week.most_hours for week in weeks)
            paid.append(hours)
            agreed.append(least or (f"up to {say_number(most)} h" if math.isfinite(most) else None))
            beyond.append(round(hours - least, 9) if least else None)

        columns = {
            Heading("Paid h", "time"): paid,
            Heading("Contract h", "time"): agreed,
            Heading("Over or under", "difference"): beyond,
        }
        if any(self.wages.values()):
            columns[Heading("Wages", "money")] = [round(wages, 2) for wages in self.wages.values()]
        return columns

    def _bill(self) -> str:
        accounts = [week for weeks in self._accounts.values() for week in weeks]
        shifts = counted(sum(week.shifts for week in accounts), "shift")
        hours = say_amount(self._timeline, math.fsum(week.paid_hours for week in accounts))
        bill = math.fsum(self.wages.values())
        return f"The wage bill is {bill:,.2f}, for {hours} paid in {shifts}." if bill else f"{hours} paid in {shifts}."

    def _contracts_kept(self) -> list[str]:
        under = self._beyond(
            {own: [week.least_hours - week.paid_hours for week in weeks] for own, weeks in self._accounts.items()}
        )
        over = self._beyond(
            {own: [week.paid_hours - week.most_hours for week in weeks] for own, weeks in self._accounts.items()}
        )
        sentences = []
        if under:
            sentences.append(f"Fewer hours than their contract promises: {under}.")
        if over:
            sentences.append(f"More hours than their contract allows: {over}.")
        has_least = any(week.least_hours for weeks in self._accounts.values() for week in weeks)
        return sentences or (["Everyone gets their contract hours."] if has_least else [])

    def _beyond(self, excesses: dict[int, list[float]]) -> str:
        """Those who are past a limit in some week, each with the sum of that."""
        sums = {worker: sum(max(excess, 0) for excess in weeks) for worker, weeks in excesses.items()}
        return listed(
            f"{self._instance.workers[worker]} by {say_amount(self._timeline, hours)}"
            for worker, hours in sums.items()
            if hours > _ROUNDING
        )

    def _bookings(self) -> list[str]:
        """Those who are promised no hours must be asked, unless that is everybody."""
        assert self._book is not None
        instance = self._instance
        casual = [
            worker
            for worker, terms in enumerate(self._book.terms)
            if not terms.least_hours or instance.rules.call_costs.get(instance.workers[worker])
        ]
        shifts = {worker: sum(week.shifts for week in self._accounts[worker]) for worker in casual}
        booked = [
            f"{instance.workers[worker]} ({counted(count, 'shift')})" for worker, count in shifts.items() if count
        ]
        if not booked or len(casual) == len(instance.workers):
            return []
        return [f"Book these, who have no fixed hours: {listed(booked, most=len(booked))}."]
