"""Bars along an axis of time, and rows of them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Kind = Literal["job", "idle", "break", "walk", "absent", "short", "covered", "over", "fault", "changed"]

LETTERS_ACROSS = 150
"""How many letters fit side by side in a row, on paper and on a laptop."""
_MOST_UPRIGHT_LETTERS = 5
_ROUNDING = 1e-12


class Bar(NamedTuple):
    kind: Kind
    left: float
    width: float
    """Both are shares of the axis."""
    label: str
    tip: str
    """All that the bar stands for, in full."""
    job: int = -1
    fault: int = 0
    """The number of the fault that it marks."""

    @property
    def classes(self) -> str:
        """For the page. A short label without room is turned upright, and a longer one is cut with an ellipsis."""
        is_upright = self.width * LETTERS_ACROSS < len(self.label) <= _MOST_UPRIGHT_LETTERS
        return self.kind + (f" c{self.job}" if self.job >= 0 else "") + (" upright" if is_upright else "")

    @property
    def style(self) -> str:
        return f"left:{100 * self.left:.5g}%;width:{100 * self.width:.5g}%"


@dataclass(kw_only=True)
class Row:
    name: str
    lanes: list[list[Bar]]
    names: list[str] = field(default_factory=list)
    """The other workers or jobs by which a search finds the row."""
    shifts: str | None = None
    places: str | None = None
    """Both as `Filters` gives them. None if the row stays under that filter."""
    is_changed: bool = False


def packed(bars: Iterable[Bar]) -> list[list[Bar]]:
    """The bars in as few lanes as hold them without an overlap."""
    lanes: list[list[Bar]] = []
    for bar in sorted(bars, key=lambda bar: (bar.left, bar.kind, -bar.width)):
        lane = next((lane for lane in lanes if lane[-1].left + lane[-1].width <= bar.left + _ROUNDING), None)
        if lane is None:
            lanes.append([bar])
        else:
            lane.append(bar)
    return lanes
