"""Limits on size, set well above real rosters, so that a mistake is refused before it fills the memory."""

from seqmatch._errors import InputError

MAX_ROWS = 5_000_000
MAX_PERIODS = 100_000
MAX_NAMES = 1_000_000
MAX_CELLS = 200_000_000
"""Periods × (workers + jobs)."""
MAX_SPANS = 20_000_000
MAX_EDGES = 30_000_000
"""Edges that a solver or a format may expand, idleness included."""
MAX_ARCS = 60_000_000
"""In the state graphs of all shifts together. A day of 2,000 workers under everyday rules has 7 million."""
MAX_HEADCOUNT = 1_000_000
MIN_COST = 1e-90
"""For a cost that is not 0. A change costs the product of three."""
MAX_COST = 1e9
MAX_BYTES = 200_000_000
"""One file, unpacked."""


def check_size(what: str, count: int, limit: int) -> None:
    if count > limit:
        raise InputError(
            f"There are {count:,} {what}, and the limit is {limit:,}. Split the problem by day or by site."
        )


def check_grid(periods: int, workers: int, jobs: int) -> None:
    """Refuse sizes past the limits. Call it before building anything of these sizes."""
    check_size("periods", periods, MAX_PERIODS)
    check_size("workers", workers, MAX_NAMES)
    check_size("jobs", jobs, MAX_NAMES)
    check_size("cells of periods × (workers + jobs)", periods * (workers + jobs), MAX_CELLS)


def check_spans(count: int) -> None:
    check_size("spans", count, MAX_SPANS)


def check_limits(
    where: str, *, rows: int = 0, periods: int = 0, workers: int = 0, jobs: int = 0, spans: int = 0, size: int = 0
) -> None:
    """Raise InputError, naming `where`, if a count is past its limit. `size` is in unpacked bytes."""
    try:
        check_size("rows", rows, MAX_ROWS)
        check_size("unpacked bytes", size, MAX_BYTES)
        check_grid(periods, workers, jobs)
        check_spans(spans)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
