"""The instances of one file: their names, their best known values, and picking one."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from lekbench.errors import InputError
from lekbench.instances import catalogue
from lekbench.problems.base import Instance
from lekbench.support.models import check_name

_NAMES_SHOWN = 12


def identified(instances: Sequence[Instance], file_name: str) -> list[Instance]:
    """One of many that the file does not name goes by the catalogue's name, or by its place."""
    members = []
    for place, instance in enumerate(instances, 1):
        entry, name, numbered = catalogue.match(instance), instance.name, f"{file_name}-{place}"
        if len(instances) > 1 and name in (file_name, numbered):
            name = entry.name if entry else numbered
        value = entry.best_known if entry and instance.best_known is None else instance.best_known
        same = (name, value) == (instance.name, instance.best_known)
        members.append(
            instance if same else replace(instance, name=check_name(name), best_known=value)
        )
    return members


def pick(members: Sequence[Instance], wanted: str | None, source: str, remedy: str) -> Instance:
    """The only one, or that with the `wanted` name, catalogue's name or place.

    In `remedy`, NAME stands for a name that the file has.
    """
    if wanted is None and len(members) == 1:
        return members[0]
    found = _named(members, wanted.casefold()) if wanted else []
    if len({member.fingerprint for member in found}) == 1:
        return found[0]
    names = Counter(member.name for member in members)
    listed = ", ".join(list(names)[:_NAMES_SHOWN])
    if len(names) > _NAMES_SHOWN:
        listed += f", … {members[-1].name}"
    if found:
        raise InputError(
            f"{source} has {len(found)} instances named {wanted}; pick one by its place, from 1"
        )
    fault = (
        f"has no instance {wanted!r:.60}, only" if wanted else f"holds {len(members):,} instances:"
    )
    head, _, tail = remedy.rpartition("NAME")
    raise InputError(f"{source} {fault} {listed}; {head}{members[0].name}{tail}")


def _named(members: Sequence[Instance], folded: str) -> list[Instance]:
    return (
        [it for it in members if it.name.casefold() == folded]
        or [it for it in members if (e := catalogue.match(it)) and e.name.casefold() == folded]
        or [it for place, it in enumerate(members, 1) if str(place) == folded]
    )
