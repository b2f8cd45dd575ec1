"""OX in AVX2 instructions.

1. Flag the genes of the kept slice, and pack the flags into a set of bits.
2. Look the second parent's genes up in that set, 32 at a time, and list the missing ones.
3. Blend the child from that list and the first parent.

Only the flagging has a length that depends on the cuts, so hardly a branch is mispredicted.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from llvmlite import ir
from numba.core import cgutils

from lekbench.operators.vector_ox.writer import (
    BYTE,
    GENE,
    GENES_32,
    INDEX,
    MASK,
    MOST_GENES,
    Writer,
)

_BYTES_16, _BYTES_32 = ir.VectorType(BYTE, 16), ir.VectorType(BYTE, 32)
_GENES_16 = ir.VectorType(GENE, 16)


def _packing_orders() -> bytearray:
    """For each mask of 8 genes, the order of their 16 bytes that puts the chosen genes first."""
    rows = ([byte for byte in range(16) if mask >> byte // 2 & 1] for mask in range(256))
    return bytearray(b"".join(bytes(row).ljust(16, b"\0") for row in rows))


class Avx2(Writer):
    def cross(self, first: Any, second: Any, child: Any) -> None:
        kept = self._stack(BYTE, MOST_GENES // 8)
        with self._kept_masks(first, 32) as (gene, mask):
            self._store(mask, kept, self.code.lshr(gene, INDEX(3)))
        self._blend(first, self._missing_genes(second, kept), child)

    def _missing_genes(self, second: Any, kept: Any) -> Any:
        """Those that the slice lacks, in `second`'s order from the slice's end on."""
        code, twice = self.code, self._stack(GENE, 2 * MOST_GENES + 32)
        with self._blocks_of_16() as place:
            self._store(genes := self._load(_GENES_16, second, place), twice, place)
            self._store(genes, twice, code.add(place, self.size))
        self._store(GENES_32(0), twice, code.add(self.size, self.size))
        # Step 3 reads up to a genome's length on either side, in lanes that it then drops.
        listed = code.gep(self._stack(GENE, 3 * MOST_GENES + 32), [INDEX(MOST_GENES)])
        name = code.module.get_unique_name("packing_orders")
        orders = cgutils.global_constant(code, name, cgutils.make_bytearray(_packing_orders()))
        orders = code.bitcast(orders, _BYTES_16.as_pointer())
        count = cgutils.alloca_once_value(code, INDEX(0))
        with self._range(self.end, code.add(self.end, self.size), 32) as place:
            missing = code.zext(self._missing(self._load(GENES_32, twice, place), kept), INDEX)
            for lane in map(INDEX, range(0, 32, 8)):
                mask = code.and_(code.lshr(missing, lane), INDEX(255))
                genes = self._load(_BYTES_16, twice, code.add(place, lane))
                packed = self._shuffle(genes, self._load(_BYTES_16, orders, mask))
                self._store(packed, listed, code.load(count))
                code.store(code.add(code.load(count), code.ctpop(mask)), count)
        return listed

    def _blend(self, first: Any, listed: Any, child: Any) -> None:
        code = self.code
        with self._blocks_of_16() as place:
            places = code.add(self._in_all_lanes(place, _GENES_16), _GENES_16(list(range(16))))
            before = code.icmp_signed("<", places, self._in_all_lanes(self.start, _GENES_16))
            inside = code.icmp_signed("<", places, self._in_all_lanes(self.end, _GENES_16))
            past_end = code.sub(place, self.end)
            tail = self._load(_GENES_16, listed, past_end)
            head = self._load(_GENES_16, listed, code.add(past_end, self.size))
            rest = code.select(inside, self._load(_GENES_16, first, place), tail)
            self._store(code.select(before, head, rest), child, place)

    def _missing(self, genes: Any, kept: Any) -> Any:
        """One bit for each of 32 genes. A shuffle looks them up in 16 bytes of the set."""
        code = self.code
        byte = code.trunc(code.lshr(genes, GENES_32(3)), _BYTES_32)
        bit = code.trunc(code.and_(genes, GENES_32(7)), _BYTES_32)
        found = cgutils.alloca_once_value(code, _BYTES_32(0))
        with self._range(INDEX(0), self.size, 128) as lowest:
            offset = code.lshr(lowest, INDEX(3))
            part = self._load(_BYTES_16, kept, offset)
            part = code.shuffle_vector(part, part, ir.VectorType(MASK, 32)([*range(16)] * 2))
            within = code.sub(byte, self._in_all_lanes(offset, _BYTES_32))
            # That sets the top bit for a gene outside this part, for which a shuffle gives 0.
            within = self._call("llvm.uadd.sat.v32i8", within, _BYTES_32(0x70))
            code.store(code.or_(code.load(found), self._shuffle(part, within)), found)
        powers = _BYTES_32([1 << lane % 8 for lane in range(32)])
        is_kept = code.and_(code.load(found), self._shuffle(powers, bit))
        return code.bitcast(code.icmp_signed("==", is_kept, _BYTES_32(0)), MASK)

    def _shuffle(self, table: Any, order: Any) -> Any:
        name = "avx2.pshuf.b" if table.type == _BYTES_32 else "ssse3.pshuf.b.128"
        return self._call(f"llvm.x86.{name}", table, order)

    @contextmanager
    def _blocks_of_16(self) -> Iterator[Any]:
        """The last block overlaps the one before it, so as to end where the genome does."""
        last = self.code.sub(self.size, INDEX(16))
        with self._range(INDEX(0), self.size, 16) as place:
            yield self._within(place, last)
