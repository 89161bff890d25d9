"""The one screen that `run` shows a planner."""

from collections.abc import Sequence
from pathlib import Path

from seqmatch._briefing import Briefing
from seqmatch._briefing.quality import bounds_of, quality_of
from seqmatch._cli.console import and_more, labelled, table, warning_lines
from seqmatch._cli.figures import paragraph, plan_figures, roster_figures
from seqmatch._errors import counted, listed
from seqmatch._model.timeline import DAY
from seqmatch._public.solution import Solution

# How many lines of each are shown.
_PLAN_LINES = 20
_MESSAGES = 12
_ROTA_DAYS = 7


def summary(solution: Solution, path: str, written: Sequence[Path], interrupted: bool, explain_command: str) -> str:
    """What to do comes first: whom to tell, and what is short."""
    instance = solution.instance
    briefing = Briefing(solution)
    timeline = instance.timeline
    span = counted(timeline.periods, "period") if timeline.kind == "graph" else timeline.stretch(0, timeline.periods)
    head = [f"{path}: {briefing.size}, {span}", *(f"Note: {note}" for note in instance.notes)]
    figures = [*roster_figures(instance), *plan_figures(solution, briefing)]

    paragraphs = [
        [*head, *warning_lines(instance.warnings)],
        _news(solution, briefing),
        _shortages(briefing, explain_command),
        [*figures, *_quality(solution, interrupted), *_history(solution)],
        [] if briefing.news else _rota(briefing) or _plan(solution, briefing),
        _files(solution, written),
    ]
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)


def _news(solution: Solution, briefing: Briefing) -> list[str]:
    if not briefing.news:
        return []
    messages = [message for message in briefing.messages if message.is_news]
    rows = [
        (briefing.deployment.say(message.start, message.end), solution.instance.workers[message.worker], message.text)
        for message in messages[:_MESSAGES]
    ]
    return [briefing.news, *table(rows), *and_more(len(messages), _MESSAGES)]


def _shortages(briefing: Briefing, command: str) -> list[str]:
    return [*briefing.pressing, f"For what would help, run `{command}`."] if briefing.pressing else []


def _quality(solution: Solution, interrupted: bool) -> list[str]:
    """An input without clock times is a researcher's, who wants the bounds too."""
    quality = quality_of(solution)
    sentences = [f"{quality.heading}. {quality.sentence}"]
    if not solution.instance.timeline._in_seconds:
        sentences += bounds_of(solution)

    search = f"The search {'was interrupted after' if interrupted else 'took'} {solution.seconds:.1f} s"
    longer = "" if quality.is_best or interrupted else " For a longer one, give --time-limit."
    return paragraph("Quality", [*sentences, f"{search} ({solution.solver}).{longer}"])


def _history(solution: Solution) -> list[str]:
    if not solution._revision or not solution._revision.now:
        return []
    timeline = solution.instance.timeline
    now = solution._revision.now
    stays = f"The plan {timeline.stretch(0, now)} stays as it was."
    if timeline.kind == "clock" and timeline.times[now] >= DAY and timeline.times[-1] < 2 * DAY:
        stays += " If the day has not begun, leave out --now."
    return labelled("History", stays)


def _rota(briefing: Briefing) -> list[str]:
    """Under contracts, the first people's first week."""
    if not briefing.rota or not briefing.rota.has_contracts:
        return []
    listing = briefing.rota.listing
    columns = 1 + min(briefing.rota.day_count, _ROTA_DAYS)
    rows = [[heading.title for heading in listing.headings], *listing.texts[:_PLAN_LINES]]
    return ["Rota", *table(row[:columns] for row in rows), *and_more(len(listing.rows), _PLAN_LINES)]


def _plan(solution: Solution, briefing: Briefing) -> list[str]:
    """The first stints, with the breaks among them."""
    deployment = briefing.deployment
    rows: list[tuple[str, str, str]] = []
    stints = 0
    for shift in (shift for shift in deployment.shifts if any(piece.kind == "job" for piece in shift.pieces)):
        for line in briefing.slip(shift):
            if line.kind in ("job", "break") and len(rows) < _PLAN_LINES:
                what = line.what if line.kind == "job" else "(break)"
                rows.append((solution.instance.workers[shift.worker], deployment.say(line.start, line.end), what))
                stints += line.kind == "job"
        if len(rows) == _PLAN_LINES:
            break
    return ["Plan", *(table(rows) or ["  Nobody works."]), *and_more(solution.stints, stints)]


def _files(solution: Solution, written: Sequence[Path]) -> list[str]:
    if written:
        return [f"Written to {listed(map(str, written))}."]
    if solution.stints + len(solution.break_rows) > _PLAN_LINES or solution.deviation is not None:
        return ["For the whole plan, add --output plan.html or --output plan.xlsx."]
    return []
