"""Eight single-precision numbers as one value, for use inside kernels.

The graphs are too irregular for LLVM to vectorise a loop over them. So the kernel without rules takes eight workers at
once, and that for rules eight *replicas*: runs on one graph that differ in their noise. These are LLVM's portable
vectors, for which it picks the instructions that the processor has.

`get`, `put` and `add` read an array with two dimensions as a vector for each item, and one with one dimension as a
single number for each. So a kernel is written once for one replica and for eight.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, overload, register_model

WIDTH = 8
_PAIR = ir.VectorType(ir.FloatType(), 2)


class _Vector(types.Type):
    def __init__(self, width: int) -> None:
        super().__init__(f"Vector{width}")
        self.width = width


_WIDE = _Vector(WIDTH)


def _machine_type(kind: _Vector) -> Any:
    return ir.FloatType() if kind.width == 1 else ir.VectorType(ir.FloatType(), kind.width)


@register_model(_Vector)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Vector) -> None:
        super().__init__(manager, kind, _machine_type(kind))


def _item_of(array: Any) -> _Vector:
    return _Vector(1) if array.ndim == 1 else _WIDE


def _address(context: Any, builder: Any, kind: Any, array: Any, at: Any, vector: Any = None) -> Any:
    """Of the number at this position, or of a vector that starts there."""
    pointer = builder.gep(context.make_array(kind)(context, builder, array).data, [at])
    return builder.bitcast(pointer, vector.as_pointer()) if vector else pointer


def _item_address(context: Any, builder: Any, kind: Any, array: Any, item: Any) -> Any:
    at = builder.mul(item, item.type(_item_of(kind).width))
    return _address(context, builder, kind, array, at, _machine_type(_item_of(kind)))


def _indices(context: Any, builder: Any, kind: Any, array: Any, at: Any) -> list[Any]:
    positions = (builder.add(at, at.type(lane)) for lane in range(WIDTH))
    return [builder.zext(builder.load(_address(context, builder, kind, array, i)), ir.IntType(64)) for i in positions]


def _vector(builder: Any, values: list[Any]) -> Any:
    vector = ir.Constant(_machine_type(_WIDE), ir.Undefined)
    for lane, value in enumerate(values):
        vector = builder.insert_element(vector, value, ir.IntType(32)(lane))
    return vector


def _widened(context: Any, builder: Any, value: Any, given: Any, wanted: _Vector) -> Any:
    """The value itself, or a plain number in every lane."""
    if given == wanted:
        return value
    number = context.cast(builder, value, given, types.float32)
    return number if wanted.width == 1 else _vector(builder, [number] * WIDTH)


@intrinsic
def get(_: Any, array: Any, item: Any) -> Any:
    """array[item]"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_item_address(context, builder, array, *args), align=4)

    return _item_of(array)(array, types.int64), emit


@intrinsic
def put(_: Any, array: Any, item: Any, value: Any) -> Any:
    """array[item] = value"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        stored = _widened(context, builder, args[2], value, _item_of(array))
        builder.store(stored, _item_address(context, builder, array, args[0], args[1]), align=4)

    return types.none(array, types.int64, value), emit


@intrinsic
def add(_: Any, array: Any, item: Any, value: Any) -> Any:
    """array[item] += value"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        pointer = _item_address(context, builder, array, args[0], args[1])
        builder.store(builder.fadd(builder.load(pointer, align=4), args[2], flags=["fast"]), pointer, align=4)

    return types.none(array, types.int64, _item_of(array)), emit


@intrinsic
def spread(_: Any, value: Any) -> Any:
    """The same number in every lane."""
    return _WIDE(types.float32), lambda context, builder, signature, args: _vector(builder, [args[0]] * WIDTH)


@intrinsic
def load(_: Any, array: Any, at: Any) -> Any:
    """array[at : at + 8]"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, array, *args, _machine_type(_WIDE)), align=4)

    return _WIDE(array, types.int64), emit


@intrinsic
def store(_: Any, array: Any, at: Any, value: Any) -> Any:
    """array[at : at + 8] = value"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        builder.store(args[2], _address(context, builder, array, args[0], args[1], _machine_type(_WIDE)), align=4)

    return types.none(array, types.int64, _WIDE), emit


@intrinsic
def gather(_: Any, array: Any, index: Any, at: Any) -> Any:
    """array[index[at : at + 8]]"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        places = _indices(context, builder, index, args[1], args[2])
        return _vector(builder, [builder.load(_address(context, builder, array, args[0], i)) for i in places])

    return _WIDE(array, index, types.int64), emit


@intrinsic
def add_pairs(_: Any, array: Any, index: Any, at: Any, first: Any, second: Any) -> Any:
    """With i = index[at + lane], lane by lane: array[2i] += first[lane] and array[2i + 1] += second[lane]."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        for lane, i in enumerate(_indices(context, builder, index, args[1], args[2])):
            pair = builder.shuffle_vector(args[3], args[4], ir.VectorType(ir.IntType(32), 2)([lane, WIDTH + lane]))
            target = _address(context, builder, array, args[0], builder.add(i, i), _PAIR)
            builder.store(builder.fadd(builder.load(target, align=4), pair), target, align=4)

    return types.none(array, index, types.int64, _WIDE, _WIDE), emit


@intrinsic
def floor(_: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        whole = ir.IntType(32) if value.width == 1 else ir.VectorType(ir.IntType(32), value.width)
        cut = builder.sitofp(builder.fptosi(args[0], whole), args[0].type)
        return builder.fsub(cut, builder.uitofp(builder.fcmp_ordered(">", cut, args[0]), args[0].type))

    return value(value), emit


def _operation(instruction: Callable[[Any, Any, Any], Any]) -> Any:
    """An operation on two values, of which one may be a plain number."""

    @intrinsic
    def apply(_: Any, left: Any, right: Any) -> Any:
        result = left if isinstance(left, _Vector) else right

        def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            first = _widened(context, builder, args[0], left, result)
            second = _widened(context, builder, args[1], right, result)
            return instruction(builder, first, second)

        return result(left, right), emit

    return apply


def _define(symbol: Any, name: str) -> None:
    apply = _operation(lambda builder, left, right: getattr(builder, name)(left, right, flags=["fast"]))

    @overload(symbol)
    def on_vectors(left: Any, right: Any) -> Any:
        def on_two(left: Any, right: Any) -> Any:
            return apply(left, right)

        return on_two if isinstance(left, _Vector) or isinstance(right, _Vector) else None


smaller = _operation(lambda builder, left, right: builder.select(builder.fcmp_ordered("<", left, right), left, right))
larger = _operation(lambda builder, left, right: builder.select(builder.fcmp_ordered(">", left, right), left, right))
_define(operator.add, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")
_define(operator.truediv, "fdiv")
