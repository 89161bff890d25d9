"""The state that every screen starts from."""

from collections.abc import Mapping
from typing import Any

from seqmatch_app import publishing
from seqmatch_app.examples import EXAMPLES
from seqmatch_app.searching.runner import Run
from seqmatch_app.state.evaluation import Evaluation
from seqmatch_app.state.uploads import MOST_BYTES
from seqmatch_app.views import days, plan, reading, tables
from seqmatch_app.views.faults import faults_of
from seqmatch_app.workspace import Workspace

_TITLES = {
    "shifts": "Choosing the shifts…",
    "jobs": "Planning…",
    "around": "Planning around your edits…",
    "mend": "Mending the plan…",
    "remedies": "Looking for what would help…",
}


def state(space: Workspace, _: Mapping[str, str]) -> dict[str, Any]:
    work = space.work
    run = space.run
    view = {
        "tick": space.tick,
        "revision": space.revision,
        "planTick": [space.revision, id(run.best) if run and run.best else 0],
        "name": work.name,
        "undo": space.store.undo_label,
        "redo": space.store.redo_label,
        "examples": [example._asdict() for example in EXAMPLES],
        "mostBytes": MOST_BYTES,
        "givenFile": space.given and space.given.resolve().name,
        "isCorrected": bool(work.corrections),
        "keepableWork": bool(work.plan or work.corrections or work.tables != work.tables_as_read),
        "failure": space.failure,
        "remedies": None if space.offers is None else [offer.text for offer in space.offers],
        "versions": [version._asdict() | {"files": _files(space, version.number)} for version in space.store.versions],
        "search": run and _search(space, run),
        "attention": {},
        "problem": None,
        "roster": None,
        "plan": None,
    }
    return view | _of_the_roster(space) if work.name else view


def _of_the_roster(space: Workspace) -> dict[str, Any]:
    current = space.shown
    work = current.work
    view: dict[str, Any] = {"tables": tables.table_list(current)}
    faults = [problem for problem in current.roster.problems if problem.is_fault]
    if refusals := reading.refusals(space):
        return view | {
            "attention": {"roster": len(refusals)},
            "problem": {"text": refusals[0], "place": {"screen": "roster"}},
        }
    if faults:
        place = {"screen": "rules", "table": faults[0].table}
        return view | {"attention": {"rules": len(faults)}, "problem": {"text": faults[0].text, "place": place}}

    view["roster"] = _roster(current)
    if work.plan is None:
        return view

    standing = {
        "isOutdated": current.is_outdated,
        "isEdited": not work.proof,
        "isPublished": space.store.is_published,
        "hasBegun": work.now is not None,
        "kept": len(work.kept),
    }
    faults_of_the_plan = len(faults_of(current))
    number = len(space.store.versions) + 1
    return view | {
        "plan": {"faultCount": faults_of_the_plan, "standing": standing},
        "day": plan.day_view(current),
        "attention": {"plan": faults_of_the_plan},
        "publishing": {
            "number": number,
            "needsDate": current.instance.timeline.kind == "clock",
            "firstDay": work.first_day,
        },
    }


def _roster(current: Evaluation) -> dict[str, Any]:
    instance = current.instance
    timeline = instance.timeline
    say = current.briefing.say_amount
    contracts = instance.contracts
    shown = current.deployment.days
    facts = [
        ("People", f"{len(instance.workers):,}"),
        ("Jobs", f"{instance.headcount.any(axis=0).sum():,}"),
        ("When", current.briefing.title.removeprefix("Plan for ") if shown else ""),
        ("Wanted", say(float(timeline.durations @ instance.headcount.sum(axis=1)))),
        ("Shifts", "to be chosen")
        if contracts
        else ("At work", say(float(timeline.durations @ instance.present.sum(axis=1)))),
    ]
    return {
        "facts": facts,
        "workers": instance.workers,
        "jobs": instance.jobs,
        "days": days.days_view(current),
        "today": days.today_of(current),
        "hasContracts": contracts is not None,
        "needsShifts": contracts is not None and current.work.plan is None and not contracts.shifts,
    }


def _search(space: Workspace, run: Run) -> dict[str, Any]:
    is_compared = run.is_trial and run.best is not None
    return {
        "isRunning": run.is_running,
        "isTrial": run.is_trial,
        "day": run.day,
        "blocksEdits": run.blocks_edits,
        "hasPlan": run.best is not None,
        "title": f"Trial: {run.label}" if run.is_trial else _TITLES[run.goal],
        "status": _status(run),
        "share": None if run.seconds_used is None or not run.seconds else min(run.seconds_used / run.seconds, 1),
        "canRevert": run.is_trial and run.work is space.work,
        "comparison": plan.comparison(space.before_trial, space.current, space.evaluation_of(run.best))
        if is_compared and run.best
        else [],
    }


def _status(run: Run) -> str:
    if run.goal == "remedies":
        return f"This takes up to {run.seconds:g} seconds."
    if run.is_compiling:
        return "The solver is being set up for this computer. That happens once, and can take a minute."
    if run.best is None:
        return "Getting ready…"
    return f"{round(run.seconds_used or 0)} of at most {run.seconds:g} seconds. You see the best plan so far."


def _files(space: Workspace, number: int) -> list[str]:
    return [name for name in publishing.FILES if (space.folder_of(number) / name).is_file()]
