"""The form of a new experiment: its text, the spec that it stands for, and what is wrong where."""

import re
import shlex
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count, takewhile
from typing import Any, Self

from pydantic import ValidationError
from pydantic_core import ErrorDetails
from starlette.datastructures import FormData

from lekbench.algorithms.registry import find_algorithm
from lekbench.analysis import wording
from lekbench.errors import InputError, unknown_name
from lekbench.instances.patterns import names_for
from lekbench.replies import AlgorithmInfo
from lekbench.schemas.budget import Budget
from lekbench.schemas.spec import ExperimentSpec
from lekbench_api.dashboard.commands import value_text
from lekbench_api.dashboard.fields import parameters_of, read_value, read_values, values_text
from lekbench_api.dashboard.session import text_of

_COUNTS = ("generations", "evaluations")


@dataclass
class Draft:
    """`text` and `errors` go by field. Entry 0 has the fields a0, a0.label and a0.params.NAME."""

    text: dict[str, str]
    # The algorithm of each entry, ticked or not.
    entries: list[str] = field(default_factory=list)
    instances: list[str] = field(default_factory=list)
    errors: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of_form(cls, form: FormData) -> Self:
        text = {name: text_of(form, name) for name in form}
        entries = takewhile(bool, (text.get(f"a{index}.name", "") for index in count()))
        ticked = {name for name in form.getlist("instances") if isinstance(name, str)}
        in_order = dict.fromkeys(map(str, form.getlist("order") + form.getlist("instances")))
        return cls(text, list(entries), [name for name in in_order if name in ticked])

    @classmethod
    def of_spec(cls, spec: ExperimentSpec) -> Self:
        seeds = str(spec.seeds) if isinstance(spec.seeds, int) else values_text(spec.seeds)
        text = {"name": spec.name, "seeds": seeds, "reuse": "on" * spec.reuse}
        text |= {"reuse_timed": "on" * spec.reuse_timed, "workers": spec.workers or ""}
        text["memory_mb"] = str(spec.memory_mb or "")
        text |= {name: str(limit) for name, limit in spec.limits().items()}
        for index, entry in enumerate(spec.algorithms):
            values = {name: value_text(value) for name, value in entry.params.items()}
            values |= {name: values_text(grid) for name, grid in entry.grid.items()}
            text |= {f"a{index}": "on", f"a{index}.label": entry.label or ""}
            text |= {f"a{index}.params.{name}": value for name, value in values.items()}
        return cls(text, [entry.name for entry in spec.algorithms], list(spec.instances))

    def offer(self, algorithms: Mapping[str, AlgorithmInfo]) -> None:
        """Give each algorithm an entry."""
        folded = {name.casefold(): name for name in algorithms}
        self.entries = [
            name if name in algorithms else folded.get(name.casefold(), name)
            for name in self.entries
        ]
        self.entries += [name for name in algorithms if name not in self.entries]

    def tick_matching(self, available: Collection[str]) -> None:
        """Tick what the sets and patterns stand for. The service itself fetches nothing."""
        with self._blame("patterns"):
            for entry in self.text.get("patterns", "").replace(",", " ").split():
                names = names_for(entry, available) or [entry]
                if lacking := [name for name in names if name not in available]:
                    raise InputError(
                        f"the service lacks {wording.listing(lacking, 3)}; upload files, or run "
                        f"`lekbench instances fetch {shlex.quote(entry)} --url URL`"
                    )
                self.instances = list(dict.fromkeys([*self.instances, *names]))

    def add_variant(self, name: str) -> str:
        entry, number = f"a{len(self.entries)}", self.entries.count(name) + 1
        self.entries.append(name)
        self.text |= {entry: "on", f"{entry}.label": f"{name}-{number}"}
        return entry

    def spec(self, algorithms: Mapping[str, AlgorithmInfo]) -> ExperimentSpec | None:
        """None if anything is wrong, which `errors` then tells."""
        ticked = {f"a{i}": name for i, name in enumerate(self.entries) if self.text.get(f"a{i}")}
        document: dict[str, Any] = {
            "name": self.text.get("name") or "experiment",
            "algorithms": [self._entry(key, name, algorithms) for key, name in ticked.items()],
            "instances": self.instances,
            "budget": {},
            "reuse": bool(self.text.get("reuse")),
            "reuse_timed": bool(self.text.get("reuse_timed")),
            "workers": self.text.get("workers") or None,
        }
        if memory := self.text.get("memory_mb"):
            with self._blame("memory_mb"):
                document["memory_mb"] = read_value(memory, "integer")
        for kind, chosen in (("algorithm", ticked), ("instance", self.instances)):
            if not chosen:
                self.errors[f"{kind}s"] = f"tick at least one {kind}"
        if seeds := self.text.get("seeds"):
            with self._blame("seeds"):
                document["seeds"] = read_values(seeds, "integer") or read_value(seeds, "integer")
        for name in filter(self.text.get, Budget.model_fields):
            with self._blame(name):
                kind = "integer" if name in _COUNTS else "number"
                is_formula = re.search(r"[nm]", self.text[name], re.IGNORECASE)
                limit = self.text[name] if is_formula else read_value(self.text[name], kind)
                document["budget"][name] = limit
        try:
            spec = ExperimentSpec.model_validate(document)
        except ValidationError as error:
            for fault in error.errors():
                self.errors.setdefault(_field_of(fault, list(ticked)), _message(fault))
            if "patterns" in self.errors:  # That is why there are none.
                self.errors.pop("instances", None)
            return None
        return None if self.errors else spec

    def _entry(self, key: str, name: str, known: Mapping[str, AlgorithmInfo]) -> dict[str, Any]:
        label = self.text.get(f"{key}.label") or None
        entry: dict[str, Any] = {"name": name, "label": label, "params": {}, "grid": {}}
        if name not in known:
            self.errors[key] = str(unknown_name("algorithm", name, known))
            return entry
        for parameter in parameters_of(known[name]):
            place = f"{key}.params.{parameter.name}"
            if text := self.text.get(place):
                with self._blame(place):
                    grid = read_values(text, parameter.kind)
                    values = grid or [read_value(text, parameter.kind)]
                    _check_limits(name, parameter.name, values)
                    entry["grid" if grid else "params"][parameter.name] = grid or values[0]
        return entry

    @contextmanager
    def _blame(self, place: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.errors[place] = str(error)


def _check_limits(algorithm: str, parameter: str, values: list[object]) -> None:
    """The field's own limits. Whether parameters suit each other shows on submission."""
    for value in values:
        try:
            find_algorithm(algorithm).params.model_validate({parameter: value})
        except ValidationError as error:
            for fault in error.errors():
                if fault["loc"][:1] == (parameter,):
                    raise InputError(_message(fault)) from None


def _message(fault: ErrorDetails) -> str:
    return fault["msg"].removeprefix("Value error, ").replace("Input should", "this should")


def _field_of(fault: ErrorDetails, ticked: list[str]) -> str:
    match fault["loc"]:
        case ("algorithms", int(index), *inside):
            return ticked[index] + ".label" * ("label" in inside)
        case ("budget", name, *_) | (name, *_):
            return str(name)
    # The checks of the spec as a whole have no place, but those for repeats open with theirs.
    subject = _message(fault).partition(" ")[0]
    if subject.startswith("budget."):
        return subject.removeprefix("budget.").removesuffix(":")
    return f"{subject}s" if subject in ("algorithm", "seed") else "form"
