"""numba's passes for our own kernels, less the work that such plain code does not need."""

import operator
from collections.abc import Callable
from typing import Any

from numba.core import compiler, compiler_machinery, ir, typed_passes, types, untyped_passes
from numba.core.ir_utils import get_definition, guard
from numba.core.types.misc import unliteral
from numba.extending import intrinsic

from lekbench.jit.lowering import KernelLower

# These serve `with`, closures and array expressions, and no kernel has any.
_NEEDLESS = (
    untyped_passes.WithLifting,
    untyped_passes.InlineClosureLikes,
    untyped_passes.MakeFunctionToJitFunction,
    typed_passes.NopythonRewrites,
)
_DEFAULT_FLAGS = compiler.Flags().values()


class _Flags(compiler.Flags):  # type: ignore[misc]
    """numba hashes and compares these for each overload that it tries, option by option."""

    __slots__ = ()

    def values(self) -> Any:
        return _DEFAULT_FLAGS | self._values

    def __hash__(self) -> int:
        return 0  # numba's own is constant too: it hashes the options' names.


def _extreme(beats: Callable[[Any, Any], Any]) -> Any:
    def of_two(typing: Any, first: Any, second: Any) -> Any:
        common = typing.unify_types(unliteral(first), unliteral(second))

        def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
            compare = context.get_function(beats, types.boolean(common, common))
            return builder.select(compare(builder, arguments[::-1]), *arguments[::-1])

        return common(common, common), generate

    return intrinsic(of_two)


_EXTREMES = {"min": _extreme(operator.lt), "max": _extreme(operator.gt)}


@compiler_machinery.register_pass(mutates_CFG=False, analysis_only=False)
class _PlainExtremes(compiler_machinery.FunctionPass):  # type: ignore[misc]
    """Makes `min` and `max` of two numbers one instruction. numba would compile a function."""

    _name = "lekbench_plain_extremes"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        for block in state.func_ir.blocks.values():
            for call in block.find_exprs("call"):
                callee = guard(get_definition, state.func_ir, call.func)
                is_plain = isinstance(callee, ir.Global) and len(call.args) == 2
                if is_plain and (callee.value is min or callee.value is max):
                    callee.name, callee.value = f"{callee.name}_of_two", _EXTREMES[callee.name]
        return True


@compiler_machinery.register_pass(mutates_CFG=True, analysis_only=False)
class _KernelLowering(typed_passes.NativeLowering):  # type: ignore[misc]
    _name = "lekbench_lowering"
    lowering_class = KernelLower


class KernelCompiler(compiler.Compiler):  # type: ignore[misc]
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.state.flags = _Flags(self.state.flags)

    def define_pipelines(self) -> Any:
        (manager,) = super().define_pipelines()
        manager.passes = [
            (_KernelLowering if step is typed_passes.NativeLowering else step, title)
            for step, title in manager.passes
            if step not in _NEEDLESS
        ]
        manager.add_pass_after(_PlainExtremes, untyped_passes.InlineInlinables)
        manager.finalize()
        return [manager]
