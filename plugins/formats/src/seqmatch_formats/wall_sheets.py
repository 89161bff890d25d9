"""The workbook's sheets for the wall: for each day a deployment sheet and a cover grid, in black and white."""

import re
import textwrap
from bisect import bisect_left, bisect_right
from itertools import groupby
from typing import Any

from seqmatch import Solution
from seqmatch.plugin import Day, Deployment, Piece
from seqmatch_formats.grids import Grid, Look, add_looks

FOR_READING = "This sheet is for reading. To edit the plan, use the sheet By worker: only that one is read back."

_MOST_DAYS = 42
_MOST_CELLS = 200_000
"""Rows × columns over all days. Filling and saving so many takes openpyxl several seconds."""
_KEY_LETTERS_A_LINE = 160
_MOST_KEY_LINES = 200
_IDLE_MARK = "·"
_NOT_IN_TITLES = re.compile(r"[^\w ()]")
_LONGEST_TITLE = 28
"""Excel takes 31 letters, and openpyxl numbers a title that comes twice."""


class WallSheets:
    def __init__(self, solution: Solution, deployment: Deployment) -> None:
        self._instance = solution.instance
        self._deployment = deployment

    @property
    def fits(self) -> bool:
        """Whether the plan is small enough for anyone to want these sheets."""
        days = self._deployment.days
        if len(days) > _MOST_DAYS:
            return False
        rows = len(self._instance.workers) + 2 * len(self._instance.jobs)
        return rows * sum(len(day.labels) for day in days) <= _MOST_CELLS

    def add_to(self, book: Any) -> None:
        add_looks(book)
        for day in self._deployment.days:
            self._fill_deployment(self._grid(book, "Deployment", day), day)
        for day in self._deployment.days:
            self._fill_cover(self._grid(book, "Cover", day), day)

    def _grid(self, book: Any, subject: str, day: Day) -> Grid:
        title = _NOT_IN_TITLES.sub(" ", f"{subject} {day.name}")[:_LONGEST_TITLE].strip()
        heading = f"{subject}, {self._deployment.say(day.start, day.end)}"
        if self._instance.warnings:
            heading += ". Mind the sheet Warnings."
        return Grid(book.create_sheet(title), note=FOR_READING, heading=heading, labels=day.labels)

    def _fill_deployment(self, grid: Grid, day: Day) -> None:
        rows = self._deployment.rows(day)
        for worker, pieces in rows.items():
            grid.start_row(self._instance.workers[worker])
            by_column = _by_column(pieces, day)
            for inside, columns in groupby(by_column, by_column.__getitem__):
                grid.put_run(list(columns), "/".join(map(self._mark, inside)), _look_of(inside))

        jobs = sorted({piece.job for pieces in rows.values() for piece in pieces if piece.kind == "job"})
        grid.finish(self._key(jobs))

    def _mark(self, piece: Piece) -> str:
        if piece.kind == "job":
            return self._deployment.short_names[piece.job]
        return self._deployment.break_mark if piece.kind == "break" else _IDLE_MARK

    def _key(self, jobs: list[int]) -> list[str]:
        short_names = self._deployment.short_names
        names = self._instance.jobs
        entries = [f"{short_names[job]} = {names[job]}" for job in jobs if short_names[job] != names[job]]
        entries += [f"{self._deployment.break_mark} = break", f"{_IDLE_MARK} = idle", "A/B = a change within the cell"]
        return textwrap.wrap(";  ".join(entries), _KEY_LETTERS_A_LINE, max_lines=_MOST_KEY_LINES)

    def _fill_cover(self, grid: Grid, day: Day) -> None:
        for job, columns in self._deployment.cover(day).items():
            used = {column: cover for column, cover in enumerate(columns) if cover.present or cover.wanted}
            grid.start_row(self._instance.jobs[job])
            for column, cover in used.items():
                grid.put(column, cover.present, Look.SHORT if cover.present < cover.wanted else Look.PLAIN)

            grid.start_row("wanted", is_minor=True)
            for column, cover in used.items():
                grid.put(column, cover.wanted, Look.MINOR)

        grid.finish(["The people present, above those wanted. Black: short. Each column shows its worst moment."])


def _by_column(pieces: list[Piece], day: Day) -> dict[int, list[Piece]]:
    """The pieces that each column holds a part of."""
    found: dict[int, list[Piece]] = {}
    for piece in pieces:
        for column in range(bisect_right(day.edges, piece.start) - 1, bisect_left(day.edges, piece.end)):
            found.setdefault(column, []).append(piece)
    return found


def _look_of(pieces: list[Piece]) -> Look:
    kinds = {piece.kind for piece in pieces}
    if "job" in kinds:
        return Look.JOB
    return Look.BREAK if "break" in kinds else Look.IDLE
