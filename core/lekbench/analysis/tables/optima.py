"""What tells a column of best known values from an algorithm that always wins."""

import re

import numpy as np

from lekbench.analysis.tables import headings
from lekbench.analysis.tables.series import Block, is_whole
from lekbench.instances import catalogue


def sign_of_optimum(block: Block, index: int, others: list[int]) -> str | None:
    """Why a column that is never beaten may be no algorithm."""
    name, column, rest = block.algorithms[index], block.values[:, index], block.values[:, others]
    if headings.suggests_optimum(name):
        return "its heading suggests a best known value"
    if len(column) < 4:
        return None
    if block.asides[:, others].any(axis=0).all() and not block.asides[:, index].any():
        return "it alone has no deviations"
    whole = is_whole(column) and np.ptp(column) > 0
    if index < min(others) and len(others) > 1:
        if whole and not any(map(is_whole, rest.T)):
            return "it alone has whole numbers"
        if _is_prose(name) and all(_is_acronym(block.algorithms[i]) for i in others):
            return "it stands first under a heading unlike the others"
    return (
        "it has the published values of these instances"
        if whole and _is_published(block, index)
        else None
    )


def _is_acronym(name: str) -> bool:
    return name.isascii() and name.isupper()


def _is_prose(name: str) -> bool:
    ours = re.search(r"\b(?:ours?|proposed|mine|new)\b", name, re.IGNORECASE)
    return not ours and not re.search(r"\d|[A-Z]{2}", name) and sum(map(str.isalpha, name)) > 2


def _is_published(block: Block, index: int) -> bool:
    """Names may be reused and records fall, so this is a doubt and no proof."""
    published = {it.name.casefold(): it.best_known for it in catalogue.entries() if it.best_known}
    names = (name.casefold().rsplit(".", 1)[0] for name in block.instances)
    pairs = zip(names, block.values[:, index], strict=True)
    alike = [value == published[name] for name, value in pairs if name in published]
    return sum(alike) > max(3, 0.9 * len(alike))
