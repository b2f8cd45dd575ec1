"""The way into the service, for scripts, notebooks and the command line."""

import os
import warnings
import weakref
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, Self
from urllib.parse import quote
from uuid import uuid4

from pydantic import BaseModel

from lekbench.algorithms.registry import first_name_wins
from lekbench.client import uploads
from lekbench.client.embedded import StackUser
from lekbench.client.experiment import Experiment
from lekbench.client.finding import Finder
from lekbench.client.transport import Transport
from lekbench.client.views import Rows
from lekbench.errors import InputError, InputWarning
from lekbench.instances import load_instance
from lekbench.plugins import load_plugins
from lekbench.problems.base import Instance
from lekbench.problems.registry import find_problem
from lekbench.replies import (
    AlgorithmInfo,
    ExperimentStatus,
    InstanceInfo,
    Leaderboard,
    RunDetail,
    State,
    WorkerInfo,
)
from lekbench.schemas.spec import ExperimentSpec
from lekbench.schemas.spec_file import read_spec
from lekbench.schemas.tuning import TuningSpec, read_tuning_spec
from lekbench.support import folders
from lekbench.support.models import check_name
from lekbench.tuning.pairs import set_aside
from lekbench.tuning.records import Tuning, TuningResult

AnyPath = str | os.PathLike[str]

_TUNING_LISTS = ("instances", "test_instances")


class Client:
    """A connection to a service, or to the embedded stack of a data folder.

    With neither `url` nor `data_dir`, it uses `LEKBENCH_URL` if that is set, and else the default
    data folder. If no stack runs on the folder, a temporary one starts, and ends when its last
    client closes. Use the client in a `with` block, or call `close`. Its attribute `url` is the
    address of the service and its dashboard.

    Args:
        url: The address of a service.
        token: Its bearer token; by default, `LEKBENCH_TOKEN`.
        data_dir: The data folder of an embedded stack.
        workers: How many runs a temporary stack computes at once; by default, one per core.
        plugins: Plug-ins to load in this process, and in a stack that the client starts.
        retry_seconds: How long requests are retried while the service is unavailable.
    """

    def __init__(
        self,
        url: str | None = None,
        *,
        token: str | None = None,
        data_dir: AnyPath | None = None,
        workers: int | None = None,
        plugins: Iterable[AnyPath] | AnyPath = (),
        retry_seconds: float = 600,
    ) -> None:
        url = url or (None if data_dir else os.environ.get("LEKBENCH_URL"))
        self._data_dir = folders.data_dir(Path(data_dir) if data_dir else None)
        self._stack: StackUser | None = None
        files = [plugins] if isinstance(plugins, str | os.PathLike) else list(plugins)
        if files:
            # Here too, as the client reads the instances' files. It runs no algorithm, so
            # two clients may bring two versions of one.
            with first_name_wins():
                load_plugins(files)
        if url:
            token = token or os.environ.get("LEKBENCH_TOKEN")
            self._transport = Transport(url, token, retry_seconds)
        else:
            stack = StackUser(self._data_dir, workers, [Path(file).expanduser() for file in files])
            token = token or stack.record.token
            self._transport = Transport(stack.record.url, token, retry_seconds, stack.check_alive)
            self._stack = stack
            # Tied to the transport, which experiments share, as they may outlive their client.
            weakref.finalize(self._transport, stack.leave)
        self.url = self._transport.url

    @property
    def temporary(self) -> bool:
        """Whether the service ends when its last client closes."""
        return self._stack is not None and self._stack.record.temporary

    def close(self) -> None:
        """Close the connection. A temporary stack ends with its last client."""
        self._transport.close()
        if self._stack:
            self._stack.leave()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Client {self.url}>"

    def upload(
        self,
        instance: Instance | AnyPath,
        name: str | None = None,
        best_known: float | None = None,
        *,
        problem: str | None = None,
    ) -> InstanceInfo:
        """Store an instance on the service.

        Args:
            instance: A path, a name, or an instance from `load_instance`.
            name: The name to store it under; by default, its own.
            best_known: The objective that gaps are measured from.
            problem: Which problem a file belongs to, if several could read it.
        """
        if not isinstance(instance, Instance):
            instance = load_instance(instance, data_dir=self._data_dir, problem=problem)
        if name is not None:
            instance = replace(instance, name=check_name(name))
        if best_known is not None:
            instance = replace(instance, best_known=best_known)
        return uploads.upload(self._transport, instance)

    def submit(
        self,
        spec: ExperimentSpec | Mapping[str, Any] | AnyPath | None = None,
        /,
        *,
        relative_to: AnyPath | None = None,
        resume: bool = False,
        **fields: Any,
    ) -> Experiment:
        """Queue an experiment, and upload the instances that it needs.

        Args:
            spec: A spec as a file, a mapping or an `ExperimentSpec`.
            relative_to: The folder that paths of instances start from; by default, that of the
                spec's file.
            resume: Whether to return an identical unfinished experiment, if there is one.
            fields: Keys of the spec to set or replace, such as `seeds=3`.
        """
        given, folder = _given(spec, fields, relative_to, read_spec)
        entries = _instance_entries(given.get("instances"))
        # Checked before anything is uploaded. Only then are the instances' names known.
        early = ExperimentSpec.parse(given | {"instances": [str(n) for n in range(len(entries))]})
        names = self._provide(entries, folder, early.problem)
        status = self._transport.fetch(
            ExperimentStatus,
            "POST",
            "/v1/experiments",
            json=ExperimentSpec.parse(given | {"instances": names}).model_dump(mode="json"),
            params={"resume": resume or None},
            headers={"Idempotency-Key": uuid4().hex},
        )
        for warning in status.warnings:
            warnings.warn(f"on the service: {warning}", InputWarning, stacklevel=2)
        return self._handle(status)

    def tune(
        self,
        spec: TuningSpec | Mapping[str, Any] | AnyPath | None = None,
        /,
        *,
        relative_to: AnyPath | None = None,
        progress: bool = True,
        on_start: Callable[[Tuning], object] | None = None,
        **fields: Any,
    ) -> TuningResult:
        """Race settings of an algorithm, and test the winner against the defaults.

        An identical tuning that was interrupted is resumed.

        Args:
            spec: A tuning spec as a file or a mapping.
            relative_to: The folder that paths of instances start from; by default, that of the
                spec's file.
            progress: Whether to show a progress bar.
            on_start: Called with the tuning once the service has it.
            fields: Keys of the spec to set or replace, such as `runs=500`.
        """
        from lekbench.client.tuning import tune

        given, folder = _given(spec, fields, relative_to, read_tuning_spec)
        lists = {key: _instance_entries(given.get(key, []), key) for key in _TUNING_LISTS}
        stand_ins = {key: [f"{key}{n}" for n in range(len(own))] for key, own in lists.items()}
        early = TuningSpec.parse(given | stand_ins)
        raced, unseen = (self._provide(own, folder, early.problem) for own in lists.values())
        if not unseen:
            raced, unseen = set_aside(raced, early.seed)
        named = TuningSpec.parse(given | {"instances": raced, "test_instances": unseen})
        return tune(self._transport, named, self._handle, progress, on_start)

    def experiment(self, id: str | int) -> Experiment:
        """Get an existing experiment.

        Args:
            id: The experiment's id.
        """
        path = f"/v1/experiments/{quote(str(id), safe='')}"
        return self._handle(self._transport.fetch(ExperimentStatus, "GET", path))

    def experiments(
        self, *, name: str | None = None, state: State | str | None = None, limit: int | None = None
    ) -> Rows[ExperimentStatus]:
        """List the experiments, the newest first.

        Args:
            name: List only those with this name.
            state: List only those in this state.
            limit: List at most this many.
        """
        query = {"name": name, "state": state and str(state), "limit": min(limit or 1000, 1000)}
        found = self._transport.items(ExperimentStatus, "/v1/experiments", **query)
        return Rows(ExperimentStatus, islice(found, limit))

    def run(self, id: str | int) -> RunDetail:
        """Get one run, with its solution, trace and provenance.

        Args:
            id: The run's id.
        """
        return self._transport.fetch(RunDetail, "GET", f"/v1/runs/{quote(str(id), safe='')}")

    def algorithms(self) -> Rows[AlgorithmInfo]:
        """List the algorithms that the service knows."""
        return Rows(AlgorithmInfo, self._transport.items(AlgorithmInfo, "/v1/algorithms"))

    def instances(self) -> Rows[InstanceInfo]:
        """List the instances that the service has stored."""
        return Rows(InstanceInfo, self._transport.items(InstanceInfo, "/v1/instances"))

    def workers(self) -> Rows[WorkerInfo]:
        """List the live workers."""
        return Rows(WorkerInfo, self._transport.items(WorkerInfo, "/v1/workers"))

    def leaderboard(self, instance: str | None = None) -> list[Leaderboard]:
        """List one leaderboard per instance and budget, over all experiments.

        Args:
            instance: List only those of the instance with this name.
        """
        return list(self._transport.items(Leaderboard, "/v1/leaderboard", instance=instance))

    def _provide(
        self, entries: list[str | Instance], folder: Path, problem: str | None
    ) -> list[str]:
        finder = Finder(folder, self._data_dir, problem and find_problem(problem).name)
        return uploads.provide(self._transport, entries, finder)

    def _handle(self, status: ExperimentStatus) -> Experiment:
        awaits_own_workers = self.temporary and bool(self._stack and self._stack.workers)
        return Experiment(self._transport, status, awaits_own_workers)


def _given(
    spec: BaseModel | Mapping[str, Any] | AnyPath | None,
    fields: Mapping[str, Any],
    relative_to: AnyPath | None,
    read: Callable[[Path], BaseModel],
) -> tuple[dict[str, Any], Path]:
    """A spec's keys, and the folder that its paths start from."""
    folder = Path(relative_to or "")
    if isinstance(spec, str | os.PathLike):
        file = Path(spec).expanduser()
        folder, spec = Path(relative_to or file.parent), read(file)
    given = dict(spec or {})
    if "budget" in fields:
        given.pop("budget_formulas", None)
    return {**given, **fields}, folder


def _instance_entries(given: object, key: str = "instances") -> list[str | Instance]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise InputError(f"{key} is {given!r:.60}; give a list of names, paths or instances")
    entries = [os.fspath(entry) if isinstance(entry, os.PathLike) else entry for entry in given]
    for entry in entries:
        if not isinstance(entry, str | Instance):
            raise InputError(f"{key} holds {entry!r:.60}; give a name, a path or an instance")
    return entries
