"""Multi-parent partially mapped crossover (Ting, Su and Lee 2010)."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, inline, jitable, kernel
from lekbench.jit.intrinsics import trailing_zeros
from lekbench.jit.memory import copy, same
from lekbench.jit.rng import below, shuffle


class MppmxScratch(NamedTuple):
    cuts: Array
    order: Array  # The segments, in the order of their repair. Segment 0 is the outer one.
    distinct: Array  # The parents, less those that equal an earlier one.
    ring: Array
    on_ring: Array  # By gene: its place on the ring.
    pool: Array  # The genes that are not yet on the ring.
    slot: Array  # By gene: its place in the pool.
    marked: Array  # By gene: seen, or on the ring.
    unplaced: Array  # One bit for each place on the ring.


@jitable
def mppmx_scratch(genome: Array, parents: int) -> MppmxScratch:
    return MppmxScratch(
        np.empty(parents, np.int64),
        np.empty(parents, np.int64),
        np.empty(parents, np.uint64),
        np.empty_like(genome),
        np.empty_like(genome),
        np.empty_like(genome),
        np.empty_like(genome),
        np.empty(len(genome), np.uint8),
        np.empty(len(genome) // 64 + 1, np.uint64),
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
    tried = -1
    for source in range(len(parents)):
        place = places[parents[source], gene]
        if place != tried:
            tried = place
            for target in range(len(parents)):
                if not marked[genomes[parents[target], place]]:
                    return np.int64(genomes[parents[target], place])
    return -1


@kernel
def build_ring(
    genomes: Array, places: Array, parents: Array, scratch: MppmxScratch, rng: Array
) -> None:
    """List all genes, each mapped from the one before it where the parents allow, else random."""
    ring, pool, slot, marked = scratch.ring, scratch.pool, scratch.slot, scratch.marked
    for gene in range(len(pool)):
        pool[gene] = slot[gene] = gene
    _clear(marked)
    first_places, second = places[parents[0]], genomes[parents[1]]
    last = np.uint64(below(rng, len(pool)))
    for count in range(len(ring)):
        ring[count], scratch.on_ring[last], marked[last] = last, count, 1
        left = len(ring) - 1 - count
        if left == 0:
            break
        moved, hole = pool[np.uint64(left)], slot[last]
        pool[hole], slot[moved] = moved, hole
        # The first pair of parents serves until its cycle closes, so this branch is predictable.
        mapped = np.int64(second[first_places[last]])
        if marked[np.uint64(mapped)]:
            mapped = _mapped_gene(genomes, places, parents, last, marked)
        last = np.uint64(mapped if mapped >= 0 else pool[np.uint64(below(rng, left))])


@inline
def _has_repeats(child: Array, marked: Array) -> bool:
    _clear(marked)
    for place in range(len(child)):
        if marked[child[place]]:
            return True
        marked[child[place]] = 1
    return False


@inline
def _repair(segment: Array, scratch: MppmxScratch) -> None:
    """Replace each gene by the first unplaced one on the ring from it: itself, if it is new."""
    unplaced, one, six = scratch.unplaced, np.uint64(1), np.uint64(6)
    for place in range(len(segment)):
        start = np.uint64(scratch.on_ring[segment[place]])
        word = start >> six
        ahead = unplaced[word] & (~np.uint64(0) << (start & np.uint64(63)))
        while not ahead:
            word = word + one if word + one < np.uint64(len(unplaced)) else np.uint64(0)
            ahead = unplaced[word]
        unplaced[word] ^= ahead & (~ahead + one)
        segment[place] = scratch.ring[(word << six) + trailing_zeros(ahead)]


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
    for word in range(len(scratch.unplaced)):
        scratch.unplaced[word] = ~np.uint64(0)
    scratch.unplaced[-1] = (1 << len(child) % 64) - 1
    for segment in order:
        if segment == 0:
            _repair(child[cuts[-1] :], scratch)
            _repair(child[: cuts[0]], scratch)
        else:
            _repair(child[cuts[segment - 1] : cuts[segment]], scratch)
    return True
