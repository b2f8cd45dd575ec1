"""`lekbench compare`: the statistics, for results from anywhere."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from lekbench_cli.output import JsonFlag, print_json, print_table

if TYPE_CHECKING:
    from lekbench.analysis.display import Table


def print_titled(table: "Table") -> None:
    if table.rows:
        print(f"\n{table.title}. {table.note}".replace("?.", "?").rstrip())
        print_table(table.text_header(), table.text_rows(), table.labels)


def compare(
    table: Annotated[
        Path,
        typer.Argument(
            metavar="TABLE.csv",
            help="A row an instance and a column an algorithm; or a row a run, with the columns "
            "instance, algorithm and objective.",
        ),
    ],
    maximize: Annotated[bool, typer.Option("--maximize", help="Higher is better.")] = False,
    control: Annotated[
        str | None, typer.Option(help="Test against this algorithm, not the best ranked.")
    ] = None,
    scale: Annotated[
        Literal["objective", "gap"], typer.Option(help="What Quade's and Wilcoxon's tests weigh.")
    ] = "objective",
    alpha: Annotated[float, typer.Option(help="The level of significance.")] = 0.05,
    value: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="With a row a run: the column to compare.")
    ] = None,
    encoding: Annotated[str | None, typer.Option(help="The file's code page, if any.")] = None,
    plot: Annotated[
        Path | None, typer.Option(help="Draw the critical-difference diagram: .svg, .pdf or .png.")
    ] = None,
    report: Annotated[Path | None, typer.Option(help="Write an HTML report.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Rank tests on any table of instances × algorithms."""
    from lekbench import analysis
    from lekbench.analysis import display
    from lekbench.analysis.tables.reader import read_results

    results = read_results(table, maximize=maximize, value=value, encoding=encoding)
    comparison = analysis.compare(results, control=control, scale=scale, alpha=alpha)
    if plot:
        analysis.save_figure(analysis.plot_ranks(comparison), plot)
    if report:
        from lekbench.analysis.report.page import table_report
        from lekbench.parsing.text import write_text

        write_text(report, table_report(table.stem, results, comparison))
    if as_json:
        print_json(comparison)
        return
    print("\n".join([*comparison.verdict, *(f"Warning: {text}" for text in comparison.warnings)]))
    for part in display.comparison_tables(comparison):
        print_titled(part)
