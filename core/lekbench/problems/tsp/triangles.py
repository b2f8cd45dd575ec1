"""Triangles of distances whose cells do not stand where a square matrix has them.

A road chart has no diagonal, or its names on it. R leaves out the first row and the last column.
An upper triangle may be pushed to the left.
"""

from itertools import dropwhile
from typing import NamedTuple

from lekbench.parsing.labels import counts_up
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row
from lekbench.problems.tsp.matrix_shapes import Grid, is_entry, is_positive


class _Step(NamedTuple):
    line: int
    name: str
    values: list[str]


def triangle_grid(rows: list[Row]) -> Grid | None:
    """The same distances, each in the column of its city."""
    for numbered in (False, True):
        for lower in (True, False):
            steps = _staircase(rows, lower=lower, numbered=numbered)
            above = rows[: len(rows) - len(steps)]
            if len(steps) >= 2 and (grid := _grid(steps, above, lower=lower)):
                return grid
    return None


def _step(row: Row, *, numbered: bool) -> _Step:
    cells = list(dropwhile(lambda cell: not cell, row.cells))
    # Of the signs for no distance, only X is a likely name.
    is_name = [not is_entry(cell) or cell == "X" for cell in (cells[0], cells[-1])]
    if numbered or is_name[0]:
        return _Step(row.line, cells[0], list(dropwhile(lambda cell: not cell, cells[1:])))
    return _Step(row.line, cells[-1], cells[:-1]) if is_name[1] else _Step(row.line, "", cells)


def _staircase(rows: list[Row], *, lower: bool, numbered: bool) -> list[_Step]:
    """The rows at the end, of which each has one value more than the last, or one fewer."""
    steps: list[_Step] = []
    for row in reversed(rows):
        step = _step(row, numbered=numbered)
        if steps and (
            len(step.values) != len(steps[-1].values) + (-1 if lower else 1)
            or bool(step.name) != bool(steps[-1].name)
            or (step.values and not any(map(is_entry, step.values[:3])))
            or (len(step.values) > 1 and step.values[-1] in (steps[0].name, steps[-1].name))
            or (numbered and not row.cells[0])
        ):
            break
        steps.append(step)
    steps.reverse()
    # Columns that are merely numbered look like one more step above an upper triangle.
    if not lower and len(steps) > 3 and not steps[0].name and counts_up(steps[0].values):
        del steps[0]
    if numbered and not counts_up([step.name for step in steps]):
        return []
    firsts = [step.values[0] for step in steps if step.values]
    # Without a header, 1, 2, 3 down the side is more likely ids than distances.
    return [] if not steps[0].name and len(steps) > 2 and counts_up(firsts) else steps


def _grid(steps: list[_Step], above: list[Row], *, lower: bool) -> Grid | None:
    tip, inner = (0, -1) if lower else (-1, 0)
    if len(steps[tip].values) > 1 or any(sum(map(is_number, it.cells)) > 1 for it in above[:-1]):
        return None
    nearest = [step.values[inner] for step in steps if step.values]
    if steps[tip].values and not any(map(is_positive, nearest)):
        steps = [it._replace(values=it.values[:-1] if lower else it.values[1:]) for it in steps]
    elif not all(map(is_positive, nearest)):
        return None
    elif steps[tip].values:
        lacking = _Step(steps[tip].line, "", [])
        steps = [lacking, *steps] if lower else [*steps, lacking]
    names = _names([step.name for step in steps], above, lower=lower)
    if names is None or len(steps) < 3:
        return None
    named = any(names)
    body = []
    for city, (step, name) in enumerate(zip(steps, names, strict=True)):
        cells = [*step.values, "0"] if lower else [*[""] * city, "0", *step.values]
        body.append(Row(step.line, [name, *cells] if named else cells))
    return Grid(None, body, named)


def _names(names: list[str], above: list[Row], *, lower: bool) -> list[str] | None:
    """The rows' names, completed from a header. None if the two disagree."""
    cities, titles = len(names), [cell for row in above[-1:] for cell in row.cells if cell]
    if len(titles) < max(2, cities - 1):
        return None if sum(map(is_number, titles)) > 1 else names
    every, all_but_one = titles[-cities:], titles[1 - cities :]
    for headed in (every, [*all_but_one, ""] if lower else ["", *all_but_one]):
        if len(headed) == cities and (any(names) or all(headed)):
            pairs = list(zip(names, headed, strict=True))
            agree = all(not a or not b or a.casefold() == b.casefold() for a, b in pairs)
            if agree and (counts_up(headed) or any(names) or not any(map(is_number, headed))):
                return [a or b for a, b in pairs]
    is_title = not any(map(is_entry, titles[:-1])) and not set(titles) & set(names)
    return names if is_title else None
