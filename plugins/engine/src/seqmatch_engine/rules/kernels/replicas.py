"""One number for each replica as a single value, for use inside kernels.

Replicas are runs on the same graph that differ in their noise. The graph is too irregular for vectors, but the replicas
are not: eight of them take little longer than one. An array of float32 with two dimensions has a row of `REPLICAS`
numbers for each item. One with one dimension has a single replica, so a kernel is written once for both.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, overload, register_model

REPLICAS = 8


class _Replicas(types.Type):
    def __init__(self, width: int) -> None:
        super().__init__(f"Replicas{width}")
        self.width = width


def _machine_type(kind: _Replicas) -> Any:
    return ir.FloatType() if kind.width == 1 else ir.VectorType(ir.FloatType(), kind.width)


@register_model(_Replicas)
class _ReplicasModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Replicas) -> None:
        super().__init__(manager, kind, _machine_type(kind))


def _item_of(array: Any) -> _Replicas:
    return _Replicas(1 if array.ndim == 1 else REPLICAS)


def _pointer(context: Any, builder: Any, array_type: Any, array: Any, item: Any) -> Any:
    data = context.make_array(array_type)(context, builder, array).data
    items = builder.bitcast(data, _machine_type(_item_of(array_type)).as_pointer())
    return builder.gep(items, [item])


def _widened(context: Any, builder: Any, value: Any, given: Any, wanted: _Replicas) -> Any:
    """The value itself, or a plain number once for each replica."""
    if given == wanted:
        return value
    number = context.cast(builder, value, given, types.float32)
    if wanted.width == 1:
        return number

    vector = ir.Constant(_machine_type(wanted), ir.Undefined)
    for replica in range(wanted.width):
        vector = builder.insert_element(vector, number, ir.IntType(32)(replica))
    return vector


@intrinsic
def get(_: Any, array: Any, item: Any) -> Any:
    """array[item]"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_pointer(context, builder, array, args[0], args[1]), align=4)

    return _item_of(array)(array, types.int64), emit


@intrinsic
def put(_: Any, array: Any, item: Any, value: Any) -> Any:
    """array[item] = value"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        stored = _widened(context, builder, args[2], value, _item_of(array))
        builder.store(stored, _pointer(context, builder, array, args[0], args[1]), align=4)

    return types.none(array, types.int64, value), emit


@intrinsic
def add(_: Any, array: Any, item: Any, value: Any) -> Any:
    """array[item] += value"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        pointer = _pointer(context, builder, array, args[0], args[1])
        builder.store(builder.fadd(builder.load(pointer, align=4), args[2], flags=["fast"]), pointer, align=4)

    return types.none(array, types.int64, _item_of(array)), emit


def _operation(instruction: Callable[[Any, Any, Any], Any]) -> Any:
    """An operation on two values, of which one may be a plain number."""

    @intrinsic
    def apply(_: Any, left: Any, right: Any) -> Any:
        result = left if isinstance(left, _Replicas) else right

        def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            first = _widened(context, builder, args[0], left, result)
            second = _widened(context, builder, args[1], right, result)
            return instruction(builder, first, second)

        return result(left, right), emit

    return apply


def _define(symbol: Any, name: str) -> None:
    apply = _operation(lambda builder, left, right: getattr(builder, name)(left, right, flags=["fast"]))

    @overload(symbol)
    def on_replicas(left: Any, right: Any) -> Any:
        def on_two(left: Any, right: Any) -> Any:
            return apply(left, right)

        return on_two if isinstance(left, _Replicas) or isinstance(right, _Replicas) else None


smaller = _operation(lambda builder, left, right: builder.select(builder.fcmp_ordered("<", left, right), left, right))
larger = _operation(lambda builder, left, right: builder.select(builder.fcmp_ordered(">", left, right), left, right))
_define(operator.add, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")
_define(operator.truediv, "fdiv")
