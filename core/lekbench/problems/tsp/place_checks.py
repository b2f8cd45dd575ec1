"""What would pass for a place or for decimal degrees, and is neither."""

import re

import numpy as np
from numpy.typing import NDArray

from lekbench.parsing.tables import Row, Table
from lekbench.problems.files import InstanceFile

COMMENT = re.compile(r"#+|%+|//|!")
_TOTAL = re.compile(r"(grand )?total|sum|gesamt|average|mean", re.IGNORECASE)
_OTHER_UNIT = re.compile(r"(?:\b|_)rad(?:ians?)?\b", re.IGNORECASE)
_PART_OF_A_DEGREE = re.compile(r"(?:(?:lat|lon|lng)[a-z]*\W*_?)?min(?:utes?)?\W*", re.IGNORECASE)


def check_rows(file: InstanceFile, body: list[Row], points: NDArray[np.float64]) -> None:
    commented = [row for row in body if COMMENT.match(row.cells[0])]
    for row in commented[:1] if 2 * len(commented) < len(body) else []:
        file.warnings.append(
            f"{file.source}: line {row.line} begins like a comment, but is read as a place. "
            "To leave it out, delete it"
        )
    if len(points) < 3:
        return
    last, above = points[-1], points[:-1]
    for what, summary in (("sum", above.sum(axis=0)), ("mean", above.mean(axis=0))):
        if np.allclose(last, summary, rtol=1e-3, atol=0) and any(map(_TOTAL.match, body[-1].cells)):
            raise file.table.error(
                body[-1], "this row sums up the others and is no place; remove it"
            )
        # A depot may well stand in the middle.
        if len(above) > 4 and (np.abs(last - summary) < np.ptp(above, axis=0) / 2000).all():
            file.warnings.append(
                f"{file.source}: line {body[-1].line} is the {what} of the rows above, and is "
                "read as a place. If it is none, delete it"
            )


def check_degrees(table: Table, header: Row, body: list[Row], columns: list[int]) -> None:
    remedy = "give decimal degrees, negative in the south and west"
    for column in columns:
        if _OTHER_UNIT.search(header.cell(column)):
            raise table.error(header, f"{header.cell(column)!r:.40} is in radians; {remedy}")
    if all(_PART_OF_A_DEGREE.fullmatch(header.cell(column + 1)) for column in columns):
        raise table.error(header, f"degrees and minutes have separate columns; {remedy}")
    for column in columns:
        sides = [row.cell(column + 1).upper() for row in body]
        if set(sides) <= {"N", "S"} or set(sides) <= {"E", "W"}:
            for row, side in zip(body, sides, strict=True):
                if side in ("S", "W") and table.number(row, column) > 0:
                    raise table.error(row, f"the hemisphere has a column of its own; {remedy}")
