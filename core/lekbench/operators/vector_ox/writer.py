"""What the vector paths of OX share: writing LLVM code for one child, and flagging its slice."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from llvmlite import ir
from numba.core import cgutils

LEAST_GENES, MOST_GENES = 32, 1024

BYTE, GENE, MASK, INDEX = (ir.IntType(bits) for bits in (8, 16, 32, 64))
GENES_32 = ir.VectorType(GENE, 32)


class Writer:
    """Writes the steps in LLVM's terms. Their scratch lies on the stack."""

    def __init__(self, builder: Any, size: Any, start: Any, end: Any) -> None:
        self.code, self.size, self.start, self.end = builder, size, start, end

    def cross(self, first: Any, second: Any, child: Any) -> None:
        raise NotImplementedError

    @contextmanager
    def _kept_masks(self, first: Any, width: int) -> Iterator[tuple[Any, Any]]:
        """A loop over the genes, so many at a time: the lowest, and a bit for each that is kept."""
        code, flags, block = self.code, self._stack(BYTE, MOST_GENES), ir.VectorType(BYTE, width)
        with self._range(INDEX(0), self.size, width) as gene:
            self._store(block(0), flags, gene)
        with self._range(self.start, self.end, 1) as place:
            self._store(BYTE(-1), flags, code.zext(self._load(GENE, first, place), INDEX))
        with self._range(INDEX(0), self.size, width) as gene:
            flagged = code.icmp_signed("<", self._load(block, flags, gene), block(0))
            yield gene, code.bitcast(flagged, ir.IntType(width))

    def _call(self, name: str, *vectors: Any, gives: Any = None) -> Any:
        shape = ir.FunctionType(gives or vectors[0].type, [vector.type for vector in vectors])
        function = cgutils.get_or_insert_function(self.code.module, shape, name)
        return self.code.call(function, vectors)

    def _in_all_lanes(self, index: Any, kind: Any) -> Any:
        one = self.code.insert_element(kind(0), self.code.trunc(index, kind.element), MASK(0))
        return self.code.shuffle_vector(one, one, ir.VectorType(MASK, kind.count)(0))

    def _within(self, place: Any, last: Any) -> Any:
        return self.code.select(self.code.icmp_signed("<", place, last), place, last)

    def _stack(self, kind: Any, count: int) -> Any:
        room = cgutils.alloca_once(self.code, kind, size=count)
        room.align = 64
        return room

    def _address(self, kind: Any, array: Any, index: Any) -> Any:
        return self.code.bitcast(self.code.gep(array, [index]), kind.as_pointer())

    def _load(self, kind: Any, array: Any, index: Any) -> Any:
        return self.code.load(self._address(kind, array, index), align=1)

    def _store(self, value: Any, array: Any, index: Any) -> None:
        self.code.store(value, self._address(value.type, array, index), align=1)

    @contextmanager
    def _range(self, start: Any, stop: Any, step: int) -> Iterator[Any]:
        # The step is hidden from LLVM, which would take long to unroll these short loops.
        hidden = self.code.asm(ir.FunctionType(INDEX, [INDEX]), "", "=r,0", [INDEX(step)], False)
        with cgutils.for_range_slice(self.code, start, stop, hidden) as (index, _):
            yield index
