"""Fill a data folder as a user would, and read all of it back."""

import csv
import io
import shutil
import zipfile
from contextlib import contextmanager
from typing import NamedTuple

import httpx

import lekbench
from tests.release.command import call, document, document_with, up
from tests.release.pins import HERE
from tests.release.seeds import digest

# Their versions are hashes of their source, so these files never change.
PLUGINS = sorted((HERE / "plugins").glob("*.py"))
QAP = HERE / "plugins" / "qap.py"
INPUTS = {path.stem: path for path in sorted((HERE / "inputs").iterdir())}
SOLUTIONS = {
    "drill": list(range(1, 15)),
    "harbour": [[1, 2], [3, 4]],
    "one-way": [1, 3, 2, 5, 4],
    "towns": list(range(1, 9)),
}
HEURISTICS = [
    *("dbmo", "dbmo-adaptive", "rkbmo", "ga", "pso"),
    *("dpso", "random", "dbmo-memetic", "ils"),
]
TUNED = {"name": "ga", "label": "tuned", "params": {"population": 20}, "grid": {"elites": [2]}}
HOT = {"name": "anneal-jitted", "params": {"heat": 0.1}}
EXPERIMENTS = {
    "tours": (HEURISTICS, ["uniform-50"], 1, {"generations": 3}),
    "berths": ([*HEURISTICS, "exact"], ["harbour"], 1, {"evaluations": 500, "target": 1}),
    "own files": (["ga", TUNED], ["drill", "one-way", "towns"], [3, 8], {"evaluations": 250}),
    "plug-in algorithms": (["anneal", HOT], ["drill"], 2, {"evaluations": 400}),
    "plug-in problem": (["ga", "anneal"], ["workshop"], 1, {"generations": 5}),
    "with a failure": (["faulty", "ga"], ["uniform-50"], 1, {"generations": 3}),
}
CANCELLED = (["ga"], ["uniform-50"], [41], {"generations": 4})
PAPERS_TESTS = ["friedman", "iman_davenport", "quade", "critical_difference", "post_hoc"]


class Service(NamedTuple):
    announced: dict
    data_dir: object
    token: str
    client: lekbench.Client
    http: httpx.Client

    def get(self, path, **query):
        return self.http.get(path, params=query).raise_for_status()

    def submit(self, spec):
        """Over HTTP, where instances are the service's own."""
        reply = self.http.post("/v1/experiments", json=spec)
        assert reply.is_success, reply.text
        return self.client.experiment(reply.json()["id"])


@contextmanager
def serve(data_dir, token, plugins=PLUGINS, workers=1):
    with up(data_dir, plugins, workers) as announced:
        url, headers = announced["url"], {"Authorization": f"Bearer {token}"}
        with (
            lekbench.Client(url, token=token) as client,
            httpx.Client(base_url=url, headers=headers, trust_env=False, timeout=120) as http,
        ):
            yield Service(announced, data_dir, token, client, http)


def upload(service, path):
    query = {"filename": path.name, "name": path.stem}
    return service.http.post("/v1/instances", params=query, content=path.read_bytes())


def _spec(name, values):
    keys = ("algorithms", "instances", "seeds", "budget")
    return {"name": name, **dict(zip(keys, values, strict=True))}


def brief(value):
    """A JSON value without its nulls, and with digests of solutions and traces."""
    if isinstance(value, list):
        return [brief(item) for item in value]
    if not isinstance(value, dict):
        return value
    long = ("solution", "named_solution", "trace")
    return {k: digest(v) if k in long else brief(v) for k, v in value.items() if v is not None}


def _experiment(service, status):
    path = f"/v1/experiments/{status['id']}"
    table = csv.DictReader(io.StringIO(service.get(f"{path}/export", format="csv").text))
    rows = list(table)
    archive = io.BytesIO(service.get(f"{path}/export", format="iohprofiler").content)
    return {
        "status": status,
        "spec": service.get(f"{path}/spec").json(),
        "summary": service.get(f"{path}/summary").json(),
        "runs": service.get(f"{path}/export", format="json").json(),
        "csv": {column: digest([row[column] for row in rows]) for column in table.fieldnames},
        "iohprofiler": dict.fromkeys(zipfile.ZipFile(archive).namelist(), True),
    }


def read_service(service):
    statuses = service.get("/v1/experiments").json()["items"]
    [compared] = (status["id"] for status in statuses if status["name"] == "own files")
    comparison = service.get(f"/v1/experiments/{compared}/comparison").json()
    instances = service.get("/v1/instances").json()["items"]
    tokens = document("tokens", "list", "--data-dir", service.data_dir)["items"]
    return brief(
        {
            # The stack makes one more for itself at each start.
            "tokens": [token for token in tokens if token["name"] in ("reader", "writer")],
            "instances": {instance["name"]: instance for instance in instances},
            "experiments": {s["name"]: _experiment(service, s) for s in reversed(statuses)},
            "comparison": {name: comparison[name] for name in PAPERS_TESTS},
            "leaderboards": service.get("/v1/leaderboard").json()["items"],
        }
    )


def read_library(data_dir):
    shown = {
        "workshop": document_with(QAP, "instances", "show", "workshop", "--data-dir", data_dir)
    }
    shown |= {n: document("instances", "show", n, "--data-dir", data_dir) for n in SOLUTIONS}
    kept = ("name", "problem", "size", "best_known", "fingerprint")
    library = {name: {key: facts[key] for key in kept} for name, facts in shown.items()}
    for name, solution in SOLUTIONS.items():
        evaluation = lekbench.evaluate(lekbench.load_instance(name, data_dir=data_dir), solution)
        library[name]["evaluation"] = evaluation.model_dump(mode="json")
    return brief(library)


def fill(data_dir):
    """Gives what the folder then holds, and the secrets of its tokens."""
    here = ("--data-dir", data_dir)
    document_with(QAP, "instances", "import", *INPUTS.values(), *here)
    document("instances", "import", INPUTS["drill"], "--best-known", 3000, *here)
    secrets = {
        "writer": document("tokens", "create", "writer", *here)["token"],
        "reader": document("tokens", "create", "reader", "--read-only", *here)["token"],
    }
    with serve(data_dir, secrets["writer"], workers=0) as service:
        service.submit(_spec("cancelled", CANCELLED)).cancel()
    with serve(data_dir, secrets["writer"], [*PLUGINS, HERE / "anonymous.py"]) as service:
        for path in INPUTS.values():
            upload(service, path).raise_for_status()
        service.client.upload(INPUTS["drill"], best_known=3000)
        for name, values in EXPERIMENTS.items():
            service.submit(_spec(name, values)).wait(progress=False)
        held = read_service(service)
    return {"secrets": secrets, "library": read_library(data_dir), "service": held}


def save(data_dir, release):
    assert call("backup", release / "backup.dump", "--data-dir", data_dir).exit_code == 0
    shutil.rmtree(release / "instances", ignore_errors=True)
    shutil.copytree(data_dir / "instances", release / "instances", ignore=lambda *_: [".lock"])


def restore(release, data_dir):
    outcome = call("restore", release / "backup.dump", "--data-dir", data_dir)
    assert outcome.exit_code == 0, outcome
    shutil.copytree(release / "instances", data_dir / "instances", dirs_exist_ok=True)
