"""A version's files. Each version has a folder of its own, and no later one changes it."""

import shutil
import tempfile
from datetime import date
from pathlib import Path

import seqmatch
from seqmatch import InputError
from seqmatch_app.state.evaluation import Evaluation

PAGE = "plan.html"
_CALENDARS = ("calendars.zip", "plan.ics")
FILES = (PAGE, "plan.xlsx", *_CALENDARS)


def write_version(current: Evaluation, folder: Path, last: Path | None) -> None:
    """Calendars are written over a copy of the last ones, so that they cancel the events that are gone."""
    shutil.rmtree(folder, ignore_errors=True)  # left by a run that was killed before the version was recorded
    folder.mkdir(parents=True)
    has_dates = current.instance.timeline.kind == "date" or current.work.first_day
    for name in FILES:
        if name in _CALENDARS and not has_dates:
            continue
        if name in _CALENDARS and last is not None and (last / name).is_file():
            shutil.copy(last / name, folder / name)
        seqmatch.write(current.solution, folder / name, date=current.work.first_day or None)


def rendered(content: seqmatch.Solution | seqmatch.Instance, name: str, folder: Path, first_day: str = "") -> bytes:
    """What `write` makes of it. The file lives only for a moment, within the work's own folder."""
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        seqmatch.write(content, Path(scratch, name), date=first_day or None)
        return Path(scratch, name).read_bytes()


def checked_date(text: str) -> str:
    try:
        return text and date.fromisoformat(text).isoformat()
    except ValueError:
        raise InputError(f"{text!r} is no date. Choose the first day from the calendar.") from None
