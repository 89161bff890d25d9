"""The plan as one HTML file. It needs no network, and no script but for the tabs, the days and the search."""

from typing import NamedTuple

from seqmatch import Solution, Verdict
from seqmatch.plugin import Day, Deployment
from seqmatch_report import headline, lists
from seqmatch_report.axes import Tick, ticks
from seqmatch_report.charts import Charts, Row
from seqmatch_report.rendering import render
from seqmatch_report.shortages import account_for


class Page:
    """One page with the deployment sheet, the cover, slips, handovers and shortages; it works offline."""

    endings = (".html", ".htm")

    def write_plan(self, solution: Solution) -> bytes:
        return _page(solution)

    def write_verdict(self, verdict: Verdict) -> bytes:
        return _page(verdict)


class _Sheets(NamedTuple):
    """All that the page shows of one day."""

    name: str
    title: str
    ticks: list[Tick]
    by_worker: list[Row]
    key: dict[str, str]
    cover: list[Row]
    by_job: list[Row]
    handovers: list[lists.Handover]


def _page(plan: Solution | Verdict) -> bytes:
    instance = plan.instance
    deployment = Deployment(plan)
    days = deployment.days
    handovers = lists.handovers(plan, deployment)
    is_revision = isinstance(plan, Solution) and plan.deviation is not None
    return render(
        "page.html",
        title=f"{'Revised plan' if is_revision else 'Plan'}, {deployment.say(days[0].start, days[-1].end)}",
        sizes=[headline.counted(len(instance.workers), "worker"), headline.counted(len(instance.jobs), "job")],
        warnings=instance.warnings,
        faults=plan.faults if isinstance(plan, Verdict) else [],
        cards=headline.cards(plan),
        details=headline.details(plan),
        days=[_sheets(plan, deployment, day, own) for day, own in zip(days, handovers, strict=True)],
        break_mark=deployment.break_mark,
        slips=lists.slips(plan, deployment),
        is_short=bool(plan.short),
        account=account_for(plan),
        changes=lists.changes(plan, deployment) if isinstance(plan, Solution) and is_revision else None,
        timeline=instance.timeline,
    )


def _sheets(plan: Solution | Verdict, deployment: Deployment, day: Day, handovers: list[lists.Handover]) -> _Sheets:
    charts = Charts(plan, deployment, day)
    by_worker = charts.by_worker()
    return _Sheets(
        name=day.name,
        title=deployment.say(day.start, day.end),
        ticks=ticks(day),
        by_worker=by_worker,
        key=charts.key(by_worker),
        cover=charts.cover(),
        by_job=charts.by_job(),
        handovers=handovers,
    )
