"""The workbook's sheets for the wall: for each day a deployment sheet and a cover grid, in the colours of the page."""

import re
import textwrap
from typing import Any

from seqmatch import Instance
from seqmatch.plugin import Briefing, DaySheet, Piece
from seqmatch_formats.grids import Grid, Label, Look

FOR_READING = "This sheet is for reading. To edit the plan, use the sheet By worker: only that one is read back."
SUBJECTS = ("Deployment", "Cover")

_MOST_DAYS = 42
_MOST_BARS = 40_000
"""Filling and saving so many takes openpyxl several seconds."""
_NOT_IN_TITLES = re.compile(r"[^\w ()]")
_LONGEST_TITLE = 28
"""Excel takes 31 letters, and openpyxl numbers a title that comes twice."""
_LONGEST_REMARK = 2000
"""A row can be only so high."""

_SHORT = Look(fill="B3261E", ink="FFFFFF", bold=True)
_PIECES = {
    "break": Label("break", "BRK", Look(fill="47525F", ink="FFFFFF")),
    "walk": Label("walk", "→", Look(fill="E4E8ED")),
    "idle": Label("idle", "", Look(ink="55616F")),
    "absent": Label("absent", "ABS", Look(fill="FDE8E6", ink="B3261E", bold=True)),
}
_COVERS = {
    "covered": Label("covered", "", Look(fill="DCEFDF")),
    "short": Label("short", "", _SHORT),
    "over": Label("more than wanted", "", Look(fill="FFEDC2", bold=True)),
}


class WallSheets:
    def __init__(self, instance: Instance, briefing: Briefing) -> None:
        self._instance = instance
        self._briefing = briefing
        self._deployment = deployment = briefing.deployment
        jobs = zip(instance.jobs, deployment.short_names, deployment.colours(instance), strict=True)
        self._jobs = [Label(name, brief, Look(fill=colour[1:].upper())) for name, brief, colour in jobs]

    @property
    def fits(self) -> bool:
        """Whether the plan is small enough for anyone to want these sheets."""
        bars = sum(len(shift.pieces) for shift in self._deployment.shifts)
        return len(self._deployment.days) <= _MOST_DAYS and bars <= _MOST_BARS

    def add_to(self, book: Any) -> None:
        for sheet in self._deployment.sheets:
            self._add_deployment(book, sheet)
        for sheet in self._deployment.sheets:
            self._add_cover(book, sheet)

    def _grid(self, book: Any, subject: str, sheet: DaySheet, ends: set[float], key: list[Label]) -> Grid:
        briefing = self._briefing
        title = _NOT_IN_TITLES.sub(" ", f"{subject} {sheet.name}")[:_LONGEST_TITLE].strip()
        heading = ", ".join(filter(None, [subject, self._deployment.heading(sheet), briefing.version]))
        if self._instance.warnings:
            heading += ". Mind the sheet Warnings."
        return Grid(book.create_sheet(title), sheet, ends, note=FOR_READING, heading=heading, key=key)

    def _add_deployment(self, book: Any, sheet: DaySheet) -> None:
        everything = [piece for pieces in sheet.rows.values() for piece in pieces]
        ends = {time for piece in everything for time in (piece.start, piece.end)}
        by_order = sorted(everything, key=lambda piece: (piece.kind != "job", piece.job, piece.kind))
        grid = self._grid(book, "Deployment", sheet, ends, key=list(dict.fromkeys(map(self._label, by_order))))

        changed = self._briefing.changed_on(sheet)
        for worker, pieces in sheet.rows.items():
            grid.start_row(self._instance.workers[worker], is_marked=worker in changed)
            for piece in pieces:
                grid.put_bar(piece.start, piece.end, self._label(piece))

        remarks = [f"● Changed since the published plan. {self._briefing.news}"] if changed else []
        if sheet.not_needed:
            names = ", ".join(self._instance.workers[worker] for worker in sheet.not_needed)
            remarks += textwrap.wrap(f"Not needed: {names}.", _LONGEST_REMARK)
        grid.finish(remarks)

    def _label(self, piece: Piece) -> Label:
        return self._jobs[piece.job] if piece.kind == "job" else _PIECES[piece.kind]

    def _add_cover(self, book: Any, sheet: DaySheet) -> None:
        key = [Label("2/3: two there, three wanted", "", Look()), *_COVERS.values()]
        grid = self._grid(book, "Cover", sheet, set(), key)
        for job, runs in self._deployment.cover_runs(sheet).items():
            grid.start_row(self._instance.jobs[job])
            for start, end, cover in runs:
                text = f"{cover.present}/{cover.wanted}"
                grid.put_bar(start, end, Label(text, text, _COVERS[cover.kind].look))
        grid.finish()
