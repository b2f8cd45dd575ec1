"""What a finished race has shown."""

from collections import Counter
from math import isfinite

import numpy as np

from lekbench.tuning.model import Model, one_thread
from lekbench.tuning.race import Race
from lekbench.tuning.records import Contender, Outcome
from lekbench.tuning.space import Space

_CHECKPOINTS = 15
_SAMPLES = 1000


@one_thread()
def outcome_of(race: Race) -> Outcome:
    """Of a race in which some run found a feasible solution."""
    spent, space = len(race.costs), race.space
    model = race.model(spent)
    assert model
    winner = race.winner(model)
    return Outcome(
        winner=winner,
        params=race.spec.params | (race.candidates[winner] or space.in_effect(space.defaults)),
        defaults=space.defaults,
        contenders=_contenders(race, model),
        leaders=[*race.leaders(_CHECKPOINTS), (spent, winner)],
        importance=importance(model, space),
    )


def _contenders(race: Race, model: Model) -> list[Contender]:
    estimates = race.scores(len(race.costs)).gap_percent(model.estimates)
    gaps = dict(zip(model.judged.tolist(), estimates.tolist(), strict=True))
    owners = [entry.candidate for entry in race.entries]
    failed = Counter(it for it, cost in zip(owners, race.costs, strict=True) if not isfinite(cost))
    first_runs = {it: position for position, it in reversed(list(enumerate(owners)))}
    return [
        Contender(
            candidate=it,
            first_run=first_runs[it],
            runs=runs,
            failed=failed[it],
            gap_percent=None if failed[it] == runs else gaps[it],
        )
        for it, runs in sorted(Counter(owners).items())
    ]


def importance(model: Model, space: Space) -> dict[str, float]:
    """How much the model's score moves when one parameter is drawn anew, the largest first.

    These are Sobol's total effects by Jansen's estimator, as shares of their sum.
    """
    settings, others = np.random.default_rng(0).random((2, _SAMPLES, len(space.names)))
    scores = model.predict(space.features(space.snap(settings)))
    effects = {}
    for column, name in enumerate(space.names):
        changed = settings.copy()
        changed[:, column] = others[:, column]
        moves = model.predict(space.features(space.snap(changed))) - scores
        effects[name] = float(np.mean(moves**2))
    total = sum(effects.values())
    ranked = sorted(effects, key=lambda name: -effects[name])
    return {name: round(effects[name] / total, 4) if total > 1e-12 else 0 for name in ranked}
