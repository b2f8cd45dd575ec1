"""The fields of what each command prints with `--json`."""

import json
import os
from collections import defaultdict
from contextlib import chdir
from pathlib import Path
from unittest.mock import patch

from tests.release.command import call, document
from tests.release.compatibility import ANY
from tests.release.stored import INPUTS

TYPES = {dict: "object", list: "array", str: "string", bool: "boolean", type(None): "null"}
# The keys within these are data.
OPAQUE = {"params", "defaults", "versions"}
FILES = {
    "spec.yaml": "{name: own, algorithms: [ga, random], instances: [uniform-50, port-25x5], "
    "seeds: 2, budget: {generations: 2}}",
    "table.csv": "instance,a,b,c\nx,11,22,35\ny,45,69,52\nz,73,81,97\nw,14,19,31\n",
}
# In this order, in one folder, with the service in LEKBENCH_URL.
COMMANDS = [
    "algorithms",
    "instances generate tsp --cities 51 --output ports/eil51.tsp",
    "instances generate bap --vessels 5 --berths 2 --name quay",
    "instances import harbour.json",
    "instances list",
    "instances show harbour",
    "instances show europe-capitals",
    "solve harbour --algorithm ga --generations 2 --solution plan.json",
    "evaluate harbour plan.json",
    "instances remove quay",
    "compare table.csv",
    "run spec.yaml",
    "status",
    "status own",
    "report own",
    "export own",
    "cancel own",
    "retry own",
    "reproduce --only eil51 --seeds 1 --instances ports",
    "tokens create guest --data-dir stack",
    "tokens list --data-dir stack",
    "tokens revoke guest --data-dir stack",
]


def _collect(path, value, types):
    if isinstance(value, list):
        for item in value:
            _collect(f"{path}[]", item, types)
    elif isinstance(value, dict):
        for key, field in value.items():
            types[path].setdefault(key, set()).add(TYPES.get(type(field), "number"))
            if key not in OPAQUE:
                _collect(f"{path}.{key}", field, types)


def _fields(command, printed):
    types = defaultdict(dict)
    _collect(f"{command}: ", printed, types)
    return {
        path.strip(): {key: ANY if seen == {"null"} else sorted(seen) for key, seen in keys.items()}
        for path, keys in types.items()
    }


def describe(service, folder):
    settings = {
        "LEKBENCH_URL": service.announced["url"],
        "LEKBENCH_TOKEN": service.token,
        "LEKBENCH_DATA_DIR": str(folder / "library"),
    }
    surface = _fields("up", service.announced)
    with chdir(folder), patch.dict(os.environ, settings):
        Path("ports").mkdir()
        Path("stack").symlink_to(service.data_dir)
        for name, text in (FILES | {"harbour.json": INPUTS["harbour"].read_text()}).items():
            Path(name).write_text(text)
        for command in COMMANDS:
            surface |= _fields(command, document(*command.split()))
        # The catalogue is out of reach.
        surface |= _fields("fetch", json.loads(call("instances", "fetch", "a280", "--json").stdout))
    return surface
