"""Block copies and comparisons for kernels. numba's slice assignment would allocate."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

_BYTES = ir.IntType(8).as_pointer()


def _alike(first: Any, second: Any) -> Any:
    return first.dtype == second.dtype and first.layout == second.layout == "C"


def _starts_and_size(context: Any, builder: Any, signature: Any, arguments: Any) -> list[Any]:
    """Where two arrays start, and the bytes in the second."""
    first, second = (
        context.make_array(kind)(context, builder, value)
        for kind, value in zip(signature.args, arguments, strict=True)
    )
    item = context.get_abi_sizeof(context.get_data_type(signature.args[1].dtype))
    size = builder.mul(second.nitems, second.nitems.type(item))
    return [builder.bitcast(first.data, _BYTES), builder.bitcast(second.data, _BYTES), size]


def _copy(_: Any, target: Any, source: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        cgutils.raw_memmove(builder, *_starts_and_size(context, builder, signature, arguments), 1)
        return context.get_dummy_value()

    return (types.none(target, source), generate) if _alike(target, source) else None


def _same(_: Any, first: Any, second: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        shape = ir.FunctionType(ir.IntType(32), [_BYTES, _BYTES, cgutils.intp_t])
        memcmp = cgutils.get_or_insert_function(builder.module, shape, "memcmp")
        order = builder.call(memcmp, _starts_and_size(context, builder, signature, arguments))
        return builder.icmp_signed("==", order, order.type(0))

    return (types.boolean(first, second), generate) if _alike(first, second) else None


# copy(target, source) puts all of the source at the target's start. They may overlap.
copy: Callable[[Any, Any], None] = intrinsic(_copy)
# same(first, second) tells whether the first starts with all of the second.
same: Callable[[Any, Any], bool] = intrinsic(_same)
