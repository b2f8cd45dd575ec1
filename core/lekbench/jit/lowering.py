"""Shorter LLVM code for what kernels do most. It optimises to the same, in less time.

numba copies an array's description to the stack before each use, and clears every variable after
its last. That is half of all that LLVM has to read.
"""

import operator
from typing import Any

from numba.core import cgutils, lowering, types
from numba.core.types.containers import BaseTuple
from numba.np.arrayobj import load_item, store_item

_NUMBERS = types.integer_domain | types.real_domain
_ARITHMETIC = {
    *(operator.add, operator.iadd, operator.sub, operator.isub, operator.mul, operator.imul),
    *(operator.and_, operator.or_, operator.xor, operator.lshift, operator.rshift),
    *(operator.lt, operator.le, operator.gt, operator.ge, operator.eq, operator.ne),
}


class KernelLower(lowering.Lower):  # type: ignore[misc]
    def delvar(self, name: str) -> None:
        """A kernel counts no references."""

    def lower_getitem(self, resty: Any, expr: Any, value: Any, index: Any, signature: Any) -> Any:
        if (address := self._address(value, index)) is None:
            return super().lower_getitem(resty, expr, value, index, signature)
        array_type = self.typeof(value.name)
        item = load_item(self.context, self.builder, array_type, address)
        return self.context.cast(self.builder, item, array_type.dtype, resty)

    def lower_setitem(self, target: Any, index: Any, value: Any, signature: Any) -> Any:
        if (address := self._address(target, index)) is None:
            return super().lower_setitem(target, index, value, signature)
        array_type = self.typeof(target.name)
        item = self._cast_var(value, array_type.dtype)
        return store_item(self.context, self.builder, array_type, item, address)

    def lower_binop(self, resty: Any, expr: Any, op: Any) -> Any:
        """numba would first seek a version for constants, and then infer the types again."""
        signature = self.fndesc.calltypes[expr]
        if op not in _ARITHMETIC or any(kind not in _NUMBERS for kind in signature.args):
            return super().lower_binop(resty, expr, op)
        operands = list(map(self._cast_var, (expr.lhs, expr.rhs), signature.args))
        result = self.context.get_function(op, signature)(self.builder, operands)
        return self.context.cast(self.builder, result, signature.return_type, resty)

    def lower_call(self, resty: Any, expr: Any) -> Any:
        if getattr(self.typeof(expr.func.name), "typing_key", None) is len and expr.args:
            kind = self.typeof(expr.args[0].name)
            if isinstance(kind, types.Array) and kind.ndim:
                shape = self._field(expr.args[0], "shape")
                length = self.builder.extract_value(shape, 0)
                return self.context.cast(self.builder, length, types.intp, resty)
        return super().lower_call(resty, expr)

    def _field(self, array: Any, name: str) -> Any:
        model = self.context.data_model_manager[self.typeof(array.name)]
        return model.get(self.builder, self.loadvar(array.name), name)

    def _address(self, array: Any, index: Any) -> Any:
        """That of one number in a contiguous array, or None for any other kind of indexing."""
        array_type, index_type = self.typeof(array.name), self.typeof(index.name)
        is_tuple = isinstance(index_type, BaseTuple)
        kinds = list(index_type) if is_tuple else [index_type]
        if not (
            isinstance(array_type, types.Array)
            and isinstance(array_type.dtype, types.Number | types.Boolean)
            and (array_type.layout, array_type.ndim) == ("C", len(kinds))
            and all(isinstance(kind, types.Integer) for kind in kinds)
            and not self.context.enable_boundscheck
        ):
            return None
        code, given, offset = self.builder, self.loadvar(index.name), None
        places = cgutils.unpack_tuple(code, given) if is_tuple else [given]
        sizes = cgutils.unpack_tuple(code, self._field(array, "shape"))
        for place, kind, size in zip(places, kinds, sizes, strict=True):
            place = self.context.cast(code, place, kind, types.intp)
            if kind.signed:
                place = code.select(cgutils.is_neg_int(code, place), code.add(place, size), place)
            offset = place if offset is None else code.add(code.mul(offset, size), place)
        return code.gep(self._field(array, "data"), [offset])
