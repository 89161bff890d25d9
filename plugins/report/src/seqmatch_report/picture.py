"""The timelines as one SVG picture."""

import re
from collections.abc import Iterator
from html import escape

from seqmatch import Solution
from seqmatch.plugin import Timeline
from seqmatch_report import layout

_WIDTH, _NAMES, _MARGIN, _LANE, _LETTER = 1100, 130, 16, 20, 6.4
_DEFINITIONS = (
    '<defs><pattern id="seqmatch-short" width="7" height="7" patternUnits="userSpaceOnUse" '
    'patternTransform="rotate(45)"><rect width="7" height="7" fill="#fff"/><rect width="3" height="7" fill="#f3a3a0"/>'
    "</pattern></defs>"
)
_LOOKS = {
    "idle": 'fill="#fff" stroke="#8a94a0" stroke-dasharray="3 2"',
    "short": 'fill="url(#seqmatch-short)" stroke="#b3261e" stroke-width="1.5"',
}


class Picture:
    """The timelines by worker and by job, as a picture."""

    endings = (".svg",)

    def write_plan(self, solution: Solution) -> bytes:
        verdict = "  ·  ".join(f"{figure} {caption}" for figure, caption in layout.verdict(solution))
        parts, y = [_text(_MARGIN, 26, verdict.replace("Proven no", "Proven: no"), 'font-size="14"')], 40
        for title, rows in [("By worker", layout.by_worker(solution)), ("By job", layout.by_job(solution))]:
            parts += _timeline(solution.instance.timeline, title, rows, y)
            y += 44 + sum(len(row.lanes) * _LANE + 4 for row in rows)
        parts.append(
            _text(
                _MARGIN,
                y + 8,
                "Dashed: there, but idle. Striped: short. Blank: absent, or no demand.",
                'fill="#56606b"',
            )
        )
        size = f'viewBox="0 0 {_WIDTH} {y + 22}" width="{_WIDTH}" height="{y + 22}" style="max-width:100%;height:auto"'
        head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="11" fill="#17202a">'
        return "\n".join(
            [head, _DEFINITIONS, '<rect width="100%" height="100%" fill="#fff"/>', *parts, "</svg>\n"]
        ).encode()


def _timeline(timeline: Timeline, title: str, rows: list[layout.Row], top: int) -> Iterator[str]:
    track = _WIDTH - _NAMES - _MARGIN
    x, y = [_NAMES + track * at for at in layout.positions(timeline)], top + 28
    bottom = y + sum(len(row.lanes) * _LANE + 4 for row in rows)
    yield _text(_MARGIN, top + 20, title, 'font-size="13" font-weight="bold"')
    for at, label in layout.ticks(timeline):
        yield f'<path d="M{_NAMES + track * at:.1f} {top + 10}V{bottom}" stroke="#dfe3e8"/>'
        yield _text(_NAMES + track * at + 3, top + 20, label, 'fill="#56606b"')
    for row in rows:
        yield f'<path d="M{_MARGIN} {y - 1}H{_WIDTH - _MARGIN}" stroke="#eceff2"/>'
        yield _text(_MARGIN, y + 14, _cut(row.name, _NAMES - _MARGIN))
        for lane in row.lanes:
            for bar in lane:
                left, width = x[bar.start], max(x[bar.end] - x[bar.start] - 1, 0.5)
                looks = _LOOKS.get(bar.kind) or f'fill="{layout.COLOURS[bar.job % len(layout.COLOURS)]}"'
                tip = _safe(f"{row.name}: {bar.label}, {layout.stretch(timeline, bar.start, bar.end)}")
                box = f'x="{left:.1f}" y="{y + 2}" width="{width:.1f}" height="17" rx="3"'
                yield f"<rect {box} {looks}><title>{tip}</title></rect>"
                if label := _cut(bar.label, width):
                    yield _text(left + 3, y + 14, label)
            y += _LANE
        y += 4


def _cut(label: str, width: float) -> str:
    room = int((width - 4) / _LETTER)
    return label if len(label) <= room else label[: room - 1] + "…" if room > 2 else ""


def _text(x: float, y: float, content: str, looks: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y}" {looks}>{_safe(content)}</text>'


def _safe(content: str) -> str:
    return escape(re.sub("[\x00-\x1f]", " ", content))
