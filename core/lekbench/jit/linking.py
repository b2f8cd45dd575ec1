"""Compiling a kernel and all that it calls as one program.

Left to itself, numba optimises each function and turns it into machine code, and does both again
for each caller into which it is linked. That is half of its time. Here a function that is called
from compiled code is a part: it stays as LLVM's input until an entry links it.
"""

from collections.abc import Callable
from functools import cached_property
from types import SimpleNamespace
from typing import Any

import numba
from numba.core import codegen, compiler
from numba.core.registry import CPUDispatcher
from numba.core.types.misc import unliteral

from lekbench.jit.passes import KernelCompiler

# Without numba's runtime a kernel can neither allocate nor count references.
OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


class _Unoptimised(codegen.JITCodeLibrary):  # type: ignore[misc]
    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout


class _PartLibrary(_Unoptimised):
    # With no machine code there is no address at which to store Python's side of the function.
    codegen = SimpleNamespace(set_env=lambda *_: None)

    def _optimize_final_module(self) -> None:
        # Or numba would do this to a copy of the module.
        for function in self._final_module.functions:
            if not function.is_declaration and function.linkage.name == "external":
                function.linkage = "linkonce_odr"

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _EntryLibrary(_Unoptimised):
    def _optimize_final_module(self) -> None:
        _hide_callees(self._final_module)
        passes, builder = self._codegen._module_pass_manager()
        passes.run(self._final_module, builder)


class _UserLibrary(codegen.JITCodeLibrary):  # type: ignore[misc]
    """Optimised in numba's own way, which removes counts of references."""

    def _optimize_final_module(self) -> None:
        _hide_callees(self._final_module)
        super()._optimize_final_module()


def _hide_callees(module: Any) -> None:
    """Then LLVM may drop unused arguments, and no other program's namesake can take their place."""
    for function in module.functions:
        if function.linkage.name == "linkonce_odr" and function.name.startswith("_Z"):
            # An internal symbol would still be found by name, after LLVM changed its arguments.
            function.linkage = "private"


def _pipeline(base: Any, library_class: type) -> type:
    class Pipeline(base):  # type: ignore[misc]
        def compile_extra(self, function: Any) -> Any:
            self.state.library = library_class(self.state.targetctx.codegen(), function.__name__)
            self.state.library.enable_object_caching()
            return super().compile_extra(function)

    return Pipeline


_PART, _ENTRY = _pipeline(KernelCompiler, _PartLibrary), _pipeline(KernelCompiler, _EntryLibrary)
_USER = _pipeline(compiler.Compiler, _UserLibrary)


def entry(function: Callable[..., Any]) -> Any:
    """A dispatcher that Python calls."""
    return numba.njit(pipeline_class=_ENTRY, **OPTIONS)(function)


def user_entry(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    return numba.jit(pipeline_class=_USER, **options | {"no_cfunc_wrapper": True})(function)


class Part(CPUDispatcher):  # type: ignore[misc]
    """A function that compiled code calls. A call from Python compiles an entry for it."""

    def __init__(self, function: Callable[..., Any], *, inline: bool) -> None:
        options = {"nopython": True, "no_cpython_wrapper": True, "forceinline": inline}
        super().__init__(function, targetoptions=OPTIONS | options, pipeline_class=_PART)

    def get_call_template(self, args: Any, kws: Any) -> Any:
        # Each constant is a type of its own, for which numba would compile the function again.
        return super().get_call_template([unliteral(type_) for type_ in args], kws)

    def __call__(self, *arguments: Any) -> Any:
        return self._entry(*arguments)

    @cached_property
    def _entry(self) -> Any:
        return entry(self.py_func)
