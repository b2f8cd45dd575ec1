"""How long lekbench takes to start. Run: uv run python benchmarks/startup.py"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from lekbench.schemas.provenance import this_machine

LEKBENCH = Path(sys.executable).with_name("lekbench")
ROUNDS = 5
# Without reuse, so that each round needs a worker.
TINY_SPEC = {
    "algorithms": ["dbmo"],
    "instances": ["uniform-50"],
    "seeds": 1,
    "budget": {"generations": 1},
    "reuse": False,
}
COMMANDS = {
    "`lekbench --help`": [LEKBENCH, "--help"],
    "`lekbench solve`, one generation": [LEKBENCH, "solve", "uniform-50", "--generations=1"],
    "`lekbench run`, one tiny run, the whole stack up and down": [LEKBENCH, "run", "s.json"],
}


def seconds_of(command, folder):
    environment = {k: v for k, v in os.environ.items() if not k.startswith("LEKBENCH_")}
    environment["LEKBENCH_DATA_DIR"] = str(folder / "data")
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    start = time.perf_counter()
    subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
    return time.perf_counter() - start


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "s.json").write_text(json.dumps(TINY_SPEC))
        # The first round compiles the kernels and creates the database.
        _, *rounds = (
            {title: seconds_of(command, folder) for title, command in COMMANDS.items()}
            for _ in range(ROUNDS + 1)
        )
    print(f"Wall time, warm, over {ROUNDS} rounds on {os.cpu_count()} × {this_machine().cpu}.\n")
    print("| command | median s | slowest s |\n|---|--:|--:|")
    for title in COMMANDS:
        times = [timed[title] for timed in rounds]
        print(f"| {title} | {median(times):.2f} | {max(times):.2f} |")


if __name__ == "__main__":
    main()
