"""The service's table: `python -m benchmarks.service [PART ...]`. A part takes a few minutes."""

import argparse

from benchmarks.service.latency import accept, cancel, polling
from benchmarks.service.million import million
from benchmarks.service.report import print_header, print_machine, print_row
from benchmarks.service.throughput import memory, overhead, throughput

PARTS = {
    part.__name__: part for part in (overhead, throughput, accept, cancel, million, polling, memory)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}")
    chosen = parser.parse_args().parts or PARTS
    if unknown := set(chosen) - PARTS.keys():
        parser.error(f"unknown part {unknown.pop()}; choose from {', '.join(PARTS)}")
    print_header("what", "measured")
    for name in chosen:
        for row in PARTS[name]():
            print_row(*row)
    print_machine()
