"""`lekbench solve`: one run, here, with no services."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from lekbench.errors import InputError
from lekbench_cli.options import DataDir, Encoding, InstanceArgument, PluginFiles, ProblemName
from lekbench_cli.output import JsonFlag, note, print_json, stdout_reserved

if TYPE_CHECKING:
    from lekbench.schemas.result import Result

_LONGEST_SHOWN = 2000


def _number_or_formula(text: str) -> float | str:
    """The budget checks it, so that a flag takes all that a spec does."""
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    return text


def _limit(text: str) -> Any:
    return typer.Option(parser=_number_or_formula, metavar="N", help=text)


def solve(
    instance: InstanceArgument,
    algorithm: Annotated[
        str, typer.Option(help="One of those that `lekbench algorithms` lists.")
    ] = "dbmo",
    seed: Annotated[
        int, typer.Option(help="The random seed. The same seed gives the same run.")
    ] = 0,
    param: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=VALUE", help="Set a parameter of the algorithm."),
    ] = None,
    generations: Annotated[int | None, _limit("Stop after this many generations.")] = None,
    evaluations: Annotated[
        int | None, _limit("Stop after this many evaluations, such as 5e4 or `'1000*n'`.")
    ] = None,
    seconds: Annotated[float | None, _limit("Stop after this many seconds of wall time.")] = None,
    cpu_seconds: Annotated[
        float | None, _limit("Stop after this many seconds of CPU time.")
    ] = None,
    target: Annotated[
        float | None, _limit("Stop at this objective, which may be `best_known`.")
    ] = None,
    solution: Annotated[
        Path | None,
        typer.Option(help="Write the solution as JSON, or in the problem's own format."),
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(help="Draw the solution as .svg, .pdf or .png.")
    ] = None,
    plugin: PluginFiles = None,
    encoding: Encoding = None,
    problem: ProblemName = None,
    data_dir: DataDir = None,
    as_json: JsonFlag = False,
    verbose: Annotated[
        bool, typer.Option("--verbose", help="Show a program's command and all that it prints.")
    ] = False,
) -> None:
    """Run one algorithm on one instance, in this process.

    The first limit that is met ends the run. With no limit, or only a target, the run gets the
    problem's default number of generations. With `--json` it prints the fields of
    `lekbench.Result`.
    """
    from lekbench import runner
    from lekbench.algorithms.registry import find_algorithm
    from lekbench.instances import check_solution_path, load_instance, write_solution
    from lekbench.plugins import load_plugins
    from lekbench.plugins.programs.output import echoing
    from lekbench.problems.registry import find_problem

    params = _parse_params(param or [])
    with stdout_reserved(), echoing(sys.stderr.write if verbose else None):
        if plugin:
            load_plugins(plugin)
        find_algorithm(algorithm)
        loaded = load_instance(instance, data_dir=data_dir, encoding=encoding, problem=problem)
        for path in filter(None, (solution, plot)):
            _check_output(path, instance)
        if solution:
            check_solution_path(solution, loaded.problem)
        if plot:
            from lekbench.analysis.figures.canvas import figure_format, save_figure
            from lekbench.analysis.figures.solutions import plot_solution

            figure_format(plot)
            if not find_problem(loaded.problem).picture:
                raise InputError(f"the problem {loaded.problem!r} has no picture; leave out --plot")
        result = runner.solve(
            loaded,
            algorithm,
            seed=seed,
            params=params,
            generations=generations,
            evaluations=evaluations,
            seconds=seconds,
            cpu_seconds=cpu_seconds,
            target=target,
        )
    # Printed first, so that a full disk loses nothing.
    if as_json:
        print_json(result)
    else:
        group = find_problem(loaded.problem).group
        print("\n".join(f"{label:<12}{text}" for label, text in _lines(result, group)))
    if solution:
        write_solution(solution, loaded, result)
        note(f"Wrote {solution}")
    if plot:
        save_figure(plot_solution(loaded, result.solution), plot)
        note(f"Wrote {plot}")


def _parse_params(pairs: list[str]) -> dict[str, Any]:
    import json

    params: dict[str, Any] = {}
    for pair in pairs:
        name, equals, text = (part.strip() for part in pair.partition("="))
        if not (name and equals):
            raise InputError(f"--param takes NAME=VALUE, such as population=100, not {pair!r:.80}")
        if name in params:
            raise InputError(f"the parameter {name!r} is given twice; give it once")
        try:
            params[name] = json.loads(text)
        except (ValueError, RecursionError):
            params[name] = text
    return params


def _check_output(path: Path, instance: str) -> None:
    if path.is_dir() or not path.parent.is_dir():
        raise InputError(f"cannot write {path}; name a file in a folder that exists")
    if path.exists() and Path(instance).exists() and path.samefile(instance):
        raise InputError(f"{path} is the instance itself; choose another name")


def _lines(result: "Result", group: str) -> Iterator[tuple[str, str]]:
    yield "instance", f"{result.instance} ({result.problem})"
    yield "algorithm", f"{result.algorithm}, seed {result.seed}"
    if result.feasible:
        remarks = (
            " (higher is better)" * result.maximize + ", proven optimal" * result.proven_optimal
        )
        yield "objective", f"{result.objective}{remarks}"
    else:
        yield "objective", "none: no feasible solution was found"
        yield from (("", reason) for reason in result.reasons)
    if result.gap_percent is not None and not result.proven_optimal:
        yield "best known", f"{result.best_known} (gap {result.gap_percent:.2f}%)"
    for label, bound in (("lower bound", result.lower_bound), ("upper bound", result.upper_bound)):
        if bound is not None and not result.proven_optimal:
            yield label, f"{bound}"
    yield "work", f"generations: {result.generations:,}, evaluations: {result.evaluations:,}"
    best, by_cpu = f" (best after {result.seconds_to_best:.3f})", bool(result.budget.cpu_seconds)
    yield "seconds", f"{result.seconds:.3f}{best * (not by_cpu)}"
    yield "CPU seconds", f"{result.cpu_seconds:.3f}{best * by_cpu}"
    yield "peak memory", f"{result.peak_memory_mb:,.0f} MB"
    rows = list(_solution_rows(result, group))
    if sum(len(text) for _, text in rows) > _LONGEST_SHOWN:
        rows = [("solution", "too long to show; use --solution or --json")]
    yield from rows


def _solution_rows(result: "Result", group: str) -> Iterator[tuple[str, str]]:
    shown = result.named_solution or result.solution
    separator = ", " if result.named_solution else " "
    queues = [queue for queue in shown if isinstance(queue, list)]
    if not queues:
        yield "solution", separator.join(map(str, shown))
    names = {stay.berth: stay.berth_name for stay in result.schedule or ()}
    for number, queue in enumerate(queues, 1):
        yield f"{names.get(number) or f'{group} {number}'} ", separator.join(map(str, queue)) or "-"
