"""Other people's files that tests read, which the project lists but does not carry.

Each CSV file here names the instances in the folder of its name, with published facts about them.
"""

import csv
from pathlib import Path

LISTS = Path(__file__).parent
FETCHED = LISTS.parents[1] / ".test-data"


def facts_of(folder):
    """Each instance's row, by its name."""
    with (LISTS / f"{folder}.csv").open() as file:
        return {row["instance"]: row for row in csv.DictReader(file)}
