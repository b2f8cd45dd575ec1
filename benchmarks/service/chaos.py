"""Runs under random faults: `python -m benchmarks.service.chaos [--runs N] [--faults N]`."""

import argparse
import random
import shutil
import signal
import sys
import time
from collections import Counter
from contextlib import suppress
from functools import partial
from itertools import cycle, islice
from typing import NamedTuple

import lekbench
from benchmarks.service.cluster import SLEEPER, signal_tree, sleeper, temporary_cluster
from benchmarks.service.report import print_header, print_machine, print_row
from lekbench.jit.cache import cache_folder

LEASE_SECONDS = 2
WORKERS, SLOTS = 3, 2
INSTANCES = ["uniform-50", "port-25x5"]
EVALUATIONS = 20
# The runs are slowed to outlast the faults. This is the working time that a fault leaves a slot.
SECONDS_A_FAULT = 1


class Havoc:
    """Each fault, with the restart that `up` or a container's runtime would make."""

    def __init__(self, cluster, rng):
        self.cluster, self.rng = cluster, rng
        # A copy, so that the machine's own cache takes no harm.
        self.cache, self.began = cluster.folder / "cache" / "lekbench", time.time()
        with suppress(FileNotFoundError, shutil.Error):
            shutil.copytree(cache_folder(), self.cache, ignore=shutil.ignore_patterns("*.lock"))
        cluster.environment["NUMBA_CACHE_DIR"] = str(self.cache.parent)
        self.api = cluster.start_api()
        self.workers = [cluster.start_worker(SLOTS) for _ in range(WORKERS)]
        self.faults = {
            "SIGKILL of a worker": self.kill_worker,
            "SIGSTOP of a worker": self.freeze_worker,
            "broker killed": lambda: self.kill_server(cluster.valkey),
            "broker flushed": cluster.flush_broker,
            "database killed": lambda: self.kill_server(cluster.postgres),
            "database read-only": self.make_read_only,
            "kernel cache damaged": self.damage_cache,
            "API killed": self.kill_api,
        }

    def _busy_worker(self):
        names = self.cluster.sql("SELECT worker FROM runs WHERE state = 'running'")
        pids = {int(name.split(":")[1]) for (name,) in names}
        busy = [worker for worker in self.workers if worker.pid in pids] or self.workers
        # One draw however many are busy, so that the seed alone decides the later ones.
        return busy[int(self.rng.random() * len(busy))]

    def kill_worker(self):
        victim = self._busy_worker()
        victim.kill()
        self.workers[self.workers.index(victim)] = self.cluster.start_worker(SLOTS)

    def freeze_worker(self):
        victim = self._busy_worker()
        signal_tree(victim.pid, signal.SIGSTOP)
        time.sleep(self.rng.uniform(0.5, 2.5) * LEASE_SECONDS)
        signal_tree(victim.pid, signal.SIGCONT)

    def kill_server(self, server):
        signal_tree(server.pid, signal.SIGKILL)
        time.sleep(self.rng.uniform(0, 1))
        server.start()

    def make_read_only(self):
        with self.cluster.database_setting("default_transaction_read_only", "on"):
            time.sleep(self.rng.uniform(0.5, 2.5) * LEASE_SECONDS)

    def damage_cache(self):
        """Cut the smallest kernel in use short. Only a new worker reads the cache again."""
        used = [path for path in self.cache.glob("*.kernel") if path.stat().st_mtime > self.began]
        victim = min(used, key=lambda path: path.stat().st_size)
        victim.write_bytes(victim.read_bytes()[: int(self.rng.random() * victim.stat().st_size)])
        self.kill_worker()

    def kill_api(self):
        self.api.kill()
        self.api = self.cluster.start_api()


class Outcome(NamedTuple):
    runs: int
    faults: Counter
    faults_in_mid_study: int
    damage_noticed: int
    retried: int
    lost: int
    stored_twice: int
    wrong: int
    seconds: float

    @property
    def sound(self):
        return not (self.lost or self.stored_twice or self.wrong)


def _differs_from_a_quiet_run(run, instances):
    params = {"pause": 0} if run["algorithm"] == "sleeper" else {}
    budget = {key: value for key, value in run["budget"].items() if value}
    instance = instances[run["instance"]]
    quiet = lekbench.solve(instance, run["algorithm"], seed=run["seed"], params=params, **budget)
    return (run["objective"], run["solution"]) != (quiet.objective, quiet.solution)


def _study_under_faults(cluster, havoc, plan, runs):
    """Half of the runs are slow enough for any fault to hit some. The other half are compiled
    searches, of which a batch comes just before each fault. Returns the faults in mid-study."""
    seeds = list(range(-(-runs // (2 * len(INSTANCES)))))
    slow_runs = len(seeds) * len(INSTANCES)
    pause = SECONDS_A_FAULT * len(plan) * WORKERS * SLOTS / slow_runs / EVALUATIONS
    spec = {"instances": INSTANCES, "seeds": seeds, "budget": {"evaluations": EVALUATIONS}}
    slow = cluster.submit(sleeper(pause), **spec)
    # By progress, not by the clock, so that a slow machine gets the same test. Some come in bursts.
    moments = sorted(int(havoc.rng.uniform(0, 0.8) * slow_runs) for _ in plan)
    in_mid_study = 0
    for number, (moment, fault) in enumerate(zip(moments, plan, strict=True)):
        cluster.await_runs(slow, succeeded=moment, running=0 if in_mid_study else 1)
        if batch := seeds[number :: len(plan)]:
            quick = spec | {"algorithms": ["dbmo"], "seeds": batch, "budget": {"generations": 200}}
            request = {"json": quick, "headers": {"Idempotency-Key": str(number)}}
            cluster.until(partial(cluster.ask, "POST", "/v1/experiments", **request))
        time.sleep(havoc.rng.uniform(0, 0.2))
        in_mid_study += len(cluster.sql("SELECT 1 FROM runs WHERE state <> 'succeeded' LIMIT 1"))
        havoc.faults[fault]()
    return in_mid_study


def chaos(runs, faults, seed):
    rng, began = random.Random(seed), time.monotonic()
    with temporary_cluster(durable=True, lease_seconds=LEASE_SECONDS) as cluster:
        havoc = Havoc(cluster, rng)
        # Every kind of fault equally often, in random order.
        plan = list(islice(cycle(havoc.faults), faults))
        rng.shuffle(plan)
        cluster.await_ready(WORKERS * SLOTS)
        in_mid_study = _study_under_faults(cluster, havoc, plan, runs)
        experiments = [id for (id,) in cluster.sql("SELECT id FROM experiments")]
        for experiment in experiments:
            cluster.await_end(experiment, pause=0.2, seconds=600)
        damage_noticed = sum(role.said("damaged entry") for role in cluster.roles)
        stored = [run for one in experiments for run in cluster.runs(one, details=True)]
        [(results,)] = cluster.sql("SELECT count(*) FROM results")
        [(accepted,)] = cluster.sql("SELECT sum(total) FROM experiments")
    done = [run for run in stored if run["state"] == "succeeded"]
    lekbench.load_plugins(SLEEPER)
    instances = {name: lekbench.load_instance(name) for name in INSTANCES}
    return Outcome(
        runs=accepted,
        faults=Counter(plan),
        faults_in_mid_study=in_mid_study,
        damage_noticed=damage_noticed,
        retried=sum(run["attempts"] > 1 for run in stored),
        lost=accepted - len(done),
        stored_twice=results - len(done),
        wrong=sum(_differs_from_a_quiet_run(run, instances) for run in done),
        seconds=time.monotonic() - began,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for flag, default in (("--runs", 2000), ("--faults", 50), ("--seed", 0)):
        parser.add_argument(flag, type=int, default=default)
    outcome = chaos(**vars(parser.parse_args()))
    print_header("what", "count")
    for row in (
        ("runs accepted", f"{outcome.runs:,}"),
        *sorted(outcome.faults.items()),
        ("faults that came while runs were unfinished", outcome.faults_in_mid_study),
        ("workers that met a damaged kernel", outcome.damage_noticed),
        ("runs that took more than one attempt", outcome.retried),
        ("runs lost or failed", outcome.lost),
        ("results stored twice", outcome.stored_twice),
        ("objectives or solutions that differ from a quiet run's", outcome.wrong),
        ("seconds", f"{outcome.seconds:.0f}"),
    ):
        print_row(*row)
    print_machine()
    return 0 if outcome.sound else 1


if __name__ == "__main__":
    sys.exit(main())
