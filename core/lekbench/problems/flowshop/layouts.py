"""The text layouts of flow shops: Taillard's, with or without its headings, and pairs."""

import numpy as np

from lekbench.problems.base import fingerprint_of_numbers
from lekbench.problems.files import InstanceFile, Reader, SolutionFormat
from lekbench.problems.flowshop.catalogue import CATALOGUE
from lekbench.problems.flowshop.instance import FlowShopInstance
from lekbench.problems.shops.instance import Matrix
from lekbench.problems.shops.pairs import format_rows, read_pairs
from lekbench.problems.shops.sections import Section, first_section, read_sections
from lekbench.problems.shops.solutions import rows_of_jobs

# Jobs, machines, seed, upper bound and lower bound.
_TAILLARDS_HEADER = 5


def _recognises(file: InstanceFile) -> bool:
    if (section := first_section(file)) is None:
        return False
    if len(section.header.words) != _TAILLARDS_HEADER:
        return len(section.header.words) == 2
    jobs, machines = section.stated_shape
    return section.has_rows(machines, jobs) or "number of jobs" in file.text[:1000].lower()


def _read(file: InstanceFile) -> list[FlowShopInstance]:
    return [FlowShopInstance(name=it.name, times=_times(it, file)) for it in read_sections(file)]


def _times(section: Section, file: InstanceFile) -> Matrix:
    jobs, machines = section.shape()
    if len(section.header.words) == _TAILLARDS_HEADER:
        return section.matrix(machines, jobs, "a machine's times").T.copy()
    # A faulty file is blamed as the layout that it is nearest to.
    width = len(section.rows[0].words) if section.rows else 0
    if section.count > 1.5 * jobs * machines or width == 2 * machines != jobs:
        return _times_of_pairs(section)
    if width == machines != jobs:
        times = section.matrix(jobs, machines, "a job's times")
    else:
        times = section.matrix(machines, jobs, "a machine's times").T.copy()
    if jobs < machines and not _is_public(times):
        file.warnings.append(
            f"{file.source} is read as {jobs} jobs on {machines} machines. If line "
            f"{section.header.number} gives the machines first, swap its numbers"
        )
    return _oriented(times, file) if jobs == machines else times


def _times_of_pairs(section: Section) -> Matrix:
    routes, times = read_pairs(section)
    machines = len(routes[0])
    for job in np.flatnonzero((routes != np.arange(machines)).any(axis=1))[:1].tolist():
        raise section.error(
            section.line_of(2 * machines * job),
            f"job {job + 1} does not pass the machines in their order, so this is a job shop",
        )
    return times


def _is_public(times: Matrix) -> bool:
    return fingerprint_of_numbers(times.shape, times) in {
        it.fingerprint for it in CATALOGUE.entries
    }


def _oriented(times: Matrix, file: InstanceFile) -> Matrix:
    """A square of times, read with a row for each machine, may be meant the other way round."""
    if _is_public(times) or (times == times.T).all():
        return times
    if _is_public(times.T):
        file.warnings.append(
            f"{file.source} is read with a row for each job, since it is then a public instance"
        )
        return times.T.copy()
    file.warnings.append(
        f"{file.source} has as many jobs as machines, and is read with a row for each machine, as "
        "in Taillard's files. If its rows are jobs, save it as a CSV file with the machines' "
        "names in place of the counts"
    )
    return times


def format_taillard(shop: FlowShopInstance) -> str:
    """The seed and the bounds are not kept, so they are written as 0."""
    return (
        "number of jobs, number of machines, initial seed, upper bound and lower bound :\n"
        f"{shop.jobs} {shop.machines} 0 0 0\nprocessing times :\n"
    ) + format_rows(shop.times.T.tolist())


def _read_order(shop: FlowShopInstance, text: str, source: str) -> list[int] | None:
    rows = rows_of_jobs(text)
    return None if rows is None else [job for row in rows for job in row]


def _format_order(shop: FlowShopInstance, order: list[int], remark: str) -> str:
    """From 0, as the published solutions count."""
    return format_rows([[job - 1 for job in order]])


READER = Reader("a flow shop", (".fsp", ".txt"), _recognises, _read)
ORDER = SolutionFormat("list of jobs", ".sol", _read_order, _format_order)
