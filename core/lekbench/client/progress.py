"""A progress bar for a terminal or a notebook, and plain lines for a log."""

import sys
import time
from datetime import timedelta
from html import escape
from typing import Any, Self

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn
from rich.table import Column

from lekbench.analysis.wording import listing
from lekbench.replies import ExperimentStatus, RunCounts

_SECONDS_BETWEEN_LINES = 10


def describe_progress(runs: RunCounts) -> str:
    done = runs.total - runs.queued - runs.running - runs.cancelled
    names = ("running", "failed", "cancelled", "reused")
    notable = (f", {count:,} {name}" for name in names if (count := getattr(runs, name)))
    return f"{done:,} of {runs.total:,} runs done{''.join(notable)}"


class ProgressBar:
    def __init__(self, name: str, shown: bool, awaits_own_workers: bool) -> None:
        self._name, self.shown, self._awaits_own_workers = name, shown, awaits_own_workers
        self._console = Console(stderr=True)
        self._bar: Progress | None = None
        self._cell: Any = None
        self._last_line = time.monotonic()
        self._told_of_compiling = False

    def __enter__(self) -> Self:
        if self.shown and self._console.is_interactive and not self._console.is_jupyter:
            self._bar = Progress(
                BarColumn(bar_width=24),
                TextColumn("{task.description}", markup=False, table_column=Column(no_wrap=False)),
                console=self._console,
                auto_refresh=False,
                redirect_stdout=False,
                redirect_stderr=False,
            )
            self._bar.add_task("", total=1)
            self._bar.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar:
            self._bar.stop()

    def show(self, status: ExperimentStatus, remark: str = "") -> None:
        if not self.shown:
            return
        text = "; ".join(filter(None, [self._describe(status), remark]))
        if self._bar:
            task = self._bar.task_ids[0]
            self._bar.update(task, completed=status.progress, description=text, refresh=True)
        elif self._console.is_jupyter:
            self._show_in_notebook(status.progress, text)
        elif self._is_line_due(status):
            self._last_line = time.monotonic()
            self._told_of_compiling |= bool(status.compiling)
            print(text, file=sys.stderr, flush=True)

    def _is_line_due(self, status: ExperimentStatus) -> bool:
        is_news = status.state.final or (bool(status.compiling) and not self._told_of_compiling)
        return is_news or time.monotonic() - self._last_line > _SECONDS_BETWEEN_LINES

    def _describe(self, status: ExperimentStatus) -> str:
        text = "Race: " * status.tuning + describe_progress(status.runs)
        if status.waiting and self._awaits_own_workers and status.waiting.startswith("no worker"):
            return f"{text}; the workers are starting"
        if status.waiting:
            return f"{text}; {status.waiting}"
        if status.compiling:
            return f"{text}; compiling {listing(status.compiling, 4)}"
        if status.seconds_left:
            return f"{text}; {timedelta(seconds=round(status.seconds_left))} left"
        return text

    def _show_in_notebook(self, share: float, text: str) -> None:
        # rich's own bar would need ipywidgets.
        from IPython.display import display

        html = f'<progress value="{share:.4f}"></progress> {escape(f"{self._name}: {text}")}'
        forms = {"text/html": html, "text/plain": text}
        if self._cell is None:
            self._cell = display(forms, raw=True, display_id=True)
        else:
            self._cell.update(forms, raw=True)
