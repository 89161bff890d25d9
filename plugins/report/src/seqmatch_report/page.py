"""The plan as one HTML file. It needs no network, and no script but for the tabs and the filters."""

import datetime
from typing import NamedTuple

import seqmatch
from seqmatch import Explanation, Solution, Verdict
from seqmatch.plugin import Briefing, DaySheet
from seqmatch_report import lists
from seqmatch_report.axes import Tick, ticks
from seqmatch_report.bars import Row
from seqmatch_report.charts import Charts
from seqmatch_report.faults import FaultMark, marks_by_sheet
from seqmatch_report.filters import Filters
from seqmatch_report.rendering import render

_MOST_REMEDIES = 3
"""Of each kind."""


class Page:
    """One page with the deployment sheet, shortages, cover, hours, rota and slips; it works offline."""

    endings = (".html", ".htm")

    def write_plan(self, solution: Solution, *, date: datetime.date | None = None) -> bytes:
        return _page(solution, date)

    def write_verdict(self, verdict: Verdict, *, date: datetime.date | None = None) -> bytes:
        return _page(verdict, date)

    def bar_css(self) -> str:
        """The page's colours and the look of each kind of bar, for a program that draws bars itself."""
        return render("bars.css").decode()


class _DayCharts(NamedTuple):
    """All that the page draws of one day."""

    sheet: DaySheet
    ticks: list[Tick]
    now: float
    """How much of the axis is history."""
    by_worker: list[Row]
    cover: list[Row]
    by_job: list[Row]

    @property
    def jobs(self) -> list[int]:
        """Those that the key to the workers' rows must explain."""
        return sorted({bar.job for row in self.by_worker for lane in row.lanes for bar in lane if bar.kind == "job"})

    @property
    def kinds(self) -> set[str]:
        return {bar.kind for row in self.by_worker for lane in row.lanes for bar in lane}


def _page(plan: Solution | Verdict, date: datetime.date | None) -> bytes:
    instance = plan.instance
    briefing = Briefing(plan, date)
    deployment = briefing.deployment
    filters = Filters(instance, briefing)
    sheets = zip(deployment.sheets, marks_by_sheet(plan, deployment), strict=True)
    return render(
        "page.html",
        instance=instance,
        briefing=briefing,
        deployment=deployment,
        filters=filters,
        colours=deployment.colours(instance),
        faults=plan.faults if isinstance(plan, Verdict) else [],
        days=[_day_charts(plan, briefing, filters, sheet, faults) for sheet, faults in sheets],
        slips=lists.slips(plan, briefing),
        handovers=lists.handovers(plan, deployment),
        explanation=_explanation(plan),
    )


def _day_charts(
    plan: Solution | Verdict, briefing: Briefing, filters: Filters, sheet: DaySheet, faults: list[FaultMark]
) -> _DayCharts:
    charts = Charts(plan, briefing, sheet, filters)
    return _DayCharts(
        sheet=sheet,
        ticks=ticks(sheet),
        now=0 if briefing.now is None else charts.share_of(briefing.now),
        by_worker=charts.by_worker(faults),
        cover=charts.cover(),
        by_job=charts.by_job(),
    )


def _explanation(plan: Solution | Verdict) -> Explanation | None:
    """It has the remedies that were shown to help. A plan with faults needs fixing first."""
    if not plan.weighted_short or (isinstance(plan, Verdict) and plan.faults):
        return None
    try:
        return seqmatch.explain(plan, top=_MOST_REMEDIES, time_limit=0)
    except seqmatch.InfeasibleError:  # a revision does not look at the rules of its history
        return None
