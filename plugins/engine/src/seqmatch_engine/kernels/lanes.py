"""Eight single-precision numbers as one value, for use inside kernels.

A worker has too few edges for LLVM to vectorise a loop over them, so the message kernel takes eight workers at once.
These are LLVM's portable vectors: it picks the instructions that the processor has.
"""

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, overload, register_model

WIDTH = 8
_FLOATS = ir.VectorType(ir.FloatType(), WIDTH)
_PAIR = ir.VectorType(ir.FloatType(), 2)


class _LanesType(types.Type):
    pass


_LANES = _LanesType("Lanes")


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _FLOATS)


def _address(context: Any, builder: Any, kind: Any, array: Any, at: Any, vector: Any = None) -> Any:
    pointer = builder.gep(context.make_array(kind)(context, builder, array).data, [at])
    return builder.bitcast(pointer, vector.as_pointer()) if vector else pointer


def _indices(context: Any, builder: Any, kind: Any, array: Any, at: Any) -> list[Any]:
    positions = (builder.add(at, at.type(lane)) for lane in range(WIDTH))
    return [builder.zext(builder.load(_address(context, builder, kind, array, i)), ir.IntType(64)) for i in positions]


def _vector(builder: Any, values: list[Any]) -> Any:
    vector = ir.Constant(_FLOATS, ir.Undefined)
    for lane, value in enumerate(values):
        vector = builder.insert_element(vector, value, ir.IntType(32)(lane))
    return vector


@intrinsic
def spread(_: Any, value: Any) -> Any:
    """The same number in every lane."""
    return _LANES(types.float32), lambda context, builder, signature, args: _vector(builder, [args[0]] * WIDTH)


@intrinsic
def load(_: Any, array: Any, at: Any) -> Any:
    """array[at : at + 8]"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, array, *args, _FLOATS), align=4)

    return _LANES(array, types.int64), emit


@intrinsic
def store(_: Any, array: Any, at: Any, value: Any) -> Any:
    """array[at : at + 8] = value"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        builder.store(args[2], _address(context, builder, array, args[0], args[1], _FLOATS), align=4)

    return types.none(array, types.int64, _LANES), emit


@intrinsic
def gather(_: Any, array: Any, index: Any, at: Any) -> Any:
    """array[index[at : at + 8]]"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        places = _indices(context, builder, index, args[1], args[2])
        return _vector(builder, [builder.load(_address(context, builder, array, args[0], i)) for i in places])

    return _LANES(array, index, types.int64), emit


@intrinsic
def add_pairs(_: Any, array: Any, index: Any, at: Any, first: Any, second: Any) -> Any:
    """With i = index[at + lane], lane by lane: array[2i] += first[lane] and array[2i + 1] += second[lane]."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        for lane, i in enumerate(_indices(context, builder, index, args[1], args[2])):
            pair = builder.shuffle_vector(args[3], args[4], ir.VectorType(ir.IntType(32), 2)([lane, WIDTH + lane]))
            target = _address(context, builder, array, args[0], builder.add(i, i), _PAIR)
            builder.store(builder.fadd(builder.load(target, align=4), pair), target, align=4)

    return types.none(array, index, types.int64, _LANES, _LANES), emit


def _define(symbol: Any, instruction: str) -> None:
    @intrinsic
    def apply(_: Any, a: Any, b: Any) -> Any:
        return _LANES(a, b), lambda context, builder, signature, args: getattr(builder, instruction)(
            *args, flags=["fast"]
        )

    @overload(symbol)
    def on_lanes(a: Any, b: Any) -> Any:
        def on_two(a: Any, b: Any) -> Any:
            return apply(a, b)

        return on_two if a == b == _LANES else None


for _symbol, _instruction in [
    (operator.add, "fadd"),
    (operator.sub, "fsub"),
    (operator.mul, "fmul"),
    (operator.truediv, "fdiv"),
]:
    _define(_symbol, _instruction)
