"""The summary as booktabs tables: instances down, algorithms across, the best in bold."""

import re
from collections.abc import Iterator
from itertools import pairwise, product
from math import ceil

from lekbench.analysis.leaders import Leaders, by_instance
from lekbench.analysis.wording import fixed, objective
from lekbench.replies import Summary, SummaryRow

# What fits a page. A larger summary continues in further tables.
ALGORITHMS_A_TABLE = 4
INSTANCES_A_TABLE = 40
# LaTeX stops when too many floats wait for their place.
_FLOATS_AT_ONCE = 16

_ESCAPES = {character: f"\\{character}" for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    # These would join a neighbour into a dash, or become an argument of the \\ before them.
    "-": "{-}",
    "[": "{[}",
    "*": "{*}",
}
_LATIN = re.compile("[ -~À-ÏÑ-Ýß-ïñ-ýÿ-ăĆ-ďĒ-ėĚ-ĥĨ-ĭİıĹ-ľŁ-ňŌ-ťŨ-űŴ-ž]")


def _character(character: str) -> str:
    if _LATIN.match(character):
        return _ESCAPES.get(character, character)
    # pdfLaTeX stops at a character that it lacks; XeLaTeX and LuaLaTeX take any.
    return rf"\ifdefined\Umathcode {character}\else(U+{ord(character):04X})\fi{{}}"


def escape(text: str) -> str:
    return "".join(map(_character, text))


def _number(text: str, bold: bool = False) -> str:
    text = text.replace("-", "$-$").replace("–", "--")
    return rf"\textbf{{{text}}}" if bold else text


def _cells(row: SummaryRow | None, leaders: Leaders) -> list[str]:
    if row is None or row.mean is None:
        return ["--"] * 3
    mean = _number(fixed(row.mean, leaders.decimals), leaders.has_best_mean(row))
    if row.feasible_runs < row.runs:
        mean += f"$^{{{row.feasible_runs}/{row.runs}}}$"
    best = _number(objective(row.best), leaders.has_best_run(row))
    return [best, mean, _number(fixed(row.std, leaders.decimals))]


def _caption(summary: Summary) -> str:
    caption = "Best, mean and standard deviation of the objective; the best in bold."
    if any(row.feasible_runs < row.runs for row in summary.rows):
        caption += (
            " Figures cover feasible results: a superscript gives their share of the runs,"
            " and a dash means none."
        )
    elif len(runs := {row.runs for row in summary.rows}) == 1:
        caption += f" Runs of each algorithm on each instance: {runs.pop()}."
    return caption + ("" if summary.complete else " The experiment is incomplete.")


def _table(rows: dict[str, dict[str, SummaryRow]], names: list[str], caption: str) -> Iterator[str]:
    yield r"\begin{table*}"
    yield r"\centering\scriptsize\setlength{\tabcolsep}{3pt}"
    yield rf"\caption{{{caption}}}\medskip"
    yield r"\ifdefined\lekbenchtable\else\newsavebox{\lekbenchtable}\fi"
    yield r"\sbox{\lekbenchtable}{%"
    yield rf"\begin{{tabular}}{{l{' rrr' * len(names)}}}"
    yield r"\toprule"
    yield "".join(rf" & \multicolumn{{3}}{{c}}{{{escape(name)}}}" for name in names) + r" \\"
    yield " ".join(rf"\cmidrule(lr){{{3 * i + 2}-{3 * i + 4}}}" for i in range(len(names)))
    yield "Instance" + " & Best & Mean & SD" * len(names) + r" \\"
    yield r"\midrule"
    for instance, row in rows.items():
        leaders = Leaders.of(row.values())
        cells = [cell for name in names for cell in _cells(row.get(name), leaders)]
        yield " & ".join([escape(instance), *cells]) + r" \\"
    yield r"\bottomrule"
    yield r"\end{tabular}}"
    yield r"\ifdefined\resizebox\ifdim\wd\lekbenchtable>\linewidth"
    yield r"\sbox{\lekbenchtable}{\resizebox{\linewidth}{!}{\usebox{\lekbenchtable}}}\fi\fi"
    yield r"\makebox[\linewidth]{\usebox{\lekbenchtable}}"
    yield r"\end{table*}"


def _even_parts(names: list[str], most: int) -> list[list[str]]:
    parts = ceil(len(names) / most)
    ends = [ceil(len(names) * part / parts) for part in range(1, parts + 1)]
    return [names[start:end] for start, end in pairwise([0, *ends])]


def export_latex(summary: Summary) -> Iterator[bytes]:
    """Tables to `\\input` into a document that loads booktabs."""
    yield b"% Needs \\usepackage{booktabs}. With graphicx, a wide table shrinks to fit.\n"
    rows = by_instance(summary.rows)
    algorithms = list(dict.fromkeys(row.algorithm for row in summary.rows))
    across = _even_parts(algorithms, ALGORITHMS_A_TABLE)
    caption = _caption(summary)
    if len(across) > 1:
        caption += f" Bold is the best of all {len(algorithms)} algorithms, in whichever table."
    parts = product(across, _even_parts(list(rows), INSTANCES_A_TABLE))
    for number, (names, instances) in enumerate(parts, 1):
        lines = list(_table({name: rows[name] for name in instances}, names, caption))
        if number % _FLOATS_AT_ONCE == 0:
            lines.append(r"\clearpage")
        yield "".join(f"{line}\n" for line in lines).encode()
