"""A table in Markdown or LaTeX, as rows of cells."""

import re
from unicodedata import normalize

from lekbench.errors import InputError
from lekbench.parsing.tables import MAX_CELLS, MAX_ROWS, Row, Table
from lekbench.parsing.text import line_at

_RULE = re.compile(r"^(?=.*\|)(?=.*-)[-|:+ \t]+$", re.MULTILINE)
_LINK = re.compile(r"\[([^\[\]]*)\]\([^()]*\)")
_EMPHASIS = re.compile(r"\*\*|`|</?(?:b|i|u|em|strong)>|\\(?=[_*|])")
_BRACED = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_TABULAR = re.compile(rf"\\begin\{{(?:tabular[x*]?|longtable)\}}(?:\[\w\]|{_BRACED})*")
_LAYOUT = re.compile(
    r"^\s*\[[-.\d]+\w\w\]|\\(?:cmidrule|cline|(?:cell|row|text)?color|multirow(?:\[\w\])?\{[^{}]*\}"
    r"|caption|label)(?:\(\w*\)|\[\w*\])?(?:\{[^{}]*\}|\*)"
)
_SPAN = re.compile(rf"\\multicolumn\{{(\d\d?)\}}{_BRACED}")
_SYMBOLS = {r"\pm": "±", r"\dagger": "†", r"\approx": "≈", r"\infty": "inf", "~": " ", "--": "–"}


def marked_up_table(text: str, source: str) -> Table | None:
    """The one table in the text, without the prose around it. None for any other text."""
    text = normalize("NFC", text)
    if starts := list(_TABULAR.finditer(text)):
        _check_single(text, source, [start.start() for start in starts])
        return _latex(text, source, starts[0].end())
    if "|" in text and (rules := _header_rules(text)):
        _check_single(text, source, rules)
        return _markdown(text, source, line_at(text, rules[0]) - 1)
    return None


def _check_single(text: str, source: str, starts: list[int]) -> None:
    if len(starts) > 1:
        lines = " and ".join(str(line_at(text, start)) for start in starts[:2])
        raise InputError(f"{source} has several tables, as on lines {lines}; keep one")
    if text.count("\n") > MAX_ROWS or text.count("|") + text.count("&") > MAX_CELLS:
        raise InputError(f"{source} goes past the limit of {MAX_ROWS:,} rows; give a part")


def _table(source: str, delimiter: str, records: list[tuple[int, list[str]]]) -> Table:
    rows = [Row(line, [" ".join(cell.split()) for cell in cells]) for line, cells in records]
    for row in rows:
        while row.cells and not row.cells[-1]:
            row.cells.pop()
    return Table(source, delimiter, [row for row in rows if row.cells])


def _header_rules(text: str) -> list[int]:
    """Where the first rule of each Markdown table starts."""
    starts: list[int] = []
    end = 0
    for rule in _RULE.finditer(text):
        between = text[end : rule.start()].split("\n")[1:-1]
        if not starts or any("|" not in line for line in between):
            starts.append(rule.start())
        end = rule.end()
    return starts


def _markdown(text: str, source: str, header_line: int) -> Table:
    records = []
    for number, line in enumerate(text.split("\n"), 1):
        if number < header_line or _RULE.match(line):
            continue
        if "|" in line:
            cells = re.split(r"(?<!\\)\|", _LINK.sub(r"\1", line).strip().removeprefix("|"))
            records.append((number, [_EMPHASIS.sub("", cell) for cell in cells]))
        elif records:
            break
    return _table(source, "|", records)


def _latex(text: str, source: str, start: int) -> Table:
    line = line_at(text, start)
    body = re.split(r"\\end\{(?:tabular|longtable)", re.sub(r"(?<!\\)%.*", "", text[start:]))[0]
    records = []
    for record in body.split("\\\\"):
        cells = []
        for cell in re.split(r"(?<!\\)&", record):
            span = _SPAN.search(cell)
            cells += [_without_latex(_SPAN.sub("", cell))] + [""] * (
                int(span[1]) - 1 if span else 0
            )
        records.append((line + record.rstrip().count("\n"), cells))
        line += record.count("\n")
    return _table(source, "&", records)


def _without_latex(cell: str) -> str:
    cell = _LAYOUT.sub("", cell)
    cell = re.sub(r"\s*\\(?:times|cdot)\s*10\^\{?([-+]?\d+)\}?", r"e\1", cell)
    cell = re.sub(r"(?<![\w.])10\^\{([-+]?\d+)\}", r"1e\1", cell)
    # A raised or lowered number must not join the digits before it.
    cell = re.sub(r"(?<=[\d}])\$?[_^]\{([^{}]*)\}", r"(\1)", cell)
    for command, symbol in _SYMBOLS.items():
        cell = cell.replace(command, symbol)
    return re.sub(r"\\[a-zA-Z]+|\\[,;!]|[{}$\\]", "", cell)
