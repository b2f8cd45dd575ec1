"""What kernels need from the code generator, and Python cannot say."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba.extending import intrinsic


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


# opaque(whole_number) is the number, hidden from the optimiser at no cost. It keeps LLVM from
# rewriting a choice as a branch, or table look-ups as slower vector code.
opaque: Callable[[Any], Any] = intrinsic(_opaque)
# choose(condition, chosen, other) never branches, if one of its values is opaque.
choose: Callable[[Any, Any, Any], Any] = intrinsic(_choose)
trailing_zeros: Callable[[Any], Any] = intrinsic(_trailing_zeros)
