"""The vector path that the CPU and the genomes allow."""

from collections.abc import Callable
from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from lekbench.operators.vector_ox.avx2 import Avx2
from lekbench.operators.vector_ox.avx512 import Avx512
from lekbench.operators.vector_ox.writer import INDEX, LEAST_GENES, MOST_GENES, Writer

# By the feature that each needs, the fastest first.
PATHS = {"+avx512vbmi2": Avx512, "+avx2": Avx2}


def path_of(context: Any) -> type[Writer] | None:
    features = context.codegen().magic_tuple()[2].split(",")
    return next((path for needed, path in PATHS.items() if needed in features), None)


def _vector_ox(_: Any, first: Any, second: Any, child: Any, start: Any, end: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        kinds, path = (first, second, child), path_of(context)
        if path is None or any((it.dtype, it.layout) != (types.uint16, "C") for it in kinds):
            return cgutils.false_bit
        genomes = [
            context.make_array(kind)(context, builder, array)
            for kind, array in zip(kinds, arguments, strict=False)
        ]
        size = genomes[-1].nitems
        above_least = builder.sub(size, INDEX(LEAST_GENES))
        fits = builder.icmp_unsigned("<=", above_least, INDEX(MOST_GENES - LEAST_GENES))
        with builder.if_then(fits):
            path(builder, size, *arguments[3:]).cross(*(genome.data for genome in genomes))
        return fits

    return types.boolean(first, second, child, types.int64, types.int64), generate


# vector_ox(first, second, child, start, end) makes the child that keeps first[start:end]. It gives
# False and does nothing on another CPU, or on genomes of another size or type.
vector_ox: Callable[[Any, Any, Any, int, int], bool] = intrinsic(_vector_ox)
