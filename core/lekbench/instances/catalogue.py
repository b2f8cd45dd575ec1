"""The public instances of all problems, by name, by set and by content."""

from collections import defaultdict
from collections.abc import Iterable

from lekbench.errors import unknown_name
from lekbench.problems.base import Instance
from lekbench.problems.catalogue import Catalogue, Entry
from lekbench.problems.registry import all_problems, find_problem


def _catalogues() -> list[Catalogue]:
    return [problem.catalogue for problem in all_problems() if problem.catalogue]


def entries() -> list[Entry]:
    """Those that can be fetched."""
    return [entry for catalogue in _catalogues() for entry in catalogue.entries if entry.url]


def find(name: str) -> Entry | None:
    return next((entry for entry in entries() if entry.name.casefold() == name.casefold()), None)


def sets() -> dict[str, list[Entry]]:
    found = defaultdict(list)
    for entry in entries():
        found[entry.collection].append(entry)
    for catalogue in _catalogues():
        for selection, names in catalogue.selections.items():
            found[selection] += [entry for entry in catalogue.entries if entry.name in names]
    return {**found, "all": entries()}


def proven_values() -> set[tuple[str, int, float | None]]:
    """The problem, size and value of each proven optimum."""
    every = (entry for catalogue in _catalogues() for entry in catalogue.entries)
    return {(entry.problem, entry.size, entry.best_known) for entry in every if entry.proven}


def is_proven(instance: Instance) -> bool:
    """Whether its best known value is the catalogue's, and a proven optimum."""
    entry = match(instance) if instance.best_known is not None else None
    return bool(entry and entry.proven and entry.best_known == instance.best_known)


def select(words: Iterable[str]) -> list[Entry]:
    """The entries for names of instances and of sets."""
    groups = sets() | {entry.name: [entry] for entry in entries()}
    by_folded = {name.casefold(): group for name, group in groups.items()}
    chosen = []
    for word in words:
        if word.casefold() not in by_folded:
            remedy = "`lekbench instances list --all` shows the catalogue"
            raise unknown_name("public instance", word, groups, remedy)
        chosen += by_folded[word.casefold()]
    return list(dict.fromkeys(chosen))


def match(instance: Instance) -> Entry | None:
    """The entry with the same numbers."""
    catalogue = find_problem(instance.problem).catalogue
    # A large instance is not worth hashing unless its size is known.
    alike = [e for e in catalogue.entries if e.size == instance.size] if catalogue else []
    fingerprint = instance.fingerprint if alike else None
    return next((entry for entry in alike if entry.fingerprint == fingerprint), None)
