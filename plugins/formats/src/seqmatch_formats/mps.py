"""The compact model in free MPS: the thesis's (4.2.1), or under rules a flow on the state graphs."""

from collections.abc import Iterator
from math import isinf

import numpy as np

from seqmatch import Instance
from seqmatch.plugin import CompactModel, LinearModel, compile_instance

_CONSTANT = "constant"
"""A column that is fixed at 1. Solvers disagree on the sign of a constant on the objective's right-hand side."""


class Mps:
    """The compact model for any MIP solver; its optimum is the fewest changes."""

    endings = (".mps",)
    knows_rules = True
    knows_tallies = True

    def write_instance(
        self, instance: Instance, *, shortage_cost: float | None = None, step: float | None = None
    ) -> bytes:
        """Rules need a `shortage_cost`, as the file has one objective. `step` is in the timeline's units."""
        settings = instance.settings
        form = compile_instance(
            instance,
            objective=settings.objective or "changes",
            min_size=settings.min_size,
            shortage_cost=settings.shortage_cost if shortage_cost is None else shortage_cost,
            step=step or settings.step,
        )
        model = CompactModel.of(form, "thesis")
        names = model.names()
        lines = ["NAME seqmatch", *_rows(model), *_columns(model, names), *_sides(model), *_bounds(model, names)]
        return "\n".join([*lines, "ENDATA", ""]).encode()


def _rows(model: LinearModel) -> Iterator[str]:
    yield "ROWS"
    yield " N cost"
    for row, is_equation in enumerate((model.row_lower == model.row_upper).tolist()):
        yield f" {'E' if is_equation else 'L'} r{row}"


def _columns(model: LinearModel, names: list[str]) -> Iterator[str]:
    by_column = np.argsort(model.column, kind="stable")
    rows = np.repeat(np.arange(len(model.row_upper)), np.diff(model.row_start))[by_column].tolist()
    coefficients = model.coefficient[by_column].tolist()
    first = np.searchsorted(model.column[by_column], np.arange(len(names) + 1)).tolist()
    costs = model.cost.tolist()

    def entries(columns: range) -> Iterator[str]:
        for column in columns:
            yield f"    {names[column]} cost {costs[column]!r}"
            for entry in range(first[column], first[column + 1]):
                yield f"    {names[column]} r{rows[entry]} {coefficients[entry]:.17g}"

    yield "COLUMNS"
    yield "    MARKER 'MARKER' 'INTORG'"
    yield from entries(range(model.integers))
    yield "    MARKER 'MARKER' 'INTEND'"
    yield from entries(range(model.integers, len(names)))
    yield f"    {_CONSTANT} cost {float(model.constant)!r}"


def _sides(model: LinearModel) -> Iterator[str]:
    yield "RHS"
    for row, side in enumerate(model.row_upper.tolist()):
        if side:
            yield f"    rhs r{row} {side:.17g}"


def _bounds(model: LinearModel, names: list[str]) -> Iterator[str]:
    yield "BOUNDS"
    for name, upper in zip(names, model.upper.tolist(), strict=True):
        yield f" PL bound {name}" if isinf(upper) else f" UP bound {name} {upper:.17g}"
    yield f" FX bound {_CONSTANT} 1"
