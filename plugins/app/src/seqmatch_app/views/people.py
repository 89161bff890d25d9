"""Each person's hours: against their contract, on each job, and against their fair shares."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from seqmatch_app.state.evaluation import Evaluation
from seqmatch_app.workspace import Workspace

_MINUTES = 60


def people(space: Workspace, _: Mapping[str, str]) -> dict[str, Any]:
    listing = space.shown.briefing.people
    contracts = _against_contracts(space.shown)
    name, *titles = (heading.title for heading in listing.headings)
    return {
        "columns": [name, *next(iter(contracts.values()), {}), *titles],
        "rows": [[worker, *contracts.get(worker, {}).values(), *cells] for worker, *cells in listing.texts],
    }


def facts_of(current: Evaluation) -> dict[str, str]:
    """A line on each person who has a contract or a fair share. It is about the whole plan."""
    found: dict[str, list[str]] = defaultdict(list)
    for worker, cells in _against_contracts(current).items():
        found[worker] += [f"{title}: {cell}." for title, cell in cells.items() if cell]
    for share in current.solution.shares if current.work.plan is not None else ():
        if share.fair_within and share.share is not None:
            time, due = say_roughly(current, share.time), say_roughly(current, share.share)
            found[share.worker].append(f"{share.on.capitalize()}: {time}, of a fair share of {due}.")
    return {worker: " ".join(lines) for worker, lines in found.items()}


def say_roughly(current: Evaluation, hours: float) -> str:
    return current.briefing.say_amount(round(hours * _MINUTES) / _MINUTES)


def _against_contracts(current: Evaluation) -> dict[str, dict[str, str]]:
    """The totals of the printed rota, by person and title."""
    rota = current.briefing.rota if current.instance.contracts else None
    if rota is None:
        return {}
    first = 1 + rota.day_count
    titles = [heading.title for heading in rota.listing.headings[first:]]
    return {row[0]: dict(zip(titles, row[first:], strict=True)) for row in rota.listing.texts}
