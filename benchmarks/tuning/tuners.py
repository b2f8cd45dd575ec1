"""The tuners. Each takes a task, a number of runs and a seed, and returns its winner."""

import json
import os
import subprocess
import warnings
from math import isfinite
from pathlib import Path

import numpy as np
import optuna

from benchmarks.tuning.tasks import FORBIDDEN
from lekbench.tuning.dimensions import Choices
from lekbench.tuning.driver import run_race
from lekbench.tuning.pairs import pairs_for
from lekbench.tuning.race import Race
from lekbench.tuning.sampler import Sampler

# Optuna and random search judge a candidate by its mean over so many common pairs.
PAIRS = 10

optuna.logging.set_verbosity(optuna.logging.ERROR)
warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)


class InProcess:
    def __init__(self, task, race):
        self.task, self.race = task, race

    def start(self, newcomers, entries):
        """Runs are computed when they are asked for."""

    def next_costs(self, wanted):
        candidate, pair = self.race.entries[len(self.race.costs)]
        return [self.task.cost(self.race.candidates[candidate], *self.race.pairs[pair])]


def lekbench(task, runs, seed, sampler=Sampler):
    check = lambda points: [task.refusal(point) for point in points]  # noqa: E731
    race = Race(task.spec(runs, seed), task.space, sampler(task.space, check))
    run_race(race, InProcess(task, race))
    return race.candidates[race.winner(race.model(len(race.costs)))]


def _distributions(space):
    def distribution(it):
        if isinstance(it, Choices):
            return optuna.distributions.CategoricalDistribution(it.values)
        kind = "IntDistribution" if it.whole else "FloatDistribution"
        return getattr(optuna.distributions, kind)(it.low, it.high, log=it.log)

    return dict(zip(space.names, map(distribution, space.dimensions), strict=True))


class TpeSampler(Sampler):
    """Optuna's TPE in place of Thompson sampling, told the race's estimates."""

    def propose(self, count, taken, rng, model, units):
        space, distributions = self._space, _distributions(self._space)
        sampler = optuna.samplers.TPESampler(seed=int(rng.integers(2**31)))
        study = optuna.create_study(sampler=sampler)
        for row, value in zip(units[model.judged], model.estimates, strict=True):
            point = space.point(row)
            known = {name: distributions[name] for name in point}
            study.add_trial(optuna.create_trial(params=point, distributions=known, value=value))
        asked = np.array([space.units(study.ask(distributions).params) for _ in range(count)])
        return list(self._usable(asked, taken).values())


def race_with_tpe(task, runs, seed):
    return lekbench(task, runs, seed, TpeSampler)


def _study(task, runs, seed, sampler, pruner):
    """As in Optuna's tutorial on the Wilcoxon pruner. The winner is the best on all pairs."""
    study = optuna.create_study(sampler=sampler, pruner=pruner)
    study.enqueue_trial({k: v for k, v in task.space.defaults.items() if v is not None})
    pairs, rng = pairs_for(task.spec(runs, seed).instances, seed), np.random.default_rng(seed)
    distributions, units, complete = _distributions(task.space), {}, []
    while runs > 0:
        trial, costs = study.ask(distributions), []
        if task.refusal(trial.params):
            study.tell(trial, float("inf"))
            continue
        for index in rng.permutation(PAIRS)[:runs].tolist():
            cost = task.cost(trial.params, *pairs[index])
            # As a share of the first cost seen, or the mean of a pruned trial would say little.
            costs.append(cost / units.setdefault(index, cost))
            trial.report(costs[-1], index)
            if trial.should_prune():
                break
        runs -= len(costs)
        study.tell(trial, np.mean(costs))
        if len(costs) == PAIRS:
            complete.append((np.mean(costs), trial.number, trial.params))
    return min(complete)[2]


def optuna_tpe(task, runs, seed):
    sampler = optuna.samplers.TPESampler(seed=seed)
    return _study(task, runs, seed, sampler, optuna.pruners.WilcoxonPruner(p_threshold=0.1))


def random_search(task, runs, seed):
    return _study(task, runs, seed, optuna.samplers.RandomSampler(seed), optuna.pruners.NopPruner())


def _irace_parameters(task):
    for name, it in zip(task.space.names, task.space.dimensions, strict=True):
        if isinstance(it, Choices):
            yield f'{name} "" c ({", ".join(it.values)})'
        else:
            yield f'{name} "" {"ri"[it.whole]}{",log" * it.log} ({it.low}, {it.high})'
    if task.algorithm in FORBIDDEN:
        yield from ("[forbidden]", FORBIDDEN[task.algorithm])


def irace(task, runs, seed):
    """With its default settings, and the algorithm's defaults as a first candidate."""
    defaults = task.space.point(np.nan_to_num(task.space.units(task.space.defaults)))
    command = [os.environ.get("RSCRIPT", "Rscript"), str(Path(__file__).with_name("irace.R"))]
    command += ["\n".join(_irace_parameters(task)), " ".join(task.spec(runs, seed).instances)]
    command += [" ".join(defaults) + "\n" + " ".join(map(str, defaults.values()))]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([*command, str(runs), str(seed + 1)], **pipes) as process:
        for line in process.stdout:
            kind, _, rest = line.partition(" ")
            if kind == "winner":
                return json.loads(rest)
            if kind == "run":
                instance, run_seed, point = rest.split(" ", 2)
                cost = task.cost(json.loads(point), instance, int(run_seed))
                print(cost if isfinite(cost) else "Inf", file=process.stdin, flush=True)
    raise RuntimeError("irace named no winner")


TUNERS = {
    "lekbench": lekbench,
    "irace": irace,
    "optuna": optuna_tpe,
    "random": random_search,
    "race-with-tpe": race_with_tpe,
}
