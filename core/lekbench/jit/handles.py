"""A tuple and a Python function, as one pointer that compiled code passes around for nothing.

The tuple itself would cost a count of references for each of its arrays, at each use. numba's own
way back to Python, `objmode`, compiles again in each process.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numba
from numba import types
from numba.core import cgutils
from numba.extending import NativeValue, intrinsic, models, register_model, typeof_impl, unbox


class Handle(NamedTuple):
    """It is valid during the call from Python that is given it."""

    value: tuple[Any, ...]
    callback: Callable[[], bool]


class HandleType(types.Type):  # type: ignore[misc]
    def __init__(self, value: Any) -> None:
        self.types = value, types.pyobject
        super().__init__(f"Handle({value})")

    @property
    def key(self) -> Any:
        return self.types


def _unbox(handle: HandleType, given: Any, caller: Any) -> Any:
    # Without the runtime the arrays are only borrowed, so that there is nothing to release.
    python = caller.context.subtarget(enable_nrt=False).get_python_api(caller.builder)
    value = python.to_native_value(handle.types[0], python.tuple_getitem(given, 0))
    both = cgutils.make_anonymous_struct(
        caller.builder, [value.value, python.tuple_getitem(given, 1)]
    )
    address = caller.builder.bitcast(
        cgutils.alloca_once_value(caller.builder, both), cgutils.voidptr_t
    )
    return NativeValue(address, is_error=value.is_error, cleanup=value.cleanup)


def _field(context: Any, builder: Any, handle: HandleType, address: Any, index: int) -> Any:
    both = context.get_value_type(types.Tuple(handle.types))
    return builder.extract_value(builder.load(builder.bitcast(address, both.as_pointer())), index)


def _value_of(_: Any, handle: HandleType) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return _field(context, builder, handle, arguments[0], 0)

    return handle.types[0](handle), generate


def _call_back(_: Any, handle: HandleType) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        python = context.get_python_api(builder)
        lock = python.gil_ensure()
        answer = python.call_function_objargs(_field(context, builder, handle, arguments[0], 1), ())
        with cgutils.if_unlikely(builder, cgutils.is_null(builder, answer)):
            python.gil_release(lock)
            context.call_conv.return_exc(builder)
        truth = python.object_istrue(answer)
        python.decref(answer)
        python.gil_release(lock)
        return cgutils.is_not_null(builder, truth)

    return types.boolean(handle), generate


typeof_impl.register(Handle)(lambda handle, _: HandleType(numba.typeof(handle.value)))
register_model(HandleType)(models.OpaqueModel)
unbox(HandleType)(_unbox)

value_of: Callable[[Any], Any] = intrinsic(_value_of)
call_back: Callable[[Any], bool] = intrinsic(_call_back)
