"""What `rota` returns."""

from dataclasses import dataclass, fields
from typing import Any

from seqmatch import Solution


@dataclass(frozen=True, eq=False, repr=False)
class RotaSolution(Solution):
    """Its instance has all shifts settled, and its objective and its bound are the rota's cost."""

    @classmethod
    def of(cls, plan: Solution, **changes: Any) -> "RotaSolution":
        kept = {field.name: getattr(plan, field.name) for field in fields(plan)}
        return cls(**{**kept, "_on_two_levels": changes["shortage_cost"] is None, **changes})

    def to_dict(self) -> dict[str, Any]:
        """The document that `seqmatch rota --json` prints."""
        assert self.instance.contracts is not None
        position = {name: number for number, name in enumerate(self.instance.workers)}
        rows = sorted(self.instance.contracts.shifts or (), key=lambda row: (position[row.worker], row.start))
        show = self.instance.timeline.show
        shifts = [{"worker": row.worker, "start": show(row.start), "end": show(row.end)} for row in rows]
        return {**super().to_dict(), "shifts": shifts}
