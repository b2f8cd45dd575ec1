"""CVRPLIB's sets A, B, E, P and X.

The values published for all but X assume a fixed fleet, and a free fleet beats some of them. So
they stand in columns of their own, against which no gap is measured.
"""

import csv
from pathlib import Path

from lekbench.problems.catalogue import Catalogue

_CVRPLIB = "vidalt/CVRPLIB/34985dd200238b69b8eb18abb8e4b0f6fd8b9257"

CATALOGUE = Catalogue(
    "cvrp",
    Path(__file__).with_name("catalogue.csv"),
    {f"cvrp-{letter.lower()}": f"{_CVRPLIB}/{letter}/Instances" for letter in "ABEPX"},
)


def fixed_fleet_facts(fingerprint: str) -> dict[str, str]:
    with CATALOGUE.path.open(encoding="utf-8", newline="") as file:
        row = next((it for it in csv.DictReader(file) if it["fingerprint"] == fingerprint), None)
    if not (row and row["fixed_fleet"]):
        return {}
    return {
        "published_value": (
            f"{row['fixed_fleet_value']} with exactly {row['fixed_fleet']} vehicles. A free fleet "
            "may do better, so no gap is measured against it"
        )
    }
