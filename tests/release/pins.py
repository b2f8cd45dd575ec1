"""Each release has a folder here, named by its version, which `record.py` wrote."""

from pathlib import Path

import yaml

HERE = Path(__file__).parent
RELEASES = sorted(folder for folder in HERE.glob("[0-9]*") if folder.is_dir())


def read(release, name):
    return yaml.load((release / f"{name}.yaml").read_text(), yaml.CSafeLoader)


def write(release, name, document):
    text = yaml.safe_dump(document, default_flow_style=None, sort_keys=False, width=100)
    heading = f"# Recorded from lekbench {release.name} by tests/release/record.py. Never edit.\n"
    (release / f"{name}.yaml").write_text(heading + text)
