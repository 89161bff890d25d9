"""What stands beside a plan: its figures and findings, whom to tell, and how a trial compares."""

from collections.abc import Mapping
from typing import Any

from seqmatch_app.state.evaluation import Evaluation
from seqmatch_app.views.faults import faults_of
from seqmatch_app.views.people import say_roughly
from seqmatch_app.workspace import Workspace

_MOST_LISTED = 30


def findings(space: Workspace, _: Mapping[str, str]) -> dict[str, Any] | None:
    """A view of its own, since the causes of many gaps take longer than the board should wait."""
    current = space.shown
    if current.work.plan is None:
        return None
    briefing = current.briefing
    day_of = current.deployment.day_of
    faults = faults_of(current)
    now = current.work.now
    lines = [line for day in briefing.short_days for line in day.gaps if now is None or line.end > now]
    gaps = list({line.sentence: line for line in reversed(lines)}.values())[::-1]
    return {
        "cards": _cards(current, len(faults)),
        "sentences": [*briefing.fairness, *briefing.staffing],
        "doubts": _doubts(current),
        "faultCount": len(faults),
        "faults": [fault._asdict() | {"day": day_of(fault.start)} for fault in faults[:_MOST_LISTED]],
        "gapCount": len(gaps),
        "gaps": [{"text": gap.sentence, "day": day_of(gap.start)} for gap in gaps[:_MOST_LISTED]],
    }


def day_view(current: Evaluation) -> dict[str, Any]:
    work = current.work
    say = current.deployment.say
    workers = current.solution.instance.workers
    lines: dict[str, list[str]] = {}
    for message in current.briefing.messages:
        if message.is_news:
            lines.setdefault(workers[message.worker], []).append(f"{say(message.start, message.end)}: {message.text}")
    away = [
        {
            "worker": row.worker,
            "text": f"{row.worker} is away {say(row.start, row.end)}",
            "isOver": row.end <= (work.now or 0),
        }
        for row in work.absences
    ]
    return {
        "now": None if work.now is None else current.instance.timeline.say(work.now),
        "away": away,
        "hasNews": current.has_news,
        "tell": [{"worker": worker, "lines": own} for worker, own in lines.items()],
    }


def comparison(before: Evaluation, current: Evaluation, after: Evaluation) -> list[dict[str, Any]]:
    """The figures of a trial, each beside that of the current plan.

    `before` is that plan under the tables that it was made for, which may have had no fair shares. So its fairness is
    that of `current`, the same plan under the tables as they are.
    """
    rows: list[dict[str, Any]] = [
        {"caption": old.label, "before": old.figure, "after": new.figure, "look": ""}
        for old, new in zip(before.briefing.cards[:-1], after.briefing.cards[:-1], strict=True)
    ]
    is_comparable = before.instance.rules.priority_names == after.instance.rules.priority_names
    gain = before.solution.short - after.solution.short
    if gain and is_comparable:
        rows[0]["look"] = rows[1]["look"] = "good" if gain > 0 else "bad"

    for caption, figure, old in [("Furthest from a fair share", _unfairness, current), ("Wages", _wages, before)]:
        if new := figure(after):
            rows.append({"caption": caption, "before": figure(old), "after": new, "look": ""})
    differing = {stint.worker for stint in set(before.work.plan or ()) ^ set(after.work.plan or ())}
    return [
        *rows,
        {"caption": "People whose plan would differ", "before": None, "after": str(len(differing)), "look": ""},
    ]


def _cards(current: Evaluation, faults: int) -> list[dict[str, str]]:
    """The last is on the plan as a whole. What a search said of it holds only while plan and rules are as they were."""
    cards = [card._asdict() for card in current.briefing.cards[:-1]]
    last = {"label": "This plan", "figure": "Edited", "caption": "It keeps every rule.", "look": ""}
    if faults:
        last |= {"figure": "Breaks rules", "caption": "Mend them before you publish it.", "look": "bad"}
    elif current.is_outdated:
        last |= {"figure": "Out of date", "caption": "It breaks no rule, but was not planned for the changed ones."}
    elif current.work.proof:
        last = dict(current.work.proof["card"])
    return [*cards, last]


def _doubts(current: Evaluation) -> list[str]:
    """The warnings that the plan adds to those of the roster, such as a shift that no contract describes."""
    warnings = dict.fromkeys([*current.verdict.instance.warnings, *current.solution.instance.warnings])
    return [warning for warning in warnings if warning not in current.instance.warnings]


def _unfairness(current: Evaluation) -> str | None:
    misses = [
        abs(share.difference) for share in current.solution.shares if share.fair_within and share.difference is not None
    ]
    return say_roughly(current, max(misses)) if misses else None


def _wages(current: Evaluation) -> str | None:
    rota = current.briefing.rota
    total = sum(rota.wages.values()) if rota else 0
    return f"{total:,.2f}" if total else None
