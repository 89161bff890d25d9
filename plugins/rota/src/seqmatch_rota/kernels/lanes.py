"""Steps of a shortest path for several sources at once, as LLVM's portable vector operations.

They work on arrays with a row for each node, and a column for each lane.
"""

# mypy: allow-subclassing-any, allow-untyped-decorators

import math
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from seqmatch_rota.model.records import LANES

_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
_ALIGNMENT = 8


def _row(context: Any, builder: Any, kind: Any, array: Any, row: Any) -> Any:
    rows = builder.bitcast(context.make_array(kind)(context, builder, array).data, _VECTOR.as_pointer())
    return builder.gep(rows, [row])


@intrinsic
def clear(_: Any, array: Any, row: Any) -> Any:
    """array[row] = infinity"""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        infinite = ir.Constant(_VECTOR, [math.inf] * LANES)
        builder.store(infinite, _row(context, builder, array, *arguments), align=_ALIGNMENT)

    return types.none(array, types.int64), emit


@intrinsic
def relax(_: Any, heads: Any, head: Any, tails: Any, tail: Any, cost: Any) -> Any:
    """heads[head] = min(heads[head], tails[tail] + cost)"""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        target = _row(context, builder, heads, *arguments[:2])
        source = _row(context, builder, tails, *arguments[2:4])
        costs = ir.Constant(_VECTOR, ir.Undefined)
        for lane in range(LANES):
            costs = builder.insert_element(costs, arguments[4], ir.IntType(32)(lane))
        old = builder.load(target, align=_ALIGNMENT)
        new = builder.fadd(builder.load(source, align=_ALIGNMENT), costs)
        builder.store(builder.select(builder.fcmp_ordered("<", new, old), new, old), target, align=_ALIGNMENT)

    return types.none(heads, types.int64, tails, types.int64, types.float64), emit
