"""A budget whose limits depend on the instance, such as 0.03 * n * m seconds."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from lekbench.errors import InputError
from lekbench.parsing.formulas import parse_formula
from lekbench.schemas.budget import Budget
from lekbench.support.models import Input, is_unset

_LACKING = {
    "m": "this problem has only one size, n",
    "best_known": "the instance has no best known value; import it with --best-known",
}
_NAMES = ("n", *_LACKING)
_COUNTS = ("generations", "evaluations")
_UNITS = {"seconds": "{} s", "cpu_seconds": "{} s of CPU", "target": "target {}"}


def _is_formula(limit: object) -> bool:
    with suppress(ValueError):
        float(limit if isinstance(limit, str) else 0)
        return False
    return True


Limit = Literal["generations", "evaluations", "seconds", "cpu_seconds", "target"]


class WrittenBudget(Input):
    """Limits on a run. The first one met ends it. Any may be a formula in n, m and best_known."""

    generations: int | str | None = None
    evaluations: int | str | None = None
    seconds: float | str | None = None
    cpu_seconds: float | str | None = None
    target: float | str | None = None


class Budgeted(Input):
    """Replies promise that a `budget` holds numbers, so its formulas are kept beside it."""

    budget: Annotated[
        Budget, BeforeValidator(lambda given: given, json_schema_input_type=WrittenBudget)
    ] = Field(default=Budget(), description="The limits of each run.")
    budget_formulas: dict[Limit, str] = Field(
        default={}, description="The limits that were given as formulas.", exclude_if=is_unset
    )

    @model_validator(mode="before")
    @classmethod
    def _set_formulas_aside(cls, given: Any) -> Any:
        limits = given.get("budget") if isinstance(given, Mapping) else None
        if not isinstance(limits, Mapping):
            return given
        formulas = {k: v for k, v in limits.items() if k in Budget.model_fields and _is_formula(v)}
        numbers = {key: limit for key, limit in limits.items() if key not in formulas}
        return {**given, "budget": numbers, "budget_formulas": formulas} if formulas else given

    @model_validator(mode="after")
    def _check_formulas(self) -> Self:
        for key, formula in self.budget_formulas.items():
            try:
                parse_formula(formula, _NAMES)
            except InputError as error:
                raise ValueError(f"budget.{key}: {error}") from None
        return self

    def limits(self) -> dict[str, float | str]:
        """The budget as it was written."""
        limits: dict[str, float | str] = self.budget.model_dump(exclude_none=True)
        return limits | {str(key): formula for key, formula in self.budget_formulas.items()}

    def budget_text(self) -> str:
        limits = [_UNITS.get(k, f"{{}} {k}").format(v) for k, v in self.budget_formulas.items()]
        if not limits or self.budget != Budget():
            limits.append(str(self.budget))
        return " or ".join(limits)

    def budget_on(self, dimensions: Sequence[int], best_known: float | None) -> Budget:
        """The numbers that the budget stands for on one instance."""
        if not self.budget_formulas:
            return self.budget
        values: dict[str, float] = dict(zip("nm", dimensions, strict=False))
        values |= {} if best_known is None else {"best_known": best_known}
        numbers = {key: _value(key, text, values) for key, text in self.budget_formulas.items()}
        limits: dict[str, object] = dict(self.budget) | numbers
        try:
            return Budget.parse(limits)
        except InputError as error:
            raise InputError(f"the budget {self.budget_text()} is out of range: {error}") from None


def parse_budget(limits: Mapping[str, object]) -> Budgeted:
    try:
        return Budgeted.parse({"budget": limits})
    except InputError as error:
        message = str(error).replace("budget.", "").replace("budget_formulas.", "")
        raise InputError(message) from None


def _value(key: str, formula: str, values: Mapping[str, float]) -> float:
    try:
        value = parse_formula(formula, _NAMES)(values)
    except KeyError as error:
        name = error.args[0]
        raise InputError(f"{key} is {formula!r}, but {_LACKING[name]}") from None
    except (ArithmeticError, ValueError):
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"{key} is {formula!r}, which has no finite value here; change it")
    # 0.03 * 20 * 5 must be the same budget as 3.
    value = value if value.is_integer() else float(f"{value:.15g}")
    return math.ceil(value) if key in _COUNTS else value
