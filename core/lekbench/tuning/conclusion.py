"""A finished tuning in words: the verdict, the line for a spec, and the method."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from lekbench import __version__, analysis
from lekbench.analysis.answer import Comparison
from lekbench.analysis.wording import count, listing, p_clause, percent
from lekbench.errors import InputError
from lekbench.parsing.yaml_text import parse_yaml
from lekbench.replies import Run
from lekbench.schemas.tuning import DEFAULT, TUNED, Domain, TuningSpec
from lekbench.tuning.records import Outcome, Tuning, TuningResult


def flow(value: Any) -> str:
    """One line of YAML, with quotes only where a bare word would be read as something else."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{flow(key)}: {flow(item)}" for key, item in value.items()) + "}"
    is_word = isinstance(value, str) and re.fullmatch(r"[^\W\d][\w.-]*", value)
    if is_word and parse_yaml(value, "", lambda _: False) == value:
        return str(value)
    return json.dumps(value, ensure_ascii=False)


def describe_domain(domain: Domain) -> str:
    def either(values: list[Any]) -> str:
        *others, last = map(flow, values)
        return f"{', '.join(others)} or {last}" if others else last

    text = either(domain.values) if domain.values else f"{domain.min} to {domain.max}"
    conditions = " and ".join(f"{name} is {either(own)}" for name, own in domain.when.items())
    return text + ", on a logarithmic scale" * domain.log + f", if {conditions}" * bool(conditions)


def conclude(tuning: Tuning, runs: Sequence[Run]) -> TuningResult:
    """`runs` are those of the tuning's test."""
    spec, outcome, test = tuning.spec, tuning.outcome, tuning.test
    assert outcome
    assert test
    failures = _failures(runs)
    if test.runs.failed == test.runs.total:
        raise InputError(f"every run of the test failed: {failures}; the same command tries again")
    comparison = analysis.compare(runs)
    verdict = list(_verdict(spec, outcome, comparison))
    working = {run.algorithm for run in runs if run.feasible is not None}
    if DEFAULT not in working and outcome.winner:
        verdict[0] = "The defaults fail in every run of the test, so it cannot judge the winner."
        verdict.append(f"These runs failed: {failures}.")
    elif failures:
        verdict[0] = "The test is incomplete, so it cannot tell whether tuning helped."
        verdict.append(f"These runs failed: {failures}. `lekbench retry {test.id}` repeats them.")
    return TuningResult(
        id=tuning.race.id,
        algorithm=spec.algorithm,
        params=outcome.params,
        line=f"- {flow({'name': spec.algorithm, 'params': outcome.params})}",
        helped=bool(outcome.winner) and comparison.winner == TUNED and not failures,
        verdict=verdict,
        runs=tuning.race.runs.total,
        candidates=len(outcome.contenders),
        failed_runs=sum(contender.failed for contender in outcome.contenders),
        importance=outcome.importance,
        method=_method(spec, outcome, tuning.race.runs.total),
        test_experiment=test.id,
        test=comparison,
    )


def _failures(runs: Sequence[Run]) -> str:
    parts = []
    for label, who in [(TUNED, "the winner"), (DEFAULT, "the defaults")]:
        if errors := [it.error for it in runs if it.algorithm == label and it.feasible is None]:
            parts.append(f"{len(errors):,} of {who} ({errors[0]!s:.200})")
    return " and ".join(parts)


def _verdict(spec: TuningSpec, outcome: Outcome, comparison: Comparison) -> Iterator[str]:
    if not outcome.winner:
        yield "Tuning did not help: the defaults won the race."
        return
    decision = next((it for it in comparison.decisions if it.instances), None)
    if decision is None:
        yield "The test cannot tell whether tuning helped: the two share no instance with a result."
        return
    on_runs, needed = comparison.decided_across == "runs", comparison.instances_needed or 0
    leads = decision.ahead == TUNED and decision.wins > 0
    is_too_small = not on_runs and decision.instances < needed
    if decision.significant and leads:
        yield "Tuning helped: the winner is significantly better than the defaults."
    elif decision.significant:
        yield "Tuning did not help: the winner is significantly worse than the defaults."
    elif leads and is_too_small:
        yield (
            "The winner is ahead of the defaults, but the test is too small to confirm that "
            f"tuning helped: it takes {needed} test instances."
        )
    elif leads:
        yield "Tuning did not help measurably: the winner's lead over the defaults may be chance."
    else:
        yield "Tuning did not help: the winner is no better than the defaults."
    unseen = f"{count(decision.instances, 'instance')} that the race never saw"
    if not decision.wins:
        yield f"The two tie on {unseen}."
        return
    who = "the winner is" if leads else "the defaults are"
    where = f"On {unseen}, {who} ahead" + f" on {decision.wins:,}" * (not on_runs)
    size = f"typically by {percent(decision.difference_percent)}"
    if decision.by_feasibility:
        size = f"and the share of feasible runs decides {decision.by_feasibility:,}"
    test = "Mann-Whitney's" if on_runs else "Wilcoxon's"
    seeds = count(spec.seeds_of_test, "seed")
    yield f"{where}, {size} ({seeds} each; {test} test, {p_clause(decision.p)})."
    tally = comparison.win_tie_loss.get(DEFAULT if comparison.control == TUNED else TUNED)
    if is_too_small and tally:
        better, worse = (tally.wins, tally.losses)[:: 1 if comparison.control == TUNED else -1]
        yield (
            f"Taken one by one, the winner is significantly better on {count(better, 'instance')} "
            f"and worse on {worse:,} (Mann-Whitney's test)."
        )


def _method(spec: TuningSpec, outcome: Outcome, runs: int) -> str:
    def assignments(params: Mapping[str, Any]) -> str:
        return listing([f"{name} = {flow(value)}" for name, value in params.items()], len(params))

    ranges = [f"{name} ({describe_domain(domain)})" for name, domain in spec.space.items()]
    chosen = {name: value for name, value in outcome.params.items() if name in spec.space}
    fixed = f", with {assignments(spec.params)} held fixed" if spec.params else ""
    tested = len(spec.test_instances)
    test = "Wilcoxon's signed-rank test" if tested > 1 else "the Mann-Whitney test"
    ending = (
        f"The winner has {assignments(chosen)}. We compared the winner with the defaults on "
        f"{count(tested, 'other instance')} with {count(spec.seeds_of_test, 'new seed')} each, "
        f"by {test}."
    )
    return (
        f"We tuned {spec.algorithm} with lekbench {__version__} over "
        f"{listing(ranges, len(ranges))}{fixed}. The tuning (seed {spec.seed}) spent "
        f"{count(runs, 'run')} on {count(len(spec.instances), 'training instance')}, with a "
        f"budget of {spec.budget_text()} per run. In all, "
        f"{count(len(outcome.contenders), 'configuration')}, the "
        "defaults among them, raced on a common list of (instance, seed) pairs. The first were "
        "drawn by Latin hypercube sampling, and later ones by Thompson sampling from a Gaussian "
        "process of the logarithm of the gap to the best objective found. The model allowed for "
        "each pair's difficulty, and further runs went to the configurations that it ranked best. "
        f"{ending if outcome.winner else 'The defaults won.'}"
    )
