"""`lekbench reproduce`: the paper's study, through the service."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lekbench_cli.options import DataDir, Url, Workers
from lekbench_cli.output import JsonFlag, note, print_json

if TYPE_CHECKING:
    from lekbench.client import Client
    from lekbench.problems.base import Instance
    from lekbench.reproduction.study import Part


def reproduce(
    quick: Annotated[
        bool,
        typer.Option(
            "--quick", help="Use 11 small instances and 5 seeds, which takes a few minutes."
        ),
    ] = False,
    instances: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Take instance files from here, and fetch only the rest."),
    ] = None,
    best_known: Annotated[
        Path | None, typer.Option(help="A table of names and optima, for your own files.")
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Run only this instance, or only `tsp` or `bap`."),
    ] = None,
    seeds: Annotated[
        int | None,
        typer.Option(min=1, max=1000, help="How many seeds to run; by default, the paper's 30."),
    ] = None,
    output: Annotated[
        Path, typer.Option(metavar="DIR", help="The folder for the tables and figures.")
    ] = Path("reproduction"),
    url: Url = None,
    data_dir: DataDir = None,
    workers: Workers = None,
    as_json: JsonFlag = False,
) -> None:
    """Repeat the study of Arram et al. (2020), and test its claims.

    After Ctrl-C, the same command resumes the study. With `--json` it prints our figures beside the
    paper's.
    """
    from lekbench.client import Client
    from lekbench.client.downloads import check_writable
    from lekbench.instances.best_known import read_best_known
    from lekbench.reproduction import paper, sources

    # Whatever can be refused is refused before a stack starts.
    check_writable(output / "reproduction.md")
    optima = read_best_known(best_known) if best_known else {}
    chosen = sources.gather(instances, only or (sources.QUICK if quick else ()), optima, data_dir)
    seeds = seeds or (sources.QUICK_SEEDS if quick else paper.SEEDS)
    with Client(url, data_dir=data_dir, workers=workers) as client:
        parts = [_run(client, problem, chosen[problem], seeds, output) for problem in chosen]

    from lekbench.reproduction.output import write_reproduction

    reproduction = write_reproduction(parts, output)
    if as_json:
        print_json(reproduction)
    else:
        print(reproduction.verdict)
        for claim in reproduction.claims:
            print(f"\n{claim.number}. {claim.problem.upper()}: {claim.claim}")
            print(f"   {claim.status.capitalize()}. {claim.evidence}")
    note(f"\nTables and figures: {output / 'reproduction.html'}")
    if not all(part.summary.complete for part in parts):
        raise typer.Exit(1)


def _run(
    client: "Client", problem: str, instances: "list[Instance]", seeds: int, output: Path
) -> "Part":
    from lekbench.reproduction.sources import is_verified
    from lekbench.reproduction.study import ALGORITHMS, Part
    from lekbench_cli.following import follow

    experiment = client.submit(
        name=f"Arram et al. 2020, {problem.upper()}",
        algorithms=ALGORITHMS,
        instances=instances,
        seeds=seeds,
        resume=True,
    )
    follow(client, experiment)
    experiment.export(output / f"{problem}.html")
    summary, runs = experiment.summary(), experiment.runs(details=True)
    # The service gives an instance another name where it has other content under the paper's.
    originals = dict(zip(experiment.spec().spec.instances, instances, strict=True))
    for row in summary.rows:
        row.instance = originals[row.instance].name
    for run in runs:
        run.instance = originals[run.instance].name
    unverified = [instance.name for instance in instances if not is_verified(instance)]
    return Part(problem, experiment.status(), summary, runs, unverified)
