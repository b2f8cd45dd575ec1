"""The space of a tuning, checked against the algorithm's schema, as points of the unit cube."""

from collections.abc import Iterator, Mapping, Sequence
from math import inf
from typing import Any

import numpy as np

from lekbench.errors import InputError, unknown_name
from lekbench.schemas.tuning import Domain, in_order
from lekbench.tuning.dimensions import Choices, Dimension, Floats, Interval, is_number, same
from lekbench.tuning.records import Point

Schema = Mapping[str, Any]

_KINDS = {"string": str, "boolean": bool, "null": type(None), "array": list, "object": dict}


class Space:
    """A row of units has NaN for each parameter whose `when` does not hold."""

    def __init__(self, domains: Mapping[str, Domain], schema: Schema, defaults: Point) -> None:
        """`schema` is the parameters' JSON Schema. `defaults` include what is held fixed."""
        known = schema.get("properties", {})
        for name in [*domains, *(other for domain in domains.values() for other in domain.when)]:
            if name not in known:
                raise InputError(f"space: {unknown_name('parameter', name, known)}")
        self.names = list(domains)
        self.defaults = {name: defaults[name] for name in domains if name in defaults}
        self.dimensions = [
            _dimension(name, domain, list(_forms(known[name], schema)))
            for name, domain in domains.items()
        ]
        self._conditions = [
            (self.names.index(name), self.names.index(other), self._levels(name, other, values))
            for name in in_order(domains)
            for other, values in domains[name].when.items()
            if other in domains
        ]
        for name, domain in domains.items():
            for other, values in domain.when.items():
                if other not in domains and not any(same(defaults.get(other), v) for v in values):
                    raise InputError(
                        f"space.{name}: its `when` never holds, since {other} stays at "
                        f"{defaults.get(other)!r}; add {other} to the space, or set it in params"
                    )

    def snap(self, units: Floats) -> Floats:
        """The nearest rows that stand for settings."""
        snapped = np.column_stack([d.snap(units[:, i]) for i, d in enumerate(self.dimensions)])
        for child, parent, levels in self._conditions:
            holds = (abs(snapped[:, [parent]] - levels) < 1e-12).any(axis=1)
            snapped[~holds, child] = np.nan
        return snapped

    def point(self, snapped: Floats) -> Point:
        columns = zip(self.names, self.dimensions, snapped.tolist(), strict=True)
        return {name: d.value(unit) for name, d, unit in columns if not np.isnan(unit)}

    def units(self, point: Point) -> Floats:
        columns = zip(self.names, self.dimensions, strict=True)
        return np.array([d.unit(point[name]) if name in point else np.nan for name, d in columns])

    def in_effect(self, point: Point) -> Point:
        """Without the parameters whose `when` does not hold."""
        units = self.units(point)
        idle = np.isnan(self.snap(np.nan_to_num(units)[None])[0])
        return {
            name: point[name]
            for name, is_idle in zip(self.names, idle, strict=True)
            if name in point and not is_idle
        }

    def features(self, units: Floats) -> Floats:
        return np.hstack([d.features(units[:, i]) for i, d in enumerate(self.dimensions)])

    def owners(self) -> list[int]:
        """The parameter of each column of the features."""
        widths = (d.features(np.zeros(1)).shape[1] for d in self.dimensions)
        return [index for index, width in enumerate(widths) for _ in range(width)]

    def key(self, point: Point) -> str:
        """The same for points that give the same runs."""
        changed = (it for it in point.items() if not same(it[1], self.defaults.get(it[0], ...)))
        return repr(sorted(changed))

    def _levels(self, name: str, other: str, values: Sequence[Any]) -> Floats:
        parent = self.dimensions[self.names.index(other)]
        if isinstance(parent, Interval) and not parent.whole:
            raise InputError(
                f"space.{name}: `when` cannot rest on {other}, a real number; give {other} a list"
            )
        levels = np.array([parent.unit(value) for value in values])
        for value, level in zip(values, levels, strict=True):
            if np.isnan(level) or not same(parent.value(level), value):
                raise InputError(
                    f"space.{name}: {other} is never {value!r:.60} in this space; correct `when`"
                )
        return levels


def _forms(field: Schema, root: Schema) -> Iterator[Schema]:
    """The alternatives that a field allows, such as a number and null."""
    if "$ref" in field:
        yield from _forms(root["$defs"][field["$ref"].rpartition("/")[2]], root)
    elif "anyOf" in field:
        for form in field["anyOf"]:
            yield from _forms(form, root)
    else:
        yield {"enum": [field["const"]]} if "const" in field else field


def _limits(form: Schema) -> tuple[float, float]:
    return (
        form.get("minimum", form.get("exclusiveMinimum", -inf)),
        form.get("maximum", form.get("exclusiveMaximum", inf)),
    )


def _open_ends(form: Schema) -> list[float]:
    return [form[key] for key in ("exclusiveMinimum", "exclusiveMaximum") if key in form]


def _allows(form: Schema, value: Any) -> bool:
    if "enum" in form:
        return any(same(value, own) for own in form["enum"])
    if form.get("type") in ("integer", "number"):
        low, high = _limits(form)
        is_within = is_number(value) and low <= value <= high
        return is_within and (form["type"] == "number" or value == int(value))
    return isinstance(value, _KINDS.get(form.get("type", ""), object))


def _describe(form: Schema) -> str:
    if "enum" in form:
        return ", ".join(map(str, form["enum"]))
    kind = form.get("type", "")
    text = {"integer": "a whole number", "boolean": "true or false", "null": "null"}.get(kind)
    low, high = _limits(form)
    above = f" {'above' if low in _open_ends(form) else 'from'} {low}" * (low > -inf)
    below = f" {'below' if high in _open_ends(form) else 'up to'} {high}" * (high < inf)
    return (text or f"a {kind}") + above + below


def _dimension(name: str, domain: Domain, forms: Sequence[Schema]) -> Dimension:
    takes = f"space.{name}: the algorithm takes {' or '.join(map(_describe, forms))}"
    for value in domain.values or (domain.min, domain.max):
        # A range may end where the algorithm's own does, even if that leaves the end out.
        own = (form for form in forms if not (domain.values and value in _open_ends(form)))
        if not any(_allows(form, value) for form in own):
            raise InputError(f"{takes}, not {value!r:.60}; keep the space within that")
    if domain.min is None or domain.max is None:
        values = domain.values or []
        return Choices(tuple(sorted(values) if all(map(is_number, values)) else values))
    kinds = {form.get("type") for form in forms if "enum" not in form}
    if not kinds & {"integer", "number", None}:
        raise InputError(f"{takes}; give a list of these instead of min and max")
    has_whole_ends = isinstance(domain.min, int) and isinstance(domain.max, int)
    return Interval(domain.min, domain.max, "number" not in kinds and has_whole_ends, domain.log)
