"""Best insertions a CPU second on flow shops: `ils` beside a program, one seed each.

Usage: python benchmarks/insertions.py PROGRAM

It runs `PROGRAM flowshop FILE SEED SECONDS`, which must stop by its CPU time and end its standard
error with `COUNT steps`. A best insertion tries one job at all n places. The beam search inserts
nothing, so its evaluations are left out, though its time is not.
"""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from lekbench import solve
from lekbench.problems.flowshop.generate import generate_flowshop
from lekbench.problems.flowshop.local.search import BEAM_SHARE
from lekbench.problems.shops.pairs import format_pairs

SECONDS = 2
SHAPES = [(50, 10), (50, 20), (100, 20), (200, 20), (500, 20)]


def main(program: str) -> None:
    print("| jobs × machines | ils | program | ratio |\n|---|--:|--:|--:|")
    for jobs, machines in SHAPES:
        shop = generate_flowshop(jobs, machines)
        result = solve(shop, "ils", cpu_seconds=SECONDS)
        ours = result.evaluations / (1 + BEAM_SHARE) / jobs / SECONDS
        with TemporaryDirectory() as folder:
            (path := Path(folder, "shop.txt")).write_text(format_pairs(shop))
            command = [program, "flowshop", str(path), "0", str(SECONDS)]
            log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
        theirs = int(log.split()[-2]) / SECONDS
        print(f"| {jobs} × {machines} | {ours:,.0f} | {theirs:,.0f} | {ours / theirs:.1f} |")


if __name__ == "__main__":
    main(sys.argv[1])
