"""Each thing that a screen can ask to be done, by name."""

import uuid
from collections.abc import Callable, Mapping
from typing import Any

from seqmatch import InputError
from seqmatch_app.actions import bringing, news, rules, shifts, stints
from seqmatch_app.examples import EXAMPLES
from seqmatch_app.searching.goals import Goal
from seqmatch_app.searching.remedies import applied
from seqmatch_app.searching.runner import Run
from seqmatch_app.server.arguments import called
from seqmatch_app.state.work import Step
from seqmatch_app.workspace import Workspace

_LONGEST_SEARCH = 3600.0
_USUAL_SECONDS = 10.0
_LABELS: Mapping[Goal, str] = {
    "shifts": "Shifts chosen",
    "jobs": "Plan made",
    "around": "Planned around the edits",
    "mend": "Plan mended",
    "remedies": "",
}


class OutOfDate(Exception):
    """The screen that asks has not seen the latest work."""


def perform(space: Workspace, name: str, revision: object, values: object) -> None:
    if name in AT_ANY_TIME:
        return AT_ANY_TIME[name](space)
    if revision != space.revision:
        raise OutOfDate
    if space.run and space.run.blocks_edits:
        raise InputError("A search is running. Stop it first, under Plan.")

    if name in _OF_THE_WORKSPACE:
        return called(_OF_THE_WORKSPACE[name], [space], values)
    if name in _OF_THE_READING:
        return space.commit(called(_OF_THE_READING[name], [space.uploads, space.work], values))
    if name in _OF_THE_TABLES:
        return space.commit(called(_OF_THE_TABLES[name], [space.current], values))
    if name not in _OF_THE_PLAN and name not in _NEWS:
        raise InputError(f"There is no action {name}.")

    step: Step = called((_OF_THE_PLAN | _NEWS)[name], [space.current], values)
    _check(space, step)
    space.commit(step)
    if name in _NEWS:
        space.start(Run(goal="mend", work=step.work, seconds=_USUAL_SECONDS, label=step.label, amends=True))
    return None


def _check(space: Workspace, step: Step) -> None:
    """An edit may break a rule, which then shows. But it must leave a roster that can be read, and a plan to draw."""
    after = space.evaluation_of(step.work)
    faults = [problem.text for problem in after.roster.problems if problem.is_fault]
    if faults:
        raise InputError(f"That cannot be done. {faults[0]}")
    _ = after.verdict, after.solution


def _search(space: Workspace, goal: Goal, seconds: float, is_trial: bool = False) -> None:
    if goal == "shifts" and space.current.instance.contracts is None:
        raise InputError("To choose shifts, state the contracts under Rules.")
    if goal == "shifts" and space.work.now is not None and not is_trial:
        raise InputError(
            "The week has begun, so its shifts are no longer chosen anew. Drag them, or ask what would help."
        )
    if is_trial and space.work.told is not None:  # the staff know this plan, so a new rule should change little
        goal = "around"
    label = "Planned with the changed rules" if is_trial else _LABELS[goal]
    seconds = min(max(seconds, 0.0), _LONGEST_SEARCH)
    space.start(Run(goal=goal, work=space.work, seconds=seconds, label=label, is_trial=is_trial))


def _try_remedy(space: Workspace, index: int) -> None:
    offers = space.offers or []
    if index not in range(len(offers)):
        raise InputError("That remedy is out of date. Ask again what would help.")
    offer = offers[index]
    goal: Goal = "around" if space.work.told is None else "mend"
    work, day = applied(space.current, offer.remedy)
    space.start(Run(goal=goal, work=work, seconds=_USUAL_SECONDS, label=offer.title, is_trial=True, day=day))


def _bring_upload(space: Workspace, batch: uuid.UUID, keeps_rules: bool) -> None:
    upload = space.uploads.arrived(batch)
    space.commit(bringing.bring(space.uploads, upload, space.work if keeps_rules else None))


def _bring_example(space: Workspace, name: str) -> None:
    paths = {example.name: example.path for example in EXAMPLES}
    if name not in paths:
        raise InputError(f"There is no example {name}.")
    space.commit(bringing.bring(space.uploads, space.uploads.copy_of(paths[name]), earlier=None))


def _undo(space: Workspace) -> None:
    earlier = space.work
    space.store.undo()
    space.after_change(earlier)


def _redo(space: Workspace) -> None:
    earlier = space.work
    space.store.redo()
    space.after_change(earlier)


def _by_name(*functions: Callable[..., Any]) -> dict[str, Callable[..., Any]]:
    return {function.__name__.removeprefix("_"): function for function in functions}


AT_ANY_TIME = _by_name(Workspace.stop, Workspace.discard)
_OF_THE_WORKSPACE = _by_name(
    *(_search, _try_remedy, _bring_upload, _bring_example, _undo, _redo),
    *(Workspace.open_given, Workspace.take, Workspace.publish, Workspace.restore, Workspace.erase),
)
_OF_THE_READING = _by_name(bringing.correct, bringing.order_dates, bringing.forget_corrections)
_OF_THE_TABLES = _by_name(
    rules.write_cells, rules.remove_row, rules.write_setting, rules.write_skill, rules.revert_tables
)
_OF_THE_PLAN = _by_name(
    *(stints.edit_stint, stints.keep_stint, stints.release_all),
    *(shifts.edit_shift, shifts.keep_shift, shifts.swap_people),
    *(news.mark_told, news.forget_now),
)
_NEWS = _by_name(news.report_absence, news.report_back, news.change_demand)
