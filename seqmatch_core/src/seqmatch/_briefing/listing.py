"""A table whose cells keep their values for a spreadsheet, and can be said in words for a page."""

import datetime
from dataclasses import dataclass
from typing import Literal, NamedTuple

from seqmatch._model.spoken import say_number
from seqmatch._model.timeline import Timeline

Value = str | float | None


class Heading(NamedTuple):
    title: str
    unit: Literal["text", "count", "time", "difference", "money"] = "text"
    """A time or a difference of times is in hours, or in the input's own unit."""
    date: datetime.date | None = None
    """If the column stands for one."""


@dataclass(frozen=True, kw_only=True)
class Listing:
    headings: list[Heading]
    rows: list[list[Value]]
    """Each begins with a name."""
    timeline: Timeline

    @property
    def texts(self) -> list[list[str]]:
        """The rows in few letters: "7 h 30", "+45 min"."""
        return [[self._say(*cell) for cell in zip(row, self.headings, strict=True)] for row in self.rows]

    def without_empty_columns(self) -> "Listing":
        used = [column for column in range(len(self.headings)) if not column or any(row[column] for row in self.rows)]
        return Listing(
            headings=[self.headings[column] for column in used],
            rows=[[row[column] for column in used] for row in self.rows],
            timeline=self.timeline,
        )

    def _say(self, value: Value, heading: Heading) -> str:
        if value is None or isinstance(value, str):
            return value or ""
        if heading.unit == "money":
            return f"{value:,.2f}"

        size = say_number(abs(value))
        if heading.unit != "count" and self.timeline._in_seconds:
            hours, minutes = divmod(round(abs(value) * 60), 60)
            size = f"{hours:,} h {minutes:02}".removesuffix(" 00") if hours else f"{minutes} min"
        if heading.unit != "difference" or size in ("0", "0 min"):
            return size
        return f"+{size}" if value > 0 else f"−{size}"
