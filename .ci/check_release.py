"""Install each release from git, let it fill a data folder, and open that with the working tree."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from check_install import install

RELEASES = {"0.1.0": "b69934a59ccfd3da0eb6b0fd12035663968f6067"}
ROOT = Path(__file__).resolve().parents[1]


def check(version, commit, folder):
    lekbench = install(folder, f"git+{ROOT.as_uri()}@{commit}", sys.executable, "highest")
    fill = [lekbench.with_name("python"), "-m", "tests.release.record", "--fill", folder]
    own_kernels = {"NUMBA_CACHE_DIR": str(folder / "kernels"), "PYTHONPATH": ""}
    subprocess.run(fill, cwd=ROOT, env=os.environ | own_kernels, check=True)
    tests = [sys.executable, "-m", "pytest", "--quiet", "tests/release/test_stored.py"]
    filled = {"FILLED_BY_RELEASE": str(folder / version)}
    subprocess.run(tests, cwd=ROOT, env=os.environ | filled, check=True)


if __name__ == "__main__":
    for version, commit in RELEASES.items():
        with tempfile.TemporaryDirectory(prefix="lekbench check ") as name:
            check(version, commit, Path(name))
        print(f"A data folder of {version} opens whole.")
