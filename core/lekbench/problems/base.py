"""One instance of a problem: its data, its stored form, its genomes and its check."""

import hashlib
import json
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import floor
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from lekbench.schemas.result import Evaluation, Solution


@dataclass(frozen=True, eq=False, kw_only=True)
class Instance(ABC):
    """One instance of a problem whose solutions decode from a permutation.

    A problem of your own is a frozen dataclass derived from it. Kernels minimise whole costs below
    2⁵³. A subclass may set these class attributes:

    - `suffixes`: the endings, such as ".dat", of the files that `from_text` reads.
    - `default_generations`: the generations of a run that has no other limit.
    - `default_params`: defaults of algorithms' parameters, such as the population.

    Args:
        name: The instance's name.
        best_known: The best known objective, from which gaps are measured.
        scale: The whole number by which a cost is divided to give the objective.
    """

    problem: ClassVar[str]
    # Raise it when a change to the kernels changes what a seed finds: runs are reused by it.
    version: ClassVar[str] = "1"
    default_generations: ClassVar[int] = 2000
    # Defaults of algorithm parameters that differ by problem, such as the population.
    default_params: ClassVar[Mapping[str, object]] = {}
    # Endings, such as ".dat", of the files that `from_text` reads.
    suffixes: ClassVar[tuple[str, ...]] = ()
    # Negative if the objective is maximised, and a power of ten if it is real.
    cost_factor: ClassVar[int] = 1

    name: str
    best_known: float | None = None
    scale: int = 1

    @property
    @abstractmethod
    def size(self) -> int:
        """The size that users quote, such as the number of cities or vessels."""

    @property
    def n_and_m(self) -> tuple[int, ...]:
        """`size`, and any second one, such as berths or machines."""
        return (self.size,)

    @property
    def genes(self) -> int:
        """The length of a genome."""
        return self.size

    @property
    def fingerprint(self) -> str:
        """A SHA-256 of all that a run depends on: the numbers, but no name and no best value."""
        document = self.to_document() | {"name": None, "best_known": None}
        return fingerprint_of(json.dumps(document, sort_keys=True), self.scale)

    @abstractmethod
    def to_document(self) -> dict[str, Any]:
        """The whole instance as JSON values, with a key `problem`. This is the stored form."""

    @classmethod
    @abstractmethod
    def from_document(cls, document: Mapping[str, Any], name: str) -> Self:
        """Read what `to_document` wrote, or raise `InputError` if it is faulty.

        Args:
            document: The instance as JSON values.
            name: The name to give the instance.
        """

    @classmethod
    def from_text(cls, text: str, name: str) -> Self:
        """Read the problem's own file format, or raise `InputError` if the file is faulty.

        Args:
            text: The content of the file.
            name: The name to give the instance.
        """
        raise NotImplementedError(f"{cls.__name__} lists suffixes, so it must define from_text")

    @abstractmethod
    def kernel_data(self) -> tuple[Any, ...]:
        """The named tuple of arrays and numbers that the compiled cost function gets."""

    def decode(self, genome: Sequence[int]) -> Solution:
        """The solution that a genome stands for; by default, its genes counted from 1.

        Args:
            genome: A permutation of `range(genes)`.
        """
        return [gene + 1 for gene in genome]

    def encode(self, solution: Any) -> list[int]:
        """A genome that decodes to a solution at least as good as this one.

        Args:
            solution: A solution that `evaluate` accepts.
        """
        return [item - 1 for item in solution]

    @abstractmethod
    def evaluate(self, solution: Solution) -> Evaluation:
        """Check a solution in plain Python, sharing nothing with the kernels.

        Args:
            solution: Any solution, with its items counted from 1.
        """

    def arrays(self) -> dict[str, Any]:
        """The numbers that plug-in algorithms may read, by name."""
        data: Any = self.kernel_data()
        return dict(data._asdict())

    @property
    def maximized(self) -> bool:
        return self.cost_factor < 0

    @property
    def cost_scale(self) -> int:
        return self.scale * self.cost_factor

    def objective_of(self, cost: int) -> float:
        scale = self.cost_scale
        return cost // scale if cost % scale == 0 else cost / scale

    def cost_that_reaches(self, objective: float) -> int:
        """The highest cost that is at least as good as an objective."""
        if abs(self.cost_factor) > 1:
            # As a real cost is rounded, or the very solution that set a target could miss it.
            return round(Fraction(objective) * self.cost_scale)
        # By its decimal digits: 0.29 * 100 falls just short of 29 in binary.
        return floor(Fraction(str(objective)) * self.cost_scale)

    def facts(self) -> dict[str, str | int]:
        """What `lekbench instances show` tells beyond the name, size and best known value."""
        return {}


def fingerprint_of_numbers(*arrays: ArrayLike) -> str:
    """The SHA-256 of whole numbers in decimal, joined by single spaces, as catalogues give it."""
    numbers = (number for array in arrays for number in np.ravel(array).tolist())
    return hashlib.sha256(" ".join(map(str, numbers)).encode()).hexdigest()


def fingerprint_of(label: str, *arrays: ArrayLike) -> str:
    """A SHA-256 of a label and of arrays' shapes and values, the same on every platform.

    Fingerprints are stored, so this encoding must never change.
    """
    digest = hashlib.sha256(label.encode())
    for array in arrays:
        # Adding zero turns -0.0 into 0.0. Whole numbers below 2**53 are exact as doubles.
        values = np.asarray(array, dtype=np.float64) + 0.0
        digest.update(f"|{'x'.join(map(str, values.shape))}|".encode())
        digest.update(values.astype("<f8", copy=False).tobytes())
    return digest.hexdigest()
