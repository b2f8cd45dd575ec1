"""All that lekbench knows about one problem. Built-in problems and users' have the same form."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lekbench.problems.base import Instance
from lekbench.problems.catalogue import Catalogue
from lekbench.problems.files import Reader, SolutionFormat
from lekbench.problems.pictures import Picture


class Unit(NamedTuple):
    """What one of an instance's sizes counts."""

    one: str
    many: str


@dataclass(frozen=True, kw_only=True)
class Problem:
    """Members that need numba or matplotlib import them when they are called."""

    # It holds the data, the JSON form, `encode` and `decode`, and the independent check. The class
    # of its `kernel_data` selects the compiled cost and incremental cost (see `jit.costs`).
    instance_class: type[Instance]
    title: str
    # One for each of `Instance.n_and_m`.
    units: Sequence[Unit] = ()
    # What each list of a nested solution stands for, such as a berth or a route.
    group: str = "group"

    readers: Sequence[Reader] = ()
    # By suffix, besides JSON. The first is the problem's usual format, which programs are given.
    writers: Mapping[str, Callable[[Any], str]] = field(default_factory=dict)
    solution_format: SolutionFormat | None = None

    # local_search(search) gives a run's state for `engine.local_search`. Without it, `ils` and
    # `dbmo-memetic` use one that needs only the cost.
    local_search: Callable[[Any], tuple[Any, ...]] | None = None
    # exact(search, warm_start, max_variables) sets `search.lower_bound`, and evaluates what it
    # finds. It may call `warm_start()` for a good solution to beat.
    exact: Callable[[Any, Callable[[], None], int], None] | None = None

    # Its parameters become flags, and the text in each one's `Annotated` becomes the flag's help.
    generate: Callable[..., Instance] | None = None
    # Results are filed under these names, so what a name stands for must never change.
    examples: Mapping[str, Callable[[], Instance]] = field(default_factory=dict)
    catalogue: Catalogue | None = None
    picture: Picture | None = None
    # The instances and the budget of the field's usual study, as a spec writes them.
    usual_instances: Sequence[str] = ()
    usual_budget: Mapping[str, float | str] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.instance_class.problem

    def describe_size(self, *sizes: int) -> str:
        """Such as `25 vessels, 5 berths`."""
        counted = zip(sizes, self.units, strict=False)
        parts = [f"{size:,} {unit.one if size == 1 else unit.many}" for size, unit in counted]
        return ", ".join(parts) or f"size {sizes[0]:,}"
