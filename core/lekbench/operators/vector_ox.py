"""OX in AVX2 instructions. Its children are those of the portable OX.

1. Flag the genes of the kept slice, and pack the flags into a set of bits.
2. Look the second parent's genes up in that set, 32 at a time, and list the missing ones.
3. Blend the child from that list and the first parent.

Only the flagging has a length that depends on the cuts, so hardly a branch is mispredicted.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

LEAST_GENES, MOST_GENES = 32, 1024

_BYTE, _GENE, _MASK, _INDEX = (ir.IntType(bits) for bits in (8, 16, 32, 64))
_BYTES_16, _BYTES_32 = ir.VectorType(_BYTE, 16), ir.VectorType(_BYTE, 32)
_GENES_16, _GENES_32 = ir.VectorType(_GENE, 16), ir.VectorType(_GENE, 32)


def _packing_orders() -> bytearray:
    """For each mask of 8 genes, the order of their 16 bytes that puts the chosen genes first."""
    rows = ([byte for byte in range(16) if mask >> byte // 2 & 1] for mask in range(256))
    return bytearray(b"".join(bytes(row).ljust(16, b"\0") for row in rows))


class _Writer:
    """Writes the steps in LLVM's terms. Their scratch lies on the stack."""

    def __init__(self, builder: Any, size: Any, start: Any, end: Any) -> None:
        self.code, self.size, self.start, self.end = builder, size, start, end

    def kept_set(self, first: Any) -> Any:
        code = self.code
        flags, bits = self._stack(_BYTE, MOST_GENES), self._stack(_BYTE, MOST_GENES // 8)
        with self._range(_INDEX(0), self.size, 32) as gene:
            self._store(_BYTES_32(0), flags, gene)
        with self._range(self.start, self.end, 1) as place:
            self._store(_BYTE(-1), flags, code.zext(self._load(_GENE, first, place), _INDEX))
        with self._range(_INDEX(0), self.size, 32) as gene:
            flagged = code.icmp_signed("<", self._load(_BYTES_32, flags, gene), _BYTES_32(0))
            self._store(code.bitcast(flagged, _MASK), bits, code.lshr(gene, _INDEX(3)))
        return bits

    def missing_genes(self, second: Any, kept: Any) -> Any:
        """Those that the slice lacks, in `second`'s order from the slice's end on."""
        code, twice = self.code, self._stack(_GENE, 2 * MOST_GENES + 32)
        with self._blocks_of_16() as place:
            self._store(genes := self._load(_GENES_16, second, place), twice, place)
            self._store(genes, twice, code.add(place, self.size))
        self._store(_GENES_32(0), twice, code.add(self.size, self.size))
        # Step 3 reads up to a genome's length on either side, in lanes that it then drops.
        listed = code.gep(self._stack(_GENE, 3 * MOST_GENES + 32), [_INDEX(MOST_GENES)])
        name = code.module.get_unique_name("packing_orders")
        orders = cgutils.global_constant(code, name, cgutils.make_bytearray(_packing_orders()))
        orders = code.bitcast(orders, _BYTES_16.as_pointer())
        count = cgutils.alloca_once_value(code, _INDEX(0))
        with self._range(self.end, code.add(self.end, self.size), 32) as place:
            missing = code.zext(self._missing(self._load(_GENES_32, twice, place), kept), _INDEX)
            for lane in map(_INDEX, range(0, 32, 8)):
                mask = code.and_(code.lshr(missing, lane), _INDEX(255))
                genes = self._load(_BYTES_16, twice, code.add(place, lane))
                packed = self._shuffle(genes, self._load(_BYTES_16, orders, mask))
                self._store(packed, listed, code.load(count))
                code.store(code.add(code.load(count), code.ctpop(mask)), count)
        return listed

    def blend(self, first: Any, listed: Any, child: Any) -> None:
        code = self.code
        with self._blocks_of_16() as place:
            places = code.add(self._in_all_lanes(place), _GENES_16(list(range(16))))
            before = code.icmp_signed("<", places, self._in_all_lanes(self.start))
            inside = code.icmp_signed("<", places, self._in_all_lanes(self.end))
            past_end = code.sub(place, self.end)
            tail = self._load(_GENES_16, listed, past_end)
            head = self._load(_GENES_16, listed, code.add(past_end, self.size))
            rest = code.select(inside, self._load(_GENES_16, first, place), tail)
            self._store(code.select(before, head, rest), child, place)

    def _missing(self, genes: Any, kept: Any) -> Any:
        """One bit for each of 32 genes. A shuffle looks them up in 16 bytes of the set."""
        code = self.code
        byte = code.trunc(code.lshr(genes, _GENES_32(3)), _BYTES_32)
        bit = code.trunc(code.and_(genes, _GENES_32(7)), _BYTES_32)
        found = cgutils.alloca_once_value(code, _BYTES_32(0))
        with self._range(_INDEX(0), self.size, 128) as lowest:
            offset = code.lshr(lowest, _INDEX(3))
            part = self._load(_BYTES_16, kept, offset)
            part = code.shuffle_vector(part, part, ir.VectorType(_MASK, 32)([*range(16)] * 2))
            within = code.sub(byte, self._in_all_lanes(offset, _BYTES_32))
            # That sets the top bit for a gene outside this part, for which a shuffle gives 0.
            within = self._call("llvm.uadd.sat.v32i8", within, _BYTES_32(0x70))
            code.store(code.or_(code.load(found), self._shuffle(part, within)), found)
        powers = _BYTES_32([1 << lane % 8 for lane in range(32)])
        is_kept = code.and_(code.load(found), self._shuffle(powers, bit))
        return code.bitcast(code.icmp_signed("==", is_kept, _BYTES_32(0)), _MASK)

    def _shuffle(self, table: Any, order: Any) -> Any:
        name = "avx2.pshuf.b" if table.type == _BYTES_32 else "ssse3.pshuf.b.128"
        return self._call(f"llvm.x86.{name}", table, order)

    def _call(self, name: str, *vectors: Any) -> Any:
        shape = ir.FunctionType(vectors[0].type, [vector.type for vector in vectors])
        function = cgutils.get_or_insert_function(self.code.module, shape, name)
        return self.code.call(function, vectors)

    def _in_all_lanes(self, index: Any, kind: Any = _GENES_16) -> Any:
        one = self.code.insert_element(kind(0), self.code.trunc(index, kind.element), _MASK(0))
        return self.code.shuffle_vector(one, one, ir.VectorType(_MASK, kind.count)(0))

    def _stack(self, kind: Any, count: int) -> Any:
        room = cgutils.alloca_once(self.code, kind, size=count)
        room.align = 32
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
        hidden = self.code.asm(ir.FunctionType(_INDEX, [_INDEX]), "", "=r,0", [_INDEX(step)], False)
        with cgutils.for_range_slice(self.code, start, stop, hidden) as (index, _):
            yield index

    @contextmanager
    def _blocks_of_16(self) -> Iterator[Any]:
        """The last block overlaps the one before it, so as to end where the genome does."""
        last = self.code.sub(self.size, _INDEX(16))
        with self._range(_INDEX(0), self.size, 16) as place:
            yield self.code.select(self.code.icmp_signed("<", place, last), place, last)


def _vector_ox(_: Any, first: Any, second: Any, child: Any, start: Any, end: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        features = context.codegen().magic_tuple()[2].split(",")
        kinds = first, second, child
        if "+avx2" not in features or any(
            (a.dtype, a.layout) != (types.uint16, "C") for a in kinds
        ):
            return cgutils.false_bit
        kept, ordering, made = (
            context.make_array(kind)(context, builder, array)
            for kind, array in zip(kinds, arguments, strict=False)
        )
        above_least = builder.sub(made.nitems, _INDEX(LEAST_GENES))
        fits = builder.icmp_unsigned("<=", above_least, _INDEX(MOST_GENES - LEAST_GENES))
        with builder.if_then(fits):
            writer = _Writer(builder, made.nitems, *arguments[3:])
            listed = writer.missing_genes(ordering.data, writer.kept_set(kept.data))
            writer.blend(kept.data, listed, made.data)
        return fits

    return types.boolean(first, second, child, types.int64, types.int64), generate


# vector_ox(first, second, child, start, end) makes the child that keeps first[start:end]. It gives
# False and does nothing on another CPU, or on genomes of another size or type.
vector_ox: Callable[[Any, Any, Any, int, int], bool] = intrinsic(_vector_ox)
