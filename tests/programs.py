"""Shell scripts as programs, and what they may leave behind."""

import json
from contextlib import suppress

import psutil

BAD = "solution 1 3 2 4 5 6"
GOOD = "solution 1 2 3 4 5 6"
# Cities on a line, in which those tours cost 12 and 10.
LINE = {"problem": "tsp", "metric": "EUC_2D", "coordinates": [[x, 0] for x in range(6)]}


def write_program(folder, script, *arguments, name="mine", **manifest):
    (folder / f"{name}.sh").write_text(f"#!/bin/sh\n{script}\n")
    (folder / f"{name}.sh").chmod(0o755)
    manifest = {"algorithm": name, "command": [f"./{name}.sh", *arguments], **manifest}
    path = folder / f"{name}.yaml"
    path.write_text("".join(f"{key}: {json.dumps(value)}\n" for key, value in manifest.items()))
    return path


def processes_in(folder):
    """Those that work below this folder, as programs do if it is TMPDIR."""
    found = []
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            if process.cwd().startswith(f"{folder}/"):
                found.append(process)
    return found
