"""The labels along a chart's axis of time."""

from dataclasses import replace
from typing import NamedTuple

from seqmatch.plugin import Day, DaySheet, Deployment
from seqmatch_report.bars import LETTERS_ACROSS


class Tick(NamedTuple):
    left: float
    """A share of the axis."""
    label: str


def whole_plan(deployment: Deployment) -> DaySheet:
    """All the days as one, with the labels that one axis has room for."""
    sheets = deployment.sheets
    if len(sheets) == 1:
        return sheets[0]
    edges = [*(sheet.start for sheet in sheets), max(sheet.end for sheet in sheets)]
    return replace(sheets[0], name="", edges=edges, labels=[sheet.name for sheet in sheets], shifts=deployment.shifts)


def ticks(day: Day) -> list[Tick]:
    length = day.end - day.start
    return [Tick(left=(time - day.start) / length, label=label) for time, label in day.ticks(LETTERS_ACROSS).items()]
