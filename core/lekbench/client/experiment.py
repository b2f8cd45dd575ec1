"""One experiment on the service."""

import os
import time
from functools import partial
from html import escape
from pathlib import Path
from typing import Any, Literal, Self, get_args, overload
from urllib.parse import quote

from lekbench.analysis.models import Metric, Scale
from lekbench.client.downloads import Format, check_writable, format_of, save
from lekbench.client.errors import StillRunning
from lekbench.client.progress import ProgressBar, describe_progress
from lekbench.client.transport import Transport
from lekbench.client.views import Comparison, Rows, Summary
from lekbench.errors import unknown_name
from lekbench.replies import ExperimentStatus, ResolvedSpec, Run, RunDetail, State

_FIRST_PAUSE_SECONDS = 0.05
_LONGEST_PAUSE_SECONDS = 1.0


class Experiment:
    """An experiment on the service, as `Client.submit` and `Client.experiment` return it.

    It has an `id`, a `name` and the `url` of its dashboard page. Each method asks the service
    afresh.
    """

    def __init__(
        self, transport: Transport, status: ExperimentStatus, awaits_own_workers: bool = False
    ) -> None:
        self.id, self.name = status.id, status.name
        self.url = f"{transport.url}/experiments/{quote(self.id, safe='')}"
        self._path = f"/v1/experiments/{quote(self.id, safe='')}"
        self._transport = transport
        self._awaits_own_workers = awaits_own_workers
        self._last_seen = status

    def status(self) -> ExperimentStatus:
        """Get the state, and the runs counted by state."""
        return self._ask("GET", "")

    def wait(self, timeout: float | None = None, *, progress: bool = True) -> Self:
        """Wait until no run is queued or running, and return the experiment.

        It does not raise if runs failed or were cancelled, so check `status().state`.

        Args:
            timeout: The seconds after which `StillRunning` is raised.
            progress: Whether to show a progress bar.
        """
        deadline = None if timeout is None else time.monotonic() + timeout
        pause = _FIRST_PAUSE_SECONDS
        with self._progress_bar(progress) as bar:
            while not (status := self.status()).state.final:
                bar.show(status)
                left = pause if deadline is None else deadline - time.monotonic()
                if left <= 0:
                    why = f": {status.waiting}" if status.waiting else ""
                    raise StillRunning(
                        f"experiment {self.id} has {describe_progress(status.runs)} "
                        f"after {timeout:g} s{why}"
                    )
                time.sleep(min(pause, left))
                pause = min(1.05 * pause, _LONGEST_PAUSE_SECONDS)
            bar.show(status)
        return self

    def summary(self) -> Summary:
        """Get the results so far, with one row per instance and algorithm."""
        return self._transport.fetch(Summary, "GET", f"{self._path}/summary")

    def comparison(
        self,
        *,
        control: str | None = None,
        scale: Scale = "objective",
        alpha: float = 0.05,
        metric: Metric = "objective",
    ) -> Comparison:
        """Get the verdict and the rank tests.

        Args:
            control: The algorithm that the others are tested against; by default, the best ranked.
            scale: Whether the Quade and Wilcoxon tests use differences in the objective or in the
                gap.
            alpha: The significance level, from 0.000001 to 0.5.
            metric: What the algorithms are ranked by.
        """
        query = {"control": control, "scale": scale, "alpha": alpha, "metric": metric}
        return self._transport.fetch(Comparison, "GET", f"{self._path}/comparison", params=query)

    def spec(self) -> ResolvedSpec:
        """Get the spec as submitted, with every default and version that it resolved to."""
        return self._transport.fetch(ResolvedSpec, "GET", f"{self._path}/spec")

    @overload
    def runs(
        self, *, state: State | str | None = None, details: Literal[False] = False
    ) -> Rows[Run]: ...

    @overload
    def runs(
        self, *, state: State | str | None = None, details: Literal[True]
    ) -> Rows[RunDetail]: ...

    def runs(self, *, state: State | str | None = None, details: bool = False) -> Rows[Any]:
        """List the runs, in the spec's order.

        Args:
            state: List only those in this state.
            details: Whether to return each as a `RunDetail`, with its solution, trace and
                provenance.
        """
        model = RunDetail if details else Run
        query = {"state": state and str(state), "details": details}
        return Rows(model, self._transport.items(model, f"{self._path}/runs", **query))

    def cancel(self) -> ExperimentStatus:
        """Stop the queued and running runs. Finished runs are kept."""
        return self._ask("POST", "/cancel")

    def retry(self) -> ExperimentStatus:
        """Queue the failed and cancelled runs again."""
        return self._ask("POST", "/retry")

    def delete(self) -> None:
        """Delete the experiment. Other experiments keep the results that they share with it."""
        self._transport.delete(self._path)

    def export(
        self,
        path: str | os.PathLike[str],
        format: Format | None = None,
        *,
        control: str | None = None,
        scale: Scale = "objective",
        alpha: float = 0.05,
        metric: Metric = "objective",
    ) -> Path:
        """Save the runs, the summary table or a report, and return the file's path.

        The last four parameters apply to the comparison in an HTML report or in LaTeX.

        Args:
            path: The file to write. It appears whole or not at all.
            format: The format; by default, that of the suffix: .csv, .json, .tex, .zip or .html.
            control: The algorithm that the others are tested against; by default, the best ranked.
            scale: Whether the Quade and Wilcoxon tests use differences in the objective or in the
                gap.
            alpha: The significance level, from 0.000001 to 0.5.
            metric: What the algorithms are ranked by.
        """
        target = Path(path).expanduser()
        chosen = format or format_of(target)
        if chosen not in get_args(Format):
            raise unknown_name("format", chosen, get_args(Format))
        check_writable(target)
        query = {"format": chosen, "control": control, "scale": scale, "alpha": alpha}
        query["metric"] = metric
        self._transport.send("GET", f"{self._path}/export", partial(save, target), params=query)
        return target

    def _progress_bar(self, shown: bool) -> ProgressBar:
        return ProgressBar(self.name, shown, self._awaits_own_workers)

    def _ask(self, method: str, action: str) -> ExperimentStatus:
        self._last_seen = self._transport.fetch(ExperimentStatus, method, self._path + action)
        return self._last_seen

    def _standing(self) -> str:
        return f"{self._last_seen.state}, {describe_progress(self._last_seen.runs)}"

    def __repr__(self) -> str:
        return f"<Experiment {self.id} {self.name!r}: {self._standing()}>"

    def _repr_html_(self) -> str:
        link = f'<a href="{escape(self.url)}" target="_blank">{escape(self.name)}</a>'
        return f"<p>Experiment {escape(self.id)}, {link}: {self._standing()}</p>"
