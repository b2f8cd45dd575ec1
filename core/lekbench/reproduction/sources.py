"""Finding the paper's instances: in the user's folder, in their library, or in public."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from lekbench.errors import InputError, InputWarning, unknown_name
from lekbench.instances import catalogue, load_instance
from lekbench.instances.formats import instance_name
from lekbench.instances.library import Library
from lekbench.problems.bap.problem import PAPER_BAP
from lekbench.problems.base import Instance
from lekbench.reproduction import paper

QUICK = ("eil51", "st70", "eil76", "pr76", "kroA100", "eil101", *PAPER_BAP)
QUICK_SEEDS = 5
_VESSELS = 60


def _problems() -> dict[str, str]:
    return {name: problem for problem in paper.PROBLEMS for name in paper.results(problem)}


def gather(
    folder: Path | None,
    only: Sequence[str],
    best_known: Mapping[str, float],
    data_dir: Path | None,
) -> dict[str, list[Instance]]:
    """The instances of each problem, in the paper's order: `only`, or else all that can be had."""
    problems = _problems()
    for name in only:
        if name not in problems and name not in paper.PROBLEMS:
            raise unknown_name("instance of the paper", name, [*problems, *paper.PROBLEMS])
    at_hand = _read_folder(folder) if folder else {}
    found: dict[str, list[Instance]] = {}
    for name, problem in problems.items():
        if only and name not in only and problem not in only:
            continue
        instance = at_hand.get(name) or Library(data_dir).get(name)
        if instance is None and catalogue.find(name):
            instance = load_instance(name, data_dir=data_dir)
        if instance is None and name in only:
            raise InputError(f"{name} is not public; pass the folder that has it with --instances")
        if instance is not None:
            _check(instance, name, problem)
            value = best_known.get(name.casefold(), instance.best_known)
            found.setdefault(problem, []).append(replace(instance, name=name, best_known=value))
    return found


def is_verified(instance: Instance) -> bool:
    """Whether its numbers are the catalogue's. Otherwise only its name ties it to the paper."""
    return _name_by_content(instance) == instance.name


def _name_by_content(instance: Instance) -> str | None:
    same = (entry for entry in catalogue.entries() if entry.fingerprint == instance.fingerprint)
    return next((entry.name for entry in same), None)


def _check(instance: Instance, name: str, problem: str) -> None:
    size = entry.size if (entry := catalogue.find(name)) else _VESSELS
    if (instance.problem, instance.size) != (problem, size):
        raise InputError(
            f"your {name} is a {instance.problem} instance of size {instance.size}, but the "
            f"paper's is a {problem} instance of size {size}; rename or remove yours"
        )


def _read_folder(folder: Path) -> dict[str, Instance]:
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder; give --instances one with instance files")
    names = {name.casefold(): name for name in _problems()}
    found: dict[str, Instance] = {}
    for path in sorted(folder.rglob("*")):
        if not (path.name.split(".")[0].casefold() in names and path.is_file()):
            continue
        if (name := names.get(instance_name(path.name).casefold())) is None:
            continue
        instance = load_instance(path)
        # The five public berth files circulate as i01 to i05, so the content decides.
        if (true_name := _name_by_content(instance) or name) != name:
            message = f"{path} holds the numbers of {true_name}, and counts as that"
            warnings.warn(message, InputWarning, stacklevel=2)
            name = true_name
        if found.setdefault(name, instance).fingerprint != instance.fingerprint:
            raise InputError(f"{path} differs from another {name} under {folder}; keep one")
    if not found:
        raise InputError(
            f"{folder} holds none of the paper's instances; name them as in eil51.tsp or i01.txt"
        )
    return found
