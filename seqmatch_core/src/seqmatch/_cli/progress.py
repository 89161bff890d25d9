"""The line that a terminal shows during a search. It fits 80 columns."""

from typing import TYPE_CHECKING

from seqmatch._cli.console import live, number

if TYPE_CHECKING:
    from seqmatch._solving.incumbent import Progress


def show_progress(progress: "Progress") -> None:
    live(progress_line(progress))


def progress_line(progress: "Progress") -> str:
    """Cover comes first, so a gap is shown only once the shortage is proven."""
    seconds = f"{progress.seconds:5.1f} s"
    if progress.objective is None:
        return seconds

    short = progress.weighted_short or 0
    least_short = progress.weighted_short_bound or 0
    plan = f"plan {number(progress.objective)}"
    if short > least_short:
        figures = [f"short {number(short)} (at least {number(least_short)})", plan]
    elif short:
        figures = [f"short {number(short)}", plan, f"gap {progress.gap:.1%}"]
    else:
        figures = [plan, f"bound {number(progress.bound)}", f"gap {progress.gap:.1%}"]
    return "  ".join([seconds, *figures, "(Ctrl-C keeps this plan)"])
