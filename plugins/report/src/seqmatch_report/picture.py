"""The charts by worker and by job as one SVG picture."""

import textwrap
from dataclasses import dataclass
from typing import NamedTuple

from seqmatch import Solution, Verdict
from seqmatch.plugin import Briefing
from seqmatch_report.axes import ticks, whole_plan
from seqmatch_report.bars import Row
from seqmatch_report.charts import Charts
from seqmatch_report.faults import marks_by_sheet
from seqmatch_report.filters import Filters
from seqmatch_report.rendering import render


@dataclass(frozen=True)
class _Sizes:
    """In pixels."""

    width: int = 1100
    margin: int = 16
    names: int = 130
    """Where the bars begin."""
    line: int = 16
    axis: int = 44
    lane: int = 20
    row_gap: int = 4
    letter: float = 6.0

    @property
    def track(self) -> int:
        return self.width - self.names - self.margin


_SIZES = _Sizes()
_MOST_NOTES = 20
_LEGEND = "Dark: a break. Dashed: there, but idle. Red: short. Blank: not at work, or no demand."


class _PlacedRow(NamedTuple):
    row: Row
    top: int


class _PlacedChart(NamedTuple):
    title: str
    top: int
    bottom: int
    rows: list[_PlacedRow]


class Picture:
    """The timelines by worker and by job, as a picture."""

    endings = (".svg",)

    def write_plan(self, solution: Solution) -> bytes:
        return _picture(solution)

    def write_verdict(self, verdict: Verdict) -> bytes:
        return _picture(verdict)


def _picture(plan: Solution | Verdict) -> bytes:
    instance = plan.instance
    briefing = Briefing(plan)
    deployment = briefing.deployment
    sheet = whole_plan(deployment)
    charts = Charts(plan, briefing, sheet, Filters(instance, briefing))

    sentences = [briefing.news, *briefing.cover, *briefing.pressing, *briefing.fairness]
    verdict = briefing.cards[-1]
    notes = _wrapped([*sentences, f"{verdict.figure}. {verdict.caption}", *_trouble(plan)])
    workers = charts.by_worker([mark for marks in marks_by_sheet(plan, deployment) for mark in marks])
    by_worker = _placed("By worker", workers, top=_SIZES.line * (2 + len(notes)))
    by_job = _placed("By job", charts.by_job(), top=by_worker.bottom)

    bars = (bar for row in workers for lane in row.lanes for bar in lane if bar.kind == "job")
    shortened = sorted({(bar.job, bar.label) for bar in bars if bar.label != instance.jobs[bar.job]})
    key = _wrapped([_LEGEND, ";  ".join(f"{label} = {instance.jobs[job]}" for job, label in shortened)])

    return render(
        "picture.svg",
        sizes=_SIZES,
        height=by_job.bottom + _SIZES.line * (1 + len(key)),
        briefing=briefing,
        colours=deployment.colours(instance),
        notes=notes,
        ticks=ticks(sheet),
        charts=[by_worker, by_job],
        key=key,
        cut=_cut,
    )


def _trouble(plan: Solution | Verdict) -> list[str]:
    found = [f"Warning: {warning}" for warning in plan.instance.warnings]
    if isinstance(plan, Verdict):
        found += [f"{number}. {fault}" for number, fault in enumerate(plan.faults, 1)]
    if len(found) > _MOST_NOTES:
        return [*found[:_MOST_NOTES], f"And {len(found) - _MOST_NOTES:,} more, which an .html page lists."]
    return found


def _wrapped(paragraphs: list[str]) -> list[str]:
    letters = int((_SIZES.width - 2 * _SIZES.margin) / _SIZES.letter)
    return [line for paragraph in paragraphs for line in textwrap.wrap(paragraph, letters)]


def _placed(title: str, rows: list[Row], top: int) -> _PlacedChart:
    placed = []
    bottom = top + _SIZES.axis
    for row in rows:
        placed.append(_PlacedRow(row=row, top=bottom))
        bottom += len(row.lanes) * _SIZES.lane + _SIZES.row_gap
    return _PlacedChart(title=title, top=top, bottom=bottom, rows=placed)


def _cut(label: str, width: float) -> str:
    """As much of a label as fits into so many pixels."""
    room = int(width / _SIZES.letter)
    if len(label) <= room:
        return label
    return label[: room - 1] + "…" if room > 2 else ""
