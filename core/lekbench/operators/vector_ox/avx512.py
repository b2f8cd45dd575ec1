"""OX in AVX-512 instructions.

1. Flag the genes of the kept slice, and pack the flags into a set of bits in two registers.
2. Copy the first parent.
3. Look the second parent's genes up in that set, 32 at a time, and store the missing ones.

Reading and writing both begin at the slice's end. Masks let a block wrap round the genome's end.
"""

from typing import Any

from llvmlite import ir
from numba.core import cgutils

from lekbench.operators.vector_ox.writer import GENES_32, INDEX, MASK, Writer

_HALF_SET = ir.VectorType(INDEX, 8)
_LANES = GENES_32(list(range(32)))


class Avx512(Writer):
    def cross(self, first: Any, second: Any, child: Any) -> None:
        code, size, end = self.code, self.size, self.end
        kept = self._kept_set(first)
        with self._range(INDEX(0), size, 32) as place:
            place = self._within(place, code.sub(size, INDEX(32)))
            self._store(self._load(GENES_32, first, place), child, place)
        filled, stop = cgutils.alloca_once_value(code, end), code.add(end, size)
        with self._range(end, stop, 32) as place:
            genes, wanted = GENES_32(0), self._below(place, stop)
            for address, lanes in self._wrapped(second, place, wanted):
                genes = self._masked("load", GENES_32, address, MASK(2), lanes, genes)
            missing = code.and_(wanted, self._missing(genes, kept))
            packed = self._call("llvm.x86.avx512.mask.compress.v32i16", genes, genes, missing)
            old = code.load(filled)
            new = code.add(old, code.zext(code.ctpop(code.bitcast(missing, MASK)), INDEX))
            for address, lanes in self._wrapped(child, old, self._below(old, new)):
                self._masked("store", ir.VoidType(), packed, address, MASK(2), lanes)
            code.store(new, filled)

    def _kept_set(self, first: Any) -> list[Any]:
        code = self.code
        halves = [cgutils.alloca_once_value(code, _HALF_SET(0)) for _ in range(2)]
        with self._kept_masks(first, 64) as (gene, mask):
            for lowest, half in zip((0, 512), halves, strict=True):
                starts = _HALF_SET(list(range(lowest, lowest + 512, 64)))
                here = code.icmp_signed("==", self._in_all_lanes(gene, _HALF_SET), starts)
                word = self._in_all_lanes(mask, _HALF_SET)
                code.store(code.select(here, word, code.load(half)), half)
        return [code.bitcast(code.load(half), GENES_32) for half in halves]

    def _missing(self, genes: Any, kept: list[Any]) -> Any:
        code, (low, high) = self.code, kept
        index = code.lshr(genes, GENES_32(4))
        words = self._call("llvm.x86.avx512.vpermi2var.hi.512", low, index, high)
        bits = code.shl(GENES_32(1), code.and_(genes, GENES_32(15)))
        return code.icmp_signed("==", code.and_(words, bits), GENES_32(0))

    def _below(self, place: Any, limit: Any) -> Any:
        """The lanes of a block at this place that lie before the limit."""
        room = self._in_all_lanes(self.code.sub(limit, place), GENES_32)
        return self.code.icmp_signed("<", _LANES, room)

    def _wrapped(self, genome: Any, place: Any, lanes: Any) -> list[tuple[Any, Any]]:
        """A block's address and lanes before the genome's end, and those from its start on."""
        code, inside = self.code, self._below(place, self.size)
        beyond = code.xor(inside, inside.type(1))
        return [
            (self._address(GENES_32, genome, place), code.and_(lanes, inside)),
            (self._address(GENES_32, genome, code.sub(place, self.size)), code.and_(lanes, beyond)),
        ]

    def _masked(self, access: str, gives: Any, *arguments: Any) -> Any:
        return self._call(f"llvm.masked.{access}.v32i16.p0", *arguments, gives=gives)
