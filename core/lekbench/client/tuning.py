"""A tuning on the service, from its spec to its result."""

from collections.abc import Callable, Sequence
from functools import partial

from lekbench.client.arena import ServiceArena, step_of
from lekbench.client.experiment import Experiment
from lekbench.client.transport import Transport
from lekbench.errors import InputError, LekbenchError
from lekbench.replies import AlgorithmInfo, ExperimentStatus, InstanceInfo
from lekbench.schemas.tuning import TuningSpec
from lekbench.tuning.driver import run_race
from lekbench.tuning.outcome import outcome_of
from lekbench.tuning.race import Race
from lekbench.tuning.records import Opening, Outcome, Point, Refusals, Tuning, TuningResult
from lekbench.tuning.sampler import Sampler
from lekbench.tuning.space import Space

_MOST_CAUSES = 3


def _refusals(transport: Transport, spec: TuningSpec, points: Sequence[Point]) -> list[str | None]:
    """The service judges, since only it is sure to have the algorithm's code."""
    trial = {"spec": spec.model_dump(mode="json"), "candidates": points}
    return transport.fetch(Refusals, "POST", "/v1/tunings/trials", json=trial).refusals


def _space(transport: Transport, spec: TuningSpec) -> Space:
    if refusal := _refusals(transport, spec, [{}])[0]:
        with_params = ", with `params`," * bool(spec.params)
        raise InputError(f"the defaults{with_params} must enter the race, but cannot: {refusal}")
    algorithms = {it.name: it for it in transport.items(AlgorithmInfo, "/v1/algorithms")}
    algorithm = algorithms.get(spec.algorithm) or algorithms[spec.algorithm.casefold()]
    raced, stored = set(spec.instances), transport.items(InstanceInfo, "/v1/instances")
    first, *others = (algorithm.defaults[p] for p in {i.problem for i in stored if i.name in raced})
    shared = {key: it for key, it in first.items() if all(own[key] == it for own in others)}
    return Space(spec.space, algorithm.params, shared | spec.params)


def tune(
    transport: Transport,
    spec: TuningSpec,
    handle: Callable[[ExperimentStatus], Experiment],
    progress: bool,
    on_start: Callable[[Tuning], object] | None,
) -> TuningResult:
    """`spec` has the service's names of its instances."""
    space = _space(transport, spec)
    race = Race(spec, space, Sampler(space, partial(_refusals, transport, spec)))
    opening = Opening(spec=spec, first=step_of(race, *race.plan()))
    tuning = transport.fetch(Tuning, "POST", "/v1/tunings", json=opening.model_dump(mode="json"))
    if on_start:
        on_start(tuning)
    outcome = tuning.outcome or _race(transport, handle(tuning.race), race, progress)
    path = f"/v1/tunings/{tuning.race.id}"
    test = transport.fetch(Tuning, "POST", f"{path}/outcome", json=outcome.model_dump()).test
    assert test
    handle(test).wait(progress=progress)
    return transport.fetch(TuningResult, "GET", f"{path}/result")


def _race(transport: Transport, experiment: Experiment, race: Race, progress: bool) -> Outcome:
    with experiment._progress_bar(progress) as bar:
        arena = ServiceArena(transport, experiment, race, bar)
        arena.catch_up()
        if run_race(race, arena):
            arena.show()
            return outcome_of(race)
    experiment.cancel()
    causes = "; ".join(f"{n:,} × {cause}" for cause, n in arena.causes.most_common(_MOST_CAUSES))
    raise LekbenchError(
        f"tuning {experiment.id} stopped, as every candidate lost, the defaults too: {causes}"
    )
