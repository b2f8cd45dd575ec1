"""Files of job numbers."""

from lekbench.problems.shops.sections import whole_number, words_of


def rows_of_jobs(text: str) -> list[list[int]] | None:
    """Counted from 1, though the file may count from 0. None if the text holds anything else."""
    rows = []
    for words in filter(None, map(words_of, text.split("\n"))):
        rows.append([job for job in map(whole_number, words) if job is not None])
        if len(rows[-1]) < len(words):
            return None
    # A bar parts the groups of a plain list.
    if not rows or "|" in text:
        return None
    shift = int(any(0 in row for row in rows))
    return [[job + shift for job in row] for row in rows]
