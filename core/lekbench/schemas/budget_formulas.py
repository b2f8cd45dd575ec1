"""A budget whose limits depend on the instance, such as 0.03 * n * m seconds."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator

from lekbench.errors import InputError
from lekbench.parsing.formulas import parse_formula
from lekbench.schemas.budget import Budget
from lekbench.support.models import Input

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


def _checked(formula: str) -> str:
    parse_formula(formula, _NAMES)
    return formula


Formula = Annotated[str, AfterValidator(_checked)]


class _Formulas(Input):
    generations: Formula | None = None
    evaluations: Formula | None = None
    seconds: Formula | None = None
    cpu_seconds: Formula | None = None
    target: Formula | None = None


class BudgetFormulas(Input):
    """A budget in which any limit may be a formula in n, m and best_known."""

    generations: int | str | None = None
    evaluations: int | str | None = None
    seconds: float | str | None = None
    cpu_seconds: float | str | None = None
    target: float | str | None = None

    def __str__(self) -> str:
        limits = (
            _UNITS.get(key, f"{{}} {key}").format(limit if _is_formula(limit) else f"{limit:,.15g}")
            for key, limit in self
            if limit is not None
        )
        return " or ".join(limits)


def _read(given: Any) -> Budget | BudgetFormulas:
    limits = dict(given) if isinstance(given, Mapping | BudgetFormulas) else {}
    formulas = {key: limit for key, limit in limits.items() if _is_formula(limit)}
    if not formulas:
        return Budget.model_validate(given)
    _Formulas.model_validate(formulas)
    numbers = Budget.model_validate({key: limits[key] for key in limits.keys() - formulas.keys()})
    return BudgetFormulas(**dict(numbers) | formulas)


# A plain `Budget` unless a limit is a formula.
AnyBudget = Annotated[
    Budget | BudgetFormulas,
    BeforeValidator(_read),
]


class _OneBudget(Input):
    budget: AnyBudget


def parse_budget(limits: Mapping[str, object]) -> Budget | BudgetFormulas:
    try:
        return _OneBudget.parse({"budget": limits}).budget
    except InputError as error:
        raise InputError(str(error).replace("budget.", "")) from None


def budget_for(
    budget: Budget | BudgetFormulas, dimensions: Sequence[int], best_known: float | None
) -> Budget:
    """The numbers that a budget stands for on one instance."""
    if isinstance(budget, Budget):
        return budget
    values: dict[str, float] = dict(zip("nm", dimensions, strict=False))
    values |= {} if best_known is None else {"best_known": best_known}
    limits = {
        key: _value(key, limit, values) if isinstance(limit, str) else limit
        for key, limit in budget
    }
    try:
        return Budget.parse(limits)
    except InputError as error:
        raise InputError(f"the budget of {budget} is out of range: {error}") from None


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
