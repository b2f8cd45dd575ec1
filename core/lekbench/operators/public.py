"""The operators for plug-ins, in plain Python or numba. Each checks its input and allocates."""

from typing import Any

import numba
import numpy as np
from numpy.random import Generator

from lekbench.errors import InputError
from lekbench.jit import moves
from lekbench.jit.cache import use_cache
from lekbench.jit.compiling import Array, Function, jitable
from lekbench.operators.mppmx import invert, mppmx, mppmx_scratch
from lekbench.operators.ox import ox, ox_scratch
from lekbench.operators.validity import is_permutation

INSERT, REVERSE, SWAP = moves.INSERT, moves.REVERSE, moves.SWAP


def _allocating(function: Function) -> Function:
    compiled: Function = numba.njit(nogil=True, _nrt=True)(function)
    use_cache(compiled)
    return compiled


# Drawn out here, since handing a Generator to numba costs more than an operator does.
@jitable
def _seed(rng: Generator) -> Any:
    return int(rng.random() * 2.0**53)


@_allocating
def _checked_copy(genome: Array, size: int) -> Array:
    if size == 0 or not is_permutation(genome, np.empty(size, np.uint8)):
        raise InputError("an operator takes permutations of 0, 1, 2, ..., all of one length")
    return genome.astype(np.int64)


@_allocating
def _ox(first: Array, second: Array, seed: int) -> Array:
    child = np.empty(len(first), np.int64)
    kept, ordering = _checked_copy(first, len(child)), _checked_copy(second, len(child))
    ox(kept, ordering, child, ox_scratch(child), np.full(1, seed, np.uint64))
    return child


@_allocating
def _mppmx(parents: Array, seed: int) -> Array:
    if len(parents) < 2:
        raise InputError("multi_parent_pmx takes two parents or more")
    genomes, places = np.empty(parents.shape, np.int64), np.empty(parents.shape, np.int64)
    for row in range(len(parents)):
        genomes[row] = _checked_copy(parents[row], parents.shape[1])
        invert(genomes[row], places[row])
    child = np.empty(parents.shape[1], np.int64)
    rows, scratch = np.arange(len(parents)), mppmx_scratch(child, len(parents))
    mppmx(genomes, places, rows, child, scratch, np.full(1, seed, np.uint64))
    return child


@_allocating
def _moved(genome: Array, move: int, seed: int) -> Array:
    moved = _checked_copy(genome, len(genome))
    moves.random_move(moved, move, np.full(1, seed, np.uint64))
    return moved


@jitable
def order_crossover(first: Array, second: Array, rng: Generator) -> Array:
    """Return a child with a random slice of `first` in place, and the rest in `second`'s order.

    Args:
        first: A permutation of 0, 1, 2 and so on.
        second: A permutation of the same length.
        rng: The run's random generator.
    """
    return _ox(np.asarray(first), np.asarray(second), _seed(rng))


@jitable
def multi_parent_pmx(parents: Array, rng: Generator) -> Array:
    """Return a child with one segment from each parent (MPPMX).

    Args:
        parents: Two or more permutations, one per row.
        rng: The run's random generator.
    """
    return _mppmx(np.asarray(parents), _seed(rng))


@jitable
def random_insertion(genome: Array, rng: Generator) -> Array:
    """Return a copy in which one gene has moved to another position.

    Args:
        genome: A permutation of 0, 1, 2 and so on.
        rng: The run's random generator.
    """
    return _moved(np.asarray(genome), INSERT, _seed(rng))


@jitable
def random_reversal(genome: Array, rng: Generator) -> Array:
    """Return a copy in which one slice is reversed, which is a 2-opt move on a tour.

    Args:
        genome: A permutation of 0, 1, 2 and so on.
        rng: The run's random generator.
    """
    return _moved(np.asarray(genome), REVERSE, _seed(rng))


@jitable
def random_swap(genome: Array, rng: Generator) -> Array:
    """Return a copy in which two genes have traded places.

    Args:
        genome: A permutation of 0, 1, 2 and so on.
        rng: The run's random generator.
    """
    return _moved(np.asarray(genome), SWAP, _seed(rng))
