"""`lekbench compare`: the statistics, for results from anywhere."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from lekbench.errors import InputError
from lekbench_cli.options import Encoding, Metric
from lekbench_cli.output import JsonFlag, print_json, print_titled


def _reading(metavar: str, text: str) -> object:
    return typer.Option(metavar=metavar, help=text)


def compare(
    table: Annotated[
        Path,
        typer.Argument(
            metavar="TABLE",
            help="One row per instance and one column per algorithm, or one row per run. "
            "It may be CSV, .xlsx, Markdown, LaTeX, a table printed by R, or a JSON export.",
        ),
    ],
    maximize: Annotated[
        bool, typer.Option("--maximize", help="Treat higher values as better.")
    ] = False,
    control: Annotated[
        str | None,
        typer.Option(
            metavar="ALGORITHM", help="The algorithm to test against. Default: the best ranked."
        ),
    ] = None,
    scale: Annotated[
        Literal["objective", "gap"],
        typer.Option(help="Which differences the Quade and Wilcoxon tests use."),
    ] = "objective",
    alpha: Annotated[float, typer.Option(help="The significance level.")] = 0.05,
    metric: Metric = "objective",
    value: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="The column or measure to compare.")
    ] = None,
    encoding: Encoding = None,
    plot: Annotated[
        Path | None, typer.Option(help="Draw the critical-difference diagram: .svg, .pdf or .png.")
    ] = None,
    report: Annotated[Path | None, typer.Option(help="Write an HTML report.")] = None,
    as_json: JsonFlag = False,
    instance_column: Annotated[
        list[str] | None, _reading("COLUMN", "The column that names the instances.")
    ] = None,
    algorithm_column: Annotated[
        list[str] | None, _reading("COLUMN", "The column that names the algorithms.")
    ] = None,
    ignore: Annotated[list[str] | None, _reading("NAME", "Leave out this column or row.")] = None,
    keep: Annotated[
        list[str] | None,
        _reading("NAME", "Read this column or row as results, whatever it looks like."),
    ] = None,
    where: Annotated[
        list[str] | None, _reading("COLUMN=VALUE", "Read only the rows with this value.")
    ] = None,
    transpose: Annotated[
        bool, typer.Option("--transpose", help="Rows are algorithms, and columns are instances.")
    ] = False,
) -> None:
    """Compare algorithms by rank tests on any table of results.

    With `--json` it prints the comparison, and how the table was read.
    """
    from lekbench import analysis
    from lekbench.analysis import display
    from lekbench.analysis.tables.reader import read_results
    from lekbench.analysis.tables.reading import Choices
    from lekbench.analysis.tables.traced import read_traced_runs

    choices = Choices(
        value=value,
        instance_columns=instance_column or (),
        algorithm_columns=algorithm_column or (),
        ignore=ignore or (),
        keep=keep or (),
        where=where or (),
        transpose=transpose,
    )
    if metric == "objective":
        results = read_results(table, choices, maximize=maximize, encoding=encoding)
    elif maximize or choices != Choices():
        raise InputError(
            f"--metric {metric} reads all runs of an export as they are; "
            "leave out --maximize and the flags that choose rows and columns"
        )
    else:
        results = read_traced_runs(table, encoding)
    reading = results.reading.sentences()
    comparison = analysis.compare(results, control=control, scale=scale, alpha=alpha, metric=metric)
    if plot:
        analysis.save_figure(analysis.plot_ranks(comparison), plot)
    if report:
        from lekbench.analysis.report.page import table_report
        from lekbench.parsing.text import write_text

        told = comparison.model_copy(update={"verdict": [*comparison.verdict, " ".join(reading)]})
        write_text(report, table_report(table.stem, results, told))
    if as_json:
        print_json(comparison.model_dump(mode="json", by_alias=True) | {"reading": results.reading})
        return
    print("\n".join([*comparison.verdict, *(f"Warning: {text}" for text in comparison.warnings)]))
    print("\nHow the table was read", *reading, sep="\n  ")
    for part in display.comparison_tables(comparison):
        print_titled(part)
