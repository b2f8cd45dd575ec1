"""Install lekbench in a new environment outside the checkout, and use it as a newcomer would."""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import quote, urljoin
from urllib.request import ProxyHandler, build_opener

UV = os.environ.get("UV", "uv")  # `uv run` names itself here.


def install(folder, source, python, resolution):
    subprocess.run([UV, "venv", "--quiet", f"--python={python}", "venv"], cwd=folder, check=True)
    # Only direct dependencies are lowered, so the project's are named directly.
    wanted = [source]
    if resolution == "lowest-direct":
        wanted += ["--requirements", Path("pyproject.toml").resolve(), "--only-binary=:all:"]
    command = [UV, "pip", "install", "--quiet", "--python=venv", f"--resolution={resolution}"]
    subprocess.run([*command, *wanted], cwd=folder, check=True)
    return folder / "venv" / "bin" / "lekbench"


def run_the_starter(lekbench, folder):
    subprocess.run([lekbench, "init"], cwd=folder, check=True)
    command = [lekbench, "run", "experiment.yaml", "--report", "report.html", "--json"]
    summary = json.loads(subprocess.check_output(command, cwd=folder))
    assert summary["state"] == "succeeded", summary
    assert all(row["feasible_runs"] == 5 for row in summary["rows"]), summary
    assert "data:image/svg+xml" in (folder / "report.html").read_text()
    return summary["experiment"]


def load_the_dashboard(lekbench, folder, experiment):
    command = [lekbench, "up", "--port=0", "--workers=0", "--json"]
    opener = build_opener(ProxyHandler({}))
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE) as up:
        try:
            url = json.loads(up.stdout.readline())["url"]
            for page in (f"{url}/", f"{url}/experiments/{experiment}"):
                html = opener.open(page).read().decode()
                assert "my first experiment" in html, page
                assets = re.findall(r'<(?:link|script)[^>]* (?:href|src)="(/[^"]+)"', html)
                assert assets, page
                for asset in assets:
                    assert opener.open(urljoin(url, asset)).read(), asset
        finally:
            up.terminate()
    assert up.returncode == 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", help="a wheel, an sdist or a git+ URL")
    parser.add_argument("--python", default=sys.executable)
    parser.add_argument("--resolution", default="highest")
    options = parser.parse_args()
    is_url = options.source.startswith("git+")
    source = quote(options.source, safe=":/+@%") if is_url else Path(options.source).resolve()
    with tempfile.TemporaryDirectory(prefix="lekbench check ") as name:
        folder = Path(name)
        for key in [key for key in os.environ if key.startswith(("LEKBENCH_", "PYTHONPATH"))]:
            del os.environ[key]
        os.environ["LEKBENCH_DATA_DIR"] = str(folder / "data")
        os.environ["NUMBA_CACHE_DIR"] = str(folder / "kernels")
        lekbench = install(folder, source, options.python, options.resolution)
        assert list(folder.glob("venv/lib/*/site-packages/lekbench/py.typed"))
        load_the_dashboard(lekbench, folder, run_the_starter(lekbench, folder))
    print(f"{options.source} installs and works.")


if __name__ == "__main__":
    main()
