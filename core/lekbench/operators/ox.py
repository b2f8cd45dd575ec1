"""Order crossover (Davis 1985)."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, inline, jitable
from lekbench.jit.memory import copy
from lekbench.jit.rng import below
from lekbench.operators.vector_ox.choice import vector_ox


class OxScratch(NamedTuple):
    missing: Array  # By gene: 1 unless the kept slice holds it.
    fill: Array  # One longer than a genome, since the branch-free fill writes past its end.


@jitable
def ox_scratch(genome: Array) -> OxScratch:
    return OxScratch(np.empty(len(genome), np.uint8), np.empty(len(genome) + 1, genome.dtype))


@inline
def _append_missing(genes: Array, scratch: OxScratch, count: Any) -> Any:
    # Always write, and advance only past a missing gene: a branch here would be a coin toss.
    for index in range(len(genes)):
        gene = genes[index]
        scratch.fill[count] = gene
        count += np.uint64(scratch.missing[gene])
    return count


@inline
def _draw_slice(size: int, rng: Array) -> tuple[int, int]:
    one, other = below(rng, size), below(rng, size)
    return min(one, other), max(one, other) + 1


@inline
def _keep_slice(first: Array, child: Array, scratch: OxScratch, start: int, end: int) -> None:
    kept = first[start:end]
    for gene in range(len(first)):
        scratch.missing[gene] = 1
    for index in range(len(kept)):
        scratch.missing[kept[index]] = 0
    copy(child[start:], kept)


@inline
def ox(first: Array, second: Array, child: Array, scratch: OxScratch, rng: Array) -> None:
    """Keep a random slice of `first` in place, and fill on from its end in `second`'s order."""
    start, end = _draw_slice(len(first), rng)
    if vector_ox(first, second, child, start, end):
        return
    _keep_slice(first, child, scratch, start, end)
    count = _append_missing(second[end:], scratch, np.uint64(0))
    _append_missing(second[:end], scratch, count)
    after = len(child) - end
    copy(child[end:], scratch.fill[:after])
    copy(child, scratch.fill[after : after + start])


@inline
def linear_ox(first: Array, second: Array, child: Array, scratch: OxScratch, rng: Array) -> None:
    """`ox`, but filling from the left, so that genes stay near their positions."""
    start, end = _draw_slice(len(first), rng)
    _keep_slice(first, child, scratch, start, end)
    _append_missing(second, scratch, np.uint64(0))
    copy(child, scratch.fill[:start])
    copy(child[end:], scratch.fill[start : start + len(child) - end])
