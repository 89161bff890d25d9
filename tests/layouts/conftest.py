import csv
import io
from datetime import datetime, timedelta
from itertools import groupby
from textwrap import dedent

import openpyxl
import pytest

import seqmatch

SKILLS = "worker,job\nIra,Till\nJon,Till\nKit,Bar"
DEMAND = "job,start,end\nTill,2027-03-15 08:00,2027-03-15 20:00\nTill,2027-03-16 08:00,2027-03-16 20:00"


class Read:
    """A roster that was read, in words that a test can state. Dates are in 2027: "15.3 09:00-17:00"."""

    def __init__(self, instance):
        self.instance = instance
        self.warnings = " ".join(instance.warnings)

    @property
    def there(self):
        found = {name: self._runs(self.instance.present[:, at]) for at, name in enumerate(self.instance.workers)}
        return {name: ", ".join(when for when, _ in runs) for name, runs in found.items() if runs}

    @property
    def wanted(self):
        found = {name: self._runs(self.instance.headcount[:, at]) for at, name in enumerate(self.instance.jobs)}
        return {name: ", ".join(f"{when} x{count}" for when, count in runs) for name, runs in found.items() if runs}

    @property
    def skills(self):
        pairs = [(self.instance.workers[worker], self.instance.jobs[job]) for worker, job in self.instance.skills]
        return {worker: {job for own, job in pairs if own == worker} for worker, _ in pairs}

    def _runs(self, values):
        times = self.instance.timeline.times
        runs = []
        for value, group in groupby(range(len(values)), key=values.__getitem__):
            periods = list(group)
            if value:
                runs.append((self._stretch(times[periods[0]], times[periods[-1] + 1]), int(value)))
        return runs

    def _stretch(self, start, end):
        timeline = self.instance.timeline
        first, last = (datetime(1970, 1, 1) + timedelta(seconds=float(time)) for time in (start, end))

        def day(moment):
            if timeline.kind == "date":
                return f"{moment.day}.{moment.month} "
            if timeline.weekdays and timeline.times[-1] <= 8 * 86400:
                return ["Mon ", "Tue ", "Wed ", "Thu ", "Fri ", "Sat ", "Sun "][(moment.day - 1) % 7]
            return f"day {moment.day} " if timeline.times[-1] > 2 * 86400 else ""

        return f"{day(first)}{first:%H:%M}-{day(last) if end - start >= 86400 else ''}{last:%H:%M}"


def sheets_of(given):
    sheets = {"skills": SKILLS, "demand": DEMAND} | given
    return {title: rows for title, rows in sheets.items() if rows is not None}


@pytest.fixture
def from_folder(tmp_path):
    def read(given, **options):
        for title, text in sheets_of(given).items():
            (tmp_path / f"{title}.csv").write_text(dedent(text).strip("\n") + "\n", encoding="utf-8")
        return Read(seqmatch.read(tmp_path, **options))

    return read


@pytest.fixture
def from_workbook(tmp_path):
    def read(given, change=None, **options):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets_of(given).items():
            sheet = book.create_sheet(title)
            for row in csv.reader(io.StringIO(dedent(rows).strip("\n"))) if isinstance(rows, str) else rows:
                sheet.append([typed(cell) for cell in row])
        if change:
            change(book)
        book.save(tmp_path / "roster.xlsx")
        return Read(seqmatch.read(tmp_path / "roster.xlsx", **options))

    return read


def typed(cell):
    """A text as a spreadsheet stores it when it is typed in."""
    if not isinstance(cell, str):
        return cell
    if cell.isdigit() and (cell == "0" or not cell.startswith("0")):
        return int(cell)
    for pattern, part in [
        ("%Y-%m-%d", datetime.date),
        ("%Y-%m-%d %H:%M", lambda whole: whole),
        ("%H:%M", datetime.time),
    ]:
        try:
            return part(datetime.strptime(cell, pattern))
        except ValueError:
            pass
    return cell or None


@pytest.fixture(params=["from_folder", "from_workbook"])
def read(request):
    """Reads sheets given as CSV text, beside default skills and demand: as a folder, and as a workbook."""
    return request.getfixturevalue(request.param)
