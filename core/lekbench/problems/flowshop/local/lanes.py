"""Sixteen numbers that a kernel works on at once.

They are LLVM's own vectors, which it maps to whatever the CPU has, with the same results on each.
Arrays are contiguous, and are indexed as if they were flat. Whole numbers are unsigned.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, register_model

LANES = 16


class _Lanes(types.Type):  # type: ignore[misc]
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Lanes({dtype})")


@register_model(_Lanes)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, lanes: _Lanes) -> None:
        number = manager.lookup(lanes.dtype).get_value_type()
        super().__init__(manager, lanes, ir.VectorType(number, LANES))


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, arguments[0])
    return builder.gep(array.data, [arguments[1]])


def _load(_: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        vector = context.get_value_type(signature.return_type)
        address = _address(context, builder, signature, arguments)
        return builder.load(builder.bitcast(address, vector.as_pointer()), align=1)

    return _Lanes(array.dtype)(array, types.int64), generate


def _store(_: Any, array: Any, index: Any, lanes: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address, vector = _address(context, builder, signature, arguments), arguments[2]
        builder.store(vector, builder.bitcast(address, vector.type.as_pointer()), align=1)
        return context.get_dummy_value()

    return types.none(array, types.int64, _Lanes(array.dtype)), generate


def _everywhere(builder: Any, number: Any) -> Any:
    vector, index = ir.VectorType(number.type, LANES)(None), ir.IntType(32)
    first = builder.insert_element(vector, number, index(0))
    return builder.shuffle_vector(first, first, ir.VectorType(index, LANES)(None))


def _spread(_: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _everywhere(builder, builder.load(_address(context, builder, signature, arguments)))

    return _Lanes(array.dtype)(array, types.int64), generate


def _constant(_: Any, array: Any, number: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return _everywhere(builder, arguments[1])

    return _Lanes(array.dtype)(array, array.dtype), generate


def _arithmetic(whole: str, real: str) -> Any:
    def operation(_: Any, one: Any, other: Any) -> Any:
        name = real if isinstance(one.dtype, types.Float) else whole
        return one(one, one), lambda _c, builder, _s, pair: getattr(builder, name)(*pair)

    operation.__name__ = real
    return intrinsic(operation)


def _if_less(_: Any, one: Any, other: Any, chosen: Any, otherwise: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        real = isinstance(one.dtype, types.Float)
        compare = builder.fcmp_ordered if real else builder.icmp_unsigned
        return builder.select(compare("<", *arguments[:2]), *arguments[2:])

    return one(one, one, one, one), generate


def _higher(_: Any, one: Any, other: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, pair: Any) -> Any:
        return _if_less(None, one, one, one, one)[1](
            context, builder, signature, (*pair, *pair[::-1])
        )

    return one(one, one), generate


load: Callable[[Any, int], Any] = intrinsic(_load)
store: Callable[[Any, int, Any], None] = intrinsic(_store)
# spread(array, index) has that one entry in every lane, and constant(array, number) has a number
# of the array's type.
spread: Callable[[Any, int], Any] = intrinsic(_spread)
constant: Callable[[Any, float], Any] = intrinsic(_constant)
plus: Callable[[Any, Any], Any] = _arithmetic("add", "fadd")
minus: Callable[[Any, Any], Any] = _arithmetic("sub", "fsub")
product: Callable[[Any, Any], Any] = _arithmetic("mul", "fmul")
higher: Callable[[Any, Any], Any] = intrinsic(_higher)
# if_less(one, other, chosen, otherwise)
if_less: Callable[[Any, Any, Any, Any], Any] = intrinsic(_if_less)
