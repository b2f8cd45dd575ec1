"""The check that stands between users' genomes and kernels, which have no bounds checks."""

from lekbench.jit.compiling import Array, kernel


@kernel
def is_permutation(genome: Array, seen: Array) -> bool:
    """Whether the genome holds each number below `len(seen)` once."""
    if len(genome) != len(seen):
        return False
    for gene in range(len(seen)):
        seen[gene] = 0
    for gene in genome:
        if gene < 0 or gene >= len(seen) or seen[gene]:
            return False
        seen[gene] = 1
    return True
