"""`make test-data`. A file that is already there is not fetched again."""

import sys
from urllib.parse import quote

import yaml

from lekbench.errors import LekbenchError
from lekbench.instances import catalogue
from lekbench.instances.fetch import Unreachable, download
from tests.public import FETCHED, LISTS, facts_of


def wanted():
    """The address of each file, and its SHA-256 if the catalogue has one."""
    entries = {entry.name: entry for entry in catalogue.entries()}
    files = {}
    for folder in sorted(path.stem for path in LISTS.glob("*.csv")):
        for name, row in facts_of(folder).items():
            files[f"data/{folder}/{row['file']}"] = entries[name].url, entries[name].sha256
    for commit, paths in yaml.safe_load((LISTS / "others.yaml").read_text()).items():
        files |= {file: (f"{commit}/{quote(path)}", None) for file, path in paths.items()}
    return files


def fetch_all(folder, files):
    """Returns what went wrong."""
    failures = []
    for file, (address, sha256) in files.items():
        if (target := folder / file).exists():
            continue
        try:
            data = download(address, sha256)
        except LekbenchError as error:
            failures.append(f"cannot fetch {file} from {error}")
            if isinstance(error, Unreachable):
                break
        else:
            target.parent.mkdir(parents=True, exist_ok=True)
            (draft := folder / "draft").write_bytes(data)
            draft.replace(target)
    return failures


if __name__ == "__main__":
    files = wanted()
    print(f"Keeping {len(files)} files in {FETCHED}", flush=True)
    if failures := fetch_all(FETCHED, files):
        sys.exit("\n".join([*failures, "Try again, or set LEKBENCH_CATALOGUE_URL to a mirror."]))
