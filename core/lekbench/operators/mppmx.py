"""Multi-parent partially mapped crossover (Ting, Su and Lee 2010)."""

from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable

from lekbench.search.jit import Array, inline, kernel
from lekbench.search.memory import copy, same
from lekbench.search.rng import below, shuffle


class MppmxScratch(NamedTuple):
    cuts: Array
    order: Array  # The segments, in the order of their repair. Segment 0 is the outer one.
    distinct: Array  # The parents, less those that equal an earlier one.
    following: Array  # By gene: the next on the ring.
    pool: Array  # The genes that are not yet on the ring.
    slot: Array  # By gene: its place in the pool.
    marked: Array  # By gene: on the ring, and later placed in the child.


@register_jitable
def mppmx_scratch(genome: Array, parents: int) -> MppmxScratch:
    return MppmxScratch(
        np.empty(parents, np.int64),
        np.empty(parents, np.int64),
        np.empty(parents, np.uint64),
        np.empty_like(genome),
        np.empty_like(genome),
        np.empty_like(genome),
        np.empty(len(genome), np.uint8),
    )


@inline
def invert(genome: Array, places: Array) -> None:
    for place in range(len(genome)):
        places[genome[place]] = place


@inline
def _clear(marked: Array) -> None:
    for gene in range(len(marked)):
        marked[gene] = 0


@inline
def _draw_cuts(cuts: Array, size: int, rng: Array) -> None:
    for count in range(len(cuts)):
        cut = below(rng, size + 1)
        for index in range(count):
            cuts[index], cut = min(cuts[index], cut), max(cuts[index], cut)
        cuts[count] = cut


@inline
def _distinct_parents(genomes: Array, parents: Array, distinct: Array) -> int:
    count = 0
    for parent in parents:
        new = True
        for earlier in distinct[:count]:
            new = new and not same(genomes[earlier], genomes[parent])
        distinct[count] = parent
        count += new
    return count


@inline
def _mapped_gene(genomes: Array, places: Array, parents: Array, gene: Any, marked: Array) -> Any:
    """An unmarked gene that one parent has where another has `gene`, or else -1."""
    for source in parents:
        place = places[source, gene]
        for target in parents:
            if not marked[genomes[target, place]]:
                return np.int64(genomes[target, place])
    return -1


@inline
def build_ring(
    genomes: Array, places: Array, parents: Array, scratch: MppmxScratch, rng: Array
) -> None:
    following, pool, slot, marked = scratch.following, scratch.pool, scratch.slot, scratch.marked
    for gene in range(len(pool)):
        pool[gene] = slot[gene] = gene
    _clear(marked)
    head = last = pool[below(rng, len(pool))]
    for left in range(len(pool) - 1, 0, -1):
        marked[last] = 1
        moved = pool[np.uint64(left)]
        pool[slot[last]], slot[moved] = moved, slot[last]
        mapped = _mapped_gene(genomes, places, parents, last, marked)
        following[last] = mapped if mapped >= 0 else pool[below(rng, left)]
        last = following[last]
    following[last] = head


@inline
def _has_repeats(child: Array, marked: Array) -> Any:
    _clear(marked)
    repeats = 0
    for place in range(len(child)):
        repeats |= marked[child[place]]
        marked[child[place]] = 1
    return repeats


@inline
def _repair(segment: Array, following: Array, placed: Array) -> None:
    for place in range(len(segment)):
        gene = segment[place]
        while placed[gene]:
            gene = following[gene]
        placed[gene] = 1
        segment[place] = gene


@kernel
def mppmx(
    genomes: Array, places: Array, parents: Array, child: Array, scratch: MppmxScratch, rng: Array
) -> bool:
    """Cross the rows `parents` of `genomes`, whose inverses are the same rows of `places`.

    False means that the child equals the first parent.
    """
    cuts, order = scratch.cuts, scratch.order
    _draw_cuts(cuts, len(child), rng)
    copy(child, genomes[parents[0]])
    for inner in range(1, len(parents)):
        start, end = cuts[inner - 1], cuts[inner]
        copy(child[start:], genomes[parents[inner]][start:end])
    if same(child, genomes[parents[0]]):
        return False
    if not _has_repeats(child, scratch.marked):
        return True
    distinct = scratch.distinct[: _distinct_parents(genomes, parents, scratch.distinct)]
    build_ring(genomes, places, distinct, scratch, rng)
    for segment in range(len(order)):
        order[segment] = segment
    kept = 1 + below(rng, len(order) - 1)
    order[0], order[kept] = kept, 0
    shuffle(order[1:], rng)
    _clear(scratch.marked)
    for segment in order:
        if segment == 0:
            _repair(child[cuts[-1] :], scratch.following, scratch.marked)
            _repair(child[: cuts[0]], scratch.following, scratch.marked)
        else:
            _repair(child[cuts[segment - 1] : cuts[segment]], scratch.following, scratch.marked)
    return True
