"""The files of job shops: pairs, Taillard's two matrices, and ScheduleOpt's list of operations."""

import numpy as np
from pydantic import Field

from lekbench.errors import InputError
from lekbench.parsing.json_text import parse_json
from lekbench.problems.base import Instance
from lekbench.problems.files import InstanceFile, Reader, SolutionFormat
from lekbench.problems.jobshop.instance import JobShopInstance
from lekbench.problems.registry import instance_from_document
from lekbench.problems.shops import limits
from lekbench.problems.shops.instance import Whole
from lekbench.problems.shops.pairs import format_rows, read_pairs, routes_from_zero
from lekbench.problems.shops.sections import Section, first_section, read_sections
from lekbench.problems.shops.solutions import rows_of_jobs
from lekbench.support.models import Input

# Jobs, machines, two seeds and two bounds.
_TAILLARDS_HEADER = 6


def _recognises(file: InstanceFile) -> bool:
    if (section := first_section(file)) is None:
        return False
    jobs, machines = section.stated_shape
    if len(section.header.words) == _TAILLARDS_HEADER:
        return section.has_rows(2 * jobs, machines) or "nb of jobs" in file.text[:1000].lower()
    return len(section.header.words) == 2


def _read(file: InstanceFile) -> list[JobShopInstance]:
    return [_instance(section) for section in read_sections(file)]


def _instance(section: Section) -> JobShopInstance:
    jobs, machines = section.shape()
    if len(section.header.words) == _TAILLARDS_HEADER or section.has_rows(2 * jobs, machines):
        numbers = section.matrix(2 * jobs, machines, "times and then of machines")
        routes = routes_from_zero(section, numbers[jobs:], jobs * machines, machines)
        times = numbers[:jobs]
    else:
        routes, times = read_pairs(section)
    return JobShopInstance(name=section.name, routes=routes, times=times)


class _Operation(Input):
    job: Whole
    operation: Whole
    machine: Whole
    duration: Whole


class _Operations(Input):
    jobs: Whole
    machines: Whole
    data: list[_Operation] = Field(max_length=limits.MAX_OPERATIONS)


def _is_json_object(file: InstanceFile) -> bool:
    return file.suffix == ".json" and "{" in file.text


def _read_operations(file: InstanceFile) -> Instance:
    document = parse_json(file.text, file.source)
    if not isinstance(document, dict) or "data" not in document:
        return instance_from_document(document, file.name)
    given = _Operations.parse({k: v for k, v in document.items() if k in _Operations.model_fields})
    limits.check_shape(given.jobs, given.machines)
    operations = sorted(given.data, key=lambda it: (it.job, it.operation))
    expected = [(job, step) for job in range(given.jobs) for step in range(given.machines)]
    if [(it.job, it.operation) for it in operations] != expected:
        raise InputError(
            f"data must list the operations 0 to {given.machines - 1} of the jobs 0 to "
            f"{given.jobs - 1}, each once; lekbench does not model a choice of machines"
        )
    columns = np.array([(it.machine, it.duration) for it in operations]).T
    routes, times = columns.reshape(2, given.jobs, given.machines).copy()
    return JobShopInstance(name=file.name, routes=routes, times=times)


READER = Reader("a job shop", (".txt", ".jsp", ".jss"), _recognises, _read)
JSON_READER = Reader("ScheduleOpt's JSON", (".json",), _is_json_object, _read_operations)
QUEUES = SolutionFormat(
    "line of jobs for each machine",
    ".sol",
    lambda shop, text, source: rows_of_jobs(text),
    lambda shop, queues, remark: format_rows(queues),
)
