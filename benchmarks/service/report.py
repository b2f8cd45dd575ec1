"""Markdown on stdout."""

import os

from lekbench.schemas.provenance import this_machine


def print_row(*cells):
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def print_header(*titles):
    print_row(*titles)
    print_row(*["---"] * len(titles))


def print_machine():
    machine = this_machine()
    print(f"\n{os.cpu_count()} cores of {machine.cpu}, Python {machine.versions['python']}.")
