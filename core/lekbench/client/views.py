"""Replies as a notebook wants them: shown as tables, and one call away from pandas."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING, TypeVar

from pydantic import BaseModel

from lekbench import replies
from lekbench.analysis import answer
from lekbench.analysis.models import AlgorithmStanding
from lekbench.errors import LekbenchError

if TYPE_CHECKING:
    from pandas import DataFrame

Item = TypeVar("Item", bound=BaseModel)

_SHOWN_ROWS = 20
_SHOWN_FIELDS = {
    replies.Run: ("instance", "algorithm", "seed", "state", "objective", "gap_percent", "seconds"),
    replies.WorkerInfo: ("name", "slots", "started_at", "seen_at"),
    replies.AlgorithmInfo: ("name", "problems", "summary"),
}


def _frame(items: Iterable[BaseModel], model: type[BaseModel]) -> "DataFrame":
    try:
        from pandas import DataFrame
    except ImportError:
        raise LekbenchError("this needs pandas; install it with `pip install pandas`") from None
    rows = [item.model_dump(mode="json") for item in items]
    return DataFrame(rows, columns=list(model.model_fields))


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.3f}"
    return "" if value is None else str(value)


def html_table(header: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    def line(tag: str, cells: Iterable[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(_text(c))}</{tag}>" for c in cells) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    return f"<table><thead>{line('th', header)}</thead><tbody>{body}</tbody></table>"


class Rows(list[Item]):
    """A list of replies of one kind, which a notebook shows as a table."""

    def __init__(self, model: type[Item], items: Iterable[Item]) -> None:
        super().__init__(items)
        self._model = model

    def to_pandas(self) -> "DataFrame":
        """Return a data frame with one row per item. It needs pandas."""
        return _frame(self, self._model)

    def _repr_html_(self) -> str:
        chosen = (names for kind, names in _SHOWN_FIELDS.items() if issubclass(self._model, kind))
        names = next(chosen, tuple(self._model.model_fields))
        rows = ([getattr(item, name) for name in names] for item in self[:_SHOWN_ROWS])
        more = f"<p>The first {_SHOWN_ROWS} of {len(self):,}.</p>" * (len(self) > _SHOWN_ROWS)
        return html_table(names, rows) + more


class Summary(replies.Summary):
    def to_pandas(self) -> "DataFrame":
        """It gives one row per instance and algorithm."""
        return _frame(self.rows, replies.SummaryRow)

    def _repr_html_(self) -> str:
        from lekbench.analysis.display import summary_table

        table = summary_table(self)
        caution = "" if self.complete else f"<p>Incomplete: the experiment is {self.state}.</p>"
        note = f"<p>{escape(table.note)}</p>"
        return caution + html_table(table.text_header(), table.text_rows()) + note


class Comparison(answer.Comparison):
    def to_pandas(self) -> "DataFrame":
        """It gives the standings, one row per algorithm, the best first."""
        return _frame(self.standings, AlgorithmStanding)
