"""A revision in one sentence: what happened, and whom to tell."""

from collections.abc import Iterator, Sequence

from seqmatch._briefing.messages import Message
from seqmatch._errors import counted, listed
from seqmatch._model.instance import BaseInstance
from seqmatch._model.measures import Assignment
from seqmatch._model.wall.deployment import Deployment
from seqmatch._model.wall.shifts import by_worker

_ABSENCES_NAMED = 4


def news_of(
    instance: BaseInstance, deployment: Deployment, messages: list[Message], now: float, edits: Sequence[Assignment]
) -> str:
    """Such as "Ben absent from 11:00; tell Chen and Fay."."""
    events = list(_absences(instance, deployment, now))
    if len(events) > _ABSENCES_NAMED:
        events[_ABSENCES_NAMED - 1 :] = [f"{len(events) - _ABSENCES_NAMED + 1} more people absent"]
    if edits:
        events.insert(
            0, f"Kept {counted(len(edits), 'edit')} by hand, for {listed(dict.fromkeys(edit.worker for edit in edits))}"
        )

    to_tell = listed(dict.fromkeys(instance.workers[message.worker] for message in messages if message.is_news))
    if not events:
        return f"The plan has changed; tell {to_tell}." if to_tell else "Nothing has changed: there is nobody to tell."
    return "; ".join([*events, f"tell {to_tell}." if to_tell else "nobody else's plan changes."])


def _absences(instance: BaseInstance, deployment: Deployment, now: float) -> Iterator[str]:
    """One for each worker with an absence that is not over. Time off between two absent shifts does not part them."""
    timeline = instance.timeline
    for worker, shifts in by_worker(deployment.shifts).items():
        pieces = [piece for shift in shifts for piece in shift.pieces]
        stretches: list[tuple[float, float]] = []
        for index, piece in enumerate(pieces):
            if piece.kind == "absent":
                goes_on = index > 0 and pieces[index - 1].kind == "absent"
                stretches.append((stretches.pop()[0] if goes_on else piece.start, piece.end))

        whens = []
        for start, end in stretches:
            if end <= now:
                continue
            if timeline.kind == "graph":
                whens.append(timeline.stretch(int(start), int(end)))
            elif end == pieces[-1].end and len(deployment.days) == 1:
                whens.append(f"from {timeline.say(start)}")
            else:
                whens.append(timeline._say_between(start, end))
        if whens:
            yield f"{instance.workers[worker]} absent {listed(whens, _ABSENCES_NAMED)}"
