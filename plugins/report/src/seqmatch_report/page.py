"""The plan as one HTML file. It needs no network, and no script but for the tabs and the search."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files

import seqmatch
from seqmatch import Solution
from seqmatch.plugin import Timeline
from seqmatch_report import layout

_MOST_SHORTAGES = 1000
_LEGEND = {
    "workers": '<span><i class="c0"></i>on a job</span><span><i class="idle"></i>there, but idle</span>'
    '<span><i class="away"></i>absent</span>',
    "jobs": '<span><i class="c0"></i>covered</span><span><i class="short"></i>short</span>'
    '<span><i class="away"></i>no demand</span>',
}


class Page:
    """One page with the verdict, timelines, handovers and shortages; it works offline."""

    endings = (".html", ".htm")

    def write_plan(self, solution: Solution) -> bytes:
        instance, timeline = solution.instance, solution.instance.timeline
        sections = {
            "workers": ("By worker", _timeline(timeline, layout.by_worker(solution), "workers")),
            "jobs": ("By job", _timeline(timeline, layout.by_job(solution), "jobs")),
            "handovers": ("Handovers", _handovers(solution)),
            "shortages": ("Shortages", _shortages(solution)),
        }
        if solution.deviation is not None:
            sections["notify"] = "Whom to tell", _notices(solution)
        looks = ["", "bad" if solution.short else "", "", "good" if solution.status == "optimal" else ""]
        cards = zip(looks, layout.verdict(solution), strict=True)
        title = escape(f"Plan, {layout.stretch(timeline, 0, timeline.periods)}")
        counts = {"worker": len(instance.workers), "job": len(instance.jobs)}
        sizes = ", ".join(f"{count:,} {noun}{'s' * (count != 1)}" for noun, count in counts.items())
        colours = "".join(f".c{i}{{background:{colour}}}" for i, colour in enumerate(layout.COLOURS))
        return f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<title>{title}</title><link rel="icon" href="data:,"><style>{_asset("page.css")}{colours}</style></head><body>
<header><h1>{title}</h1><p>{sizes}</p></header>
<div id="verdict">{"".join(f'<p class="{look}"><b>{escape(a)}</b> {escape(b)}</p>' for look, (a, b) in cards)}</div>
<nav>{"".join(f'<a href="#{key}">{name}</a>' for key, (name, _) in sections.items())}
<input type="search" id="search" placeholder="Find a worker or job" aria-label="Find a worker or job" hidden></nav>
<p id="found" role="status"></p>
<main>{"".join(f'<section id="{key}"><h2>{name}</h2>{body}</section>' for key, (name, body) in sections.items())}</main>
<p id="detail" role="status" hidden></p>
<script>{_asset("page.js")}</script></body></html>
""".encode()


def _asset(name: str) -> str:
    return files("seqmatch_report").joinpath(name).read_text(encoding="utf-8")


def _timeline(timeline: Timeline, rows: list[layout.Row], kind: str) -> str:
    x, ticks = [100 * at for at in layout.positions(timeline)], layout.ticks(timeline)
    days = (timeline.times[-1] - timeline.times[0]) / 86400 if timeline.kind in ("clock", "date") else 0

    def bar(found: layout.Bar) -> str:
        look = f"c{found.job % len(layout.COLOURS)}" if found.kind == "job" else found.kind
        place = f"left:{x[found.start]:.5g}%;width:{x[found.end] - x[found.start]:.4g}%"
        tip = escape(f"{found.label}, {layout.stretch(timeline, found.start, found.end)}")
        narrow = x[found.end] - x[found.start] < 5 and found.kind != "job"
        label = found.label.rpartition(" ")[0] if narrow else found.label  # "2 short" is 2, and "idle" is blank
        return f'<i class="{look}" style="{place}" title="{tip}">{escape(label)}</i>'

    axis = "".join(f'<span style="left:{100 * at:.5g}%">{escape(label)}</span>' for at, label in ticks)
    lines = "".join(f'<span style="left:{100 * at:.5g}%"></span>' for at, _ in ticks)
    body = "\n".join(
        f'<div class="row"><b>{escape(row.name)}</b><div>{"".join(f"<p>{lane}</p>" for lane in lanes)}</div></div>'
        for row in rows
        for lanes in [["".join(map(bar, lane)) for lane in row.lanes]]
    )
    wide = f' wide"><div style="min-width:{min(int(days * 600), 20_000)}px"' if days > 2 else '"><div'
    return (
        f'<p class="legend">{_LEGEND[kind]}</p><div class="timeline{wide}><div class="axis"><div>{axis}</div></div>'
        f'<div class="grid">{lines}</div>{body}</div></div>'
    )


def _table(header: Sequence[str], rows: Iterable[Sequence[object]], empty: str, names: Iterable[str] = ()) -> str:
    """`names` gives each row more words for the search to find."""
    more = iter(names)
    body = "\n".join(
        ("<tr>" if (words := next(more, None)) is None else f'<tr data-names="{escape(words)}">')
        + "".join(f"<td>{escape(str(cell))}" for cell in row)
        for row in rows
    )
    head = "".join(f"<th>{name}" for name in header)
    return f"<table><thead><tr>{head}</thead><tbody>{body}</tbody></table>" if body else f"<p>{empty}</p>"


def _handovers(solution: Solution) -> str:
    instance = solution.instance
    events: defaultdict[tuple[int, int], tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for worker, job, start, end in solution.stint_rows.tolist():
        if start:
            events[start, job][1].append(instance.workers[worker])
        if end < instance.periods:
            events[end, job][0].append(instance.workers[worker])
    rows = (
        (layout.moment(instance.timeline, t), instance.jobs[job], ", ".join(leaves) or "–", ", ".join(takes) or "–")
        for (t, job), (leaves, takes) in sorted(events.items())
    )
    when = "Period" if instance.timeline.kind == "graph" else "Time"
    return _table([when, "Job", "Leaves it", "Takes it up"], rows, "Nobody changes jobs.")


def _shortages(solution: Solution) -> str:
    if not solution.short:
        return "<p>Nothing is short.</p>"
    try:
        found = seqmatch.explain(solution.instance, top=5)
    except seqmatch.InfeasibleError:  # a revision does not look at the rules of its history
        return "<p>The timeline by job shows what is short.</p>"
    shown, unit = found.shortages[:_MOST_SHORTAGES], solution.instance.timeline.unit
    names = ("\n".join([*shortage.jobs[:200], *shortage.workers[:200]]) for shortage in shown[:200])
    parts = [_table(["Short", "Why"], ((s.short, s.reason) for s in shown), "All demand could be covered.", names)]
    if len(found.shortages) > len(shown):
        parts.append(
            f"<p>And {len(found.shortages) - len(shown):,} more, which <code>seqmatch explain --json</code> lists.</p>"
        )
    if found.short != solution.short:
        parts.append(
            "<p>The plan differs from this where a minimum size is enough, and in the history of a revision.</p>"
        )
    remedies = [(t.gain, f"{t.worker} learns {t.job}") for t in found.training]
    remedies += [(h.gain, f"{h.worker} comes in from {h.start} to {h.end}") for h in found.extra_hours]
    rows = ((layout.figure(gain), what) for gain, what in sorted(remedies, key=lambda remedy: -remedy[0]))
    helps = _table(
        ["Gain", f"Remedy (each taken alone, in {unit})"], rows, "No single skill or extra shift would help."
    )
    return "".join([*parts, "<h3>What would help</h3>", helps])


def _notices(solution: Solution) -> str:
    rows = ((n.worker, n.start, n.end, n.old_job or "–", n.new_job or "–") for n in solution.notices)
    return _table(["Worker", "From", "To", "Was", "Now"], rows, "The published plan still holds.")
