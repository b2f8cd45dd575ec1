"""What kernels need from the code generator, and Python cannot say."""

from collections.abc import Callable
from typing import Any, cast

import numba
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from lekbench.jit.compiling import Function
from lekbench.jit.linking import OPTIONS

LANES = 128


def macro(function: Function) -> Function:
    """A kernel of a line or two that numba pastes into callers, which saves compiling it alone."""
    return cast(Function, numba.njit(inline="always", **OPTIONS)(function))


def _opaque(_: Any, value: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        kind = arguments[0].type
        return builder.asm(ir.FunctionType(kind, [kind]), "", "=r,0", arguments, False)

    return value(value), generate


def _choose(_: Any, condition: Any, chosen: Any, other: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        choice = builder.select(*arguments)
        choice.set_metadata("unpredictable", builder.module.add_metadata([]))
        return choice

    return chosen(condition, chosen, chosen), generate


def _trailing_zeros(_: Any, word: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.IntType(1)(0))

    return word(word), generate


def _count_lower(_: Any, values: Any, block: Any, counts: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        values, block, counts = (
            context.make_array(kind)(context, builder, array)
            for kind, array in zip(signature.args, arguments, strict=True)
        )
        vector, index = ir.VectorType(ir.IntType(16), LANES), ir.IntType(32)
        lanes = builder.load(builder.bitcast(block.data, vector.as_pointer()), align=2)
        total = cgutils.alloca_once_value(builder, vector(None))
        with cgutils.for_range(builder, values.nitems) as loop:
            value = builder.load(builder.gep(values.data, [loop.index]))
            first = builder.insert_element(vector(None), value, index(0))
            everywhere = builder.shuffle_vector(first, first, ir.VectorType(index, LANES)(None))
            lower = builder.zext(builder.icmp_signed("<", everywhere, lanes), vector)
            builder.store(builder.add(builder.load(total), lower), total)
        target = builder.bitcast(counts.data, vector.as_pointer())
        builder.store(builder.load(total), target, align=2)
        return context.get_dummy_value()

    return types.none(values, block, counts), generate


# opaque(whole_number) is the number, hidden from the optimiser at no cost. It keeps LLVM from
# rewriting a choice as a branch, or table look-ups as slower vector code.
opaque: Callable[[Any], Any] = intrinsic(_opaque)
# choose(condition, chosen, other) never branches, if one of its values is opaque.
choose: Callable[[Any, Any, Any], Any] = intrinsic(_choose)
trailing_zeros: Callable[[Any], Any] = intrinsic(_trailing_zeros)
# count_lower(values, block, counts) sets counts[k] to the number of values below block[k], for the
# first LANES entries, in vector registers. All three are contiguous arrays of 16 bits.
count_lower: Callable[[Any, Any, Any], None] = intrinsic(_count_lower)
