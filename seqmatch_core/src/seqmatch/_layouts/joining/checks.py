"""Signs, seen only in the lists as a whole, that a rota was not read as it was meant."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.listing import Listing
from seqmatch._layouts.basics.vocabulary import folded, names_field, plain

_TEAMS = frozenset(["area", "department", "dept", "group", "team"])
"""What rota programs call a job."""


def says_only_who_is_away(rotas: Sequence[Listing], absences: Sequence[Listing], context: Context) -> bool:
    """Whether the rotas are best left out. Warns also of rotas without any hours, and of people without any."""
    own = [listing for listing in absences if len(listing) and any(listing.source is rota.source for rota in rotas)]
    if rotas and not any(map(len, rotas)):
        name = rotas[0].source.name
        if own:
            context.report.warn(f"{name} only says who is away, so all others are always there. If not, add hours.")
        elif not any(rota.changed for rota in rotas):
            context.report.warn(f"{name} has only a header, so nobody is ever there. Fill it in, or delete it.")
        else:
            context.report.warn(f"{name} gives nobody any hours. Write them in its cells: colours are not read.")
        return bool(own)

    there = {name for rota in rotas for name in rota.workers()} if own else set()
    for listing in own:
        names = listing.cells("worker")
        rows = [row for row, cell in enumerate(names) if folded(cell) not in there]
        if rows and not listing.from_grid:
            name = shown(names[rows[0]])
            context.warn(listing, rows, f"{name} has only time off, and so is never there. If not, add their hours.")
    return False


def drop_known_roles(rotas: Sequence[Listing], skills: Listing) -> None:
    """A rota's column of roles says nothing new, if each is the only job that its worker can do anyway."""
    roles = [(rota, column) for rota in rotas for column in rota.spare() if _may_hold_roles(column.heading)]
    if not roles or not skills.has("job"):
        return

    jobs: dict[str, set[str]] = defaultdict(set)
    for worker, job in zip(skills.cells("worker"), skills.cells("job"), strict=True):
        jobs[folded(worker)].add(folded(job))
    for rota, column in roles:
        pairs = set(zip(rota.cells("worker"), column.cells, strict=True))
        if all(jobs[folded(worker)] <= {folded(role)} for worker, role in pairs if folded(role)):
            rota.remove(column)


def _may_hold_roles(heading: str) -> bool:
    return names_field("job", heading) or plain(heading) in _TEAMS


def warn_of_other_dates(rotas: Sequence[Listing], context: Context) -> None:
    """The dates of a grid may have been misjudged, or be those of another week."""
    days = sorted(day for rota in rotas for day in rota.days if isinstance(day, date))
    wanted = context.dates_of_demand() if days and all(rota.from_grid for rota in rotas) else None
    if wanted is None:
        return

    first, last = wanted
    if days[-1] < first or last < days[0]:
        context.report.warn(
            f"{rotas[0].source.name} was read as running from {days[0]} to {days[-1]}, when there is no demand. "
            "Check its dates, and write them like 2027-03-15."
        )
