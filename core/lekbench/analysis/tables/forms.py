"""From a file to rows of cells: CSV, a workbook, Markdown, LaTeX, R's print or a JSON export."""

import re
from unicodedata import normalize

from lekbench.errors import InputError
from lekbench.parsing.json_text import parse_json
from lekbench.parsing.markup import marked_up_table
from lekbench.parsing.tables import MAX_CELLS, Row, Table, parse_table
from lekbench.parsing.text import LineError, decode_text, line_at
from lekbench.parsing.workbook import is_workbook, workbook_text
from lekbench.replies import Run

# Ruled lines, and what a tibble prints above its rows.
_EXTRAS = re.compile(r"^(?: *[-=]{3}[-= ]*|# A tibble.*|(?: *<[a-z]{3,5}>)+ *)$", re.MULTILINE)
_CUT_SHORT = re.compile(
    r"^#.{1,12} \d[\d,]* more (?:row|variable)| \.\.\. .*\n\s*\[\d+ rows x|^\.\.+ +\.\.\.",
    re.MULTILINE,
)
_SPACED_DEVIATION = re.compile(r"(?<=\d) +(?:(±|\+/-) *|(?=\([\d.]))")


def read_rows(data: bytes, source: str, encoding: str | None) -> Table:
    if is_workbook(data):
        return parse_table(workbook_text(data, source), source)
    text = normalize("NFC", decode_text(data, source, encoding))
    if re.match(r"\s*(\[\s*[{\[]|\{\s*\")", text):
        return _exported_runs(text, source)
    if table := marked_up_table(text, source):
        return table
    if cut := _CUT_SHORT.search(text):
        cause = "this print leaves out rows or columns; save the data frame as CSV"
        raise LineError(source, line_at(text, cut.start()), cause)
    text = _EXTRAS.sub("", text)
    table = parse_table(text, source)
    if table.delimiter == " " and _SPACED_DEVIATION.search(text):
        return parse_table(_SPACED_DEVIATION.sub(r"\1", text), source)
    return table


def _exported_runs(text: str, source: str) -> Table:
    if re.match(r"\s*\{.*\} *\n\s*\{", text):  # JSON Lines.
        text = "[" + re.sub(r"\}(?= *\n\s*\{)", "},", text) + "]"
    runs = parse_json(text, source)
    if not isinstance(runs, list) or not all(isinstance(run, dict) for run in runs):
        raise InputError(f"{source} is JSON, but no list of runs; save the results as CSV")
    keys = dict.fromkeys(key for run in runs for key in run)
    if keys.keys() >= {"id", "state", "attempts"}:
        keys = dict.fromkeys(key for key in Run.model_fields if key in keys)
    if len(keys) * len(runs) > MAX_CELLS:
        raise InputError(f"{source} goes past the limit of {MAX_CELLS:,} cells; compare a part")
    # An export has one run per line.
    first = line_at(text, text.find("{"))
    rows = [
        Row(line, ["" if run.get(key) is None else str(run[key]) for key in keys])
        for line, run in enumerate(runs, first)
    ]
    return Table(source, ",", [Row(1, list(keys)), *rows])
