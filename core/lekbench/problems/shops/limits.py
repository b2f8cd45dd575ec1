"""How large a shop may be."""

from lekbench.errors import InputError
from lekbench.problems.checks import check_count

MAX_JOBS = 5_000
MAX_MACHINES = 1_000
MAX_OPERATIONS = 100_000
# Twice this still fits in the 32 bits in which kernels add up times.
MAX_TOTAL_TIME = 10**9


def check_shape(jobs: int, machines: int) -> None:
    check_count(jobs, MAX_JOBS, "jobs")
    check_count(machines, MAX_MACHINES, "machines")
    check_count(jobs * machines, MAX_OPERATIONS, "operations (jobs × machines)")


def check_total_time(total: int) -> None:
    if total > MAX_TOTAL_TIME:
        raise InputError(
            f"the times add up to {total:,} and the limit is {MAX_TOTAL_TIME:,}; "
            "use a larger unit of time"
        )
