"""Getting instances: from files, the user's library, the examples or the catalogue."""

from lekbench.instances.examples import example_names, load_example
from lekbench.instances.formats import MAX_FILE_BYTES, read_instance
from lekbench.instances.load import instance_path, load_instance
from lekbench.instances.solutions import (
    check_solution_path,
    evaluate,
    parse_solution,
    write_solution,
)

__all__ = [
    "MAX_FILE_BYTES",
    "check_solution_path",
    "evaluate",
    "example_names",
    "instance_path",
    "load_example",
    "load_instance",
    "parse_solution",
    "read_instance",
    "write_solution",
]
