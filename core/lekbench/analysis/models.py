"""What a comparison answers. The client parses it, so this module imports nothing heavy."""

from typing import Literal

from pydantic import Field

from lekbench.support.models import Reply

Scale = Literal["objective", "gap"]
Metric = Literal["objective", "primal_integral", "time_to_target"]
Unit = Literal["evaluations", "seconds", "cpu_seconds"]


class OmnibusTest(Reply):
    """Whether the algorithms differ at all. An infinite statistic is null."""

    statistic: float | None
    p: float


class RankTest(OmnibusTest):
    ranks: dict[str, float]


class PostHoc(Reply):
    """One algorithm's Friedman rank against the control's. A positive z favours the control."""

    z: float
    p: float
    holm: float
    hochberg: float


class Decision(Reply):
    """Which of two algorithms is better, from the results of those two alone."""

    ahead: str = Field(description="The one that the results favour, however slightly.")
    behind: str
    p: float = Field(description="Two-sided, after Holm's correction over all pairs.")
    significant: bool
    difference_percent: float | None = Field(
        description="How much better `ahead` typically is where the two differ, in percent of the "
        "larger magnitude (Hodges-Lehmann). Null if they share no instance."
    )
    difference_interval: tuple[float, float] | None = Field(
        description="Over the instances, at the level 1 − alpha, without Holm's correction."
    )
    p_unadjusted: float
    wins: int = Field(description="The instances on which `ahead` is the better one.")
    ties: int
    losses: int
    by_feasibility: int = Field(description="Wins and losses by the share of feasible runs.")

    @property
    def instances(self) -> int:
        return self.wins + self.ties + self.losses


class Pair(Reply):
    """Wilcoxon's signed-rank test across the instances, with Holm's correction over all pairs."""

    first: str
    second: str
    better: str | None = Field(description="Which one the signed ranks favour, however slightly.")
    statistic: float
    p: float
    holm: float


class Duel(Reply):
    """The Mann-Whitney test of the control's runs against an algorithm's, on one instance."""

    instance: str
    algorithm: str
    a12: float = Field(description="The chance that a run of the control is the better one.")
    p: float
    holm: float = Field(description="Corrected over the algorithms on this instance.")
    outcome: Literal["win", "tie", "loss"] = Field(description="For the control.")


class Tally(Reply):
    """The outcomes of the control's duels with one algorithm."""

    wins: int
    ties: int
    losses: int


class AlgorithmStanding(Reply):
    """One algorithm over all the compared instances: its quality next to the work it took."""

    algorithm: str
    rank: float
    mean_gap_percent: float | None
    gap_interval: tuple[float, float] | None = Field(
        description="A bootstrap interval over the seeds, at the level 1 − alpha."
    )
    mean_evaluations: float | None
    mean_seconds: float | None
    infeasible_runs: int
    mean_cpu_seconds: float | None = None


class Measurement(Reply):
    """The primal integral or the time to the target, of one algorithm on one instance."""

    instance: str
    algorithm: str
    mean: float | None = Field(description="Over the runs that are no misses.")
    runs: int
    misses: int


class Judgement(Reply):
    """The comparison on one set of instances."""

    verdict: list[str]
    warnings: list[str] = []
    algorithms: list[str]
    instances: list[str] = Field(description="Those on which every algorithm has a result.")
    scale: Scale = Field(description="What Quade's and Wilcoxon's tests weigh.")
    maximize: bool = Field(description="Whether higher is better on every instance.")
    maximized: list[str] = Field(default=[], description="The instances where higher is better.")
    alpha: float
    metric: Metric = Field(default="objective", description="What is ranked and tested.")
    time_unit: Unit | None = Field(default=None, description="What that metric counts time in.")
    measurements: list[Measurement] = Field(default=[], description="Empty for the objective.")
    decisions: list[Decision] = Field(default=[], description="What the verdict rests on.")
    decided_across: Literal["instances", "runs"] = Field(
        default="instances", description="Wilcoxon's test or, on a single instance, Mann-Whitney's."
    )
    winner: str | None = Field(
        default=None, description="Significantly better than each other one."
    )
    instances_needed: int | None = Field(
        default=None, description="The fewest on which a decision can be significant."
    )
    standings: list[AlgorithmStanding] = Field(default=[], description="Best first.")
    friedman: RankTest | None = None
    iman_davenport: OmnibusTest | None = None
    quade: RankTest | None = None
    critical_difference: float | None = Field(default=None, description="Nemenyi's.")
    control: str | None = None
    post_hoc: dict[str, PostHoc] = {}
    wilcoxon: list[Pair] = []
    mann_whitney: list[Duel] = []
    win_tie_loss: dict[str, Tally] = {}

    @property
    def runs_that_count(self) -> str:
        """Those whose share on an instance decides before any mean."""
        return "runs that reach the target" if self.metric == "time_to_target" else "feasible runs"


class Findings(Judgement):
    """Which algorithm is better, by how much, and how sure that is.

    A test that cannot be made is null or empty, and `verdict` or `warnings` says why.
    """

    by_problem: dict[str, Judgement] = Field(
        default={}, description="With several problems, the comparison on each one alone."
    )
