"""One thread for numeric libraries in each slot. They read this once, when they are imported."""

import os

_VARIABLES = (
    *("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "BLIS_NUM_THREADS"),
    *("VECLIB_MAXIMUM_THREADS", "NUMEXPR_NUM_THREADS", "NUMBA_NUM_THREADS", "RAYON_NUM_THREADS"),
)


def limit_threads() -> None:
    """A variable that is set stays, and OMP_NUM_THREADS speaks for those that are not."""
    wanted = os.environ.get("OMP_NUM_THREADS", "").partition(",")[0]
    threads = wanted if wanted.isdecimal() and int(wanted) else "1"
    for variable in _VARIABLES:
        os.environ[variable] = os.environ.get(variable) or threads
