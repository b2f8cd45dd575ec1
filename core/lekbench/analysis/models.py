"""What a comparison answers. The client parses it, so this module imports nothing heavy."""

from typing import Literal

from pydantic import Field

from lekbench.support.models import Reply

Scale = Literal["objective", "gap"]
Metric = Literal["objective", "primal_integral", "time_to_target"]
Unit = Literal["evaluations", "seconds", "cpu_seconds"]


def runs_that_count(metric: Metric) -> str:
    """Those whose share on an instance decides before any mean."""
    return "runs that reach the target" if metric == "time_to_target" else "feasible runs"


class OmnibusTest(Reply):
    """Whether the algorithms differ at all. An infinite statistic is null."""

    statistic: float | None = Field(description="The test statistic.")
    p: float = Field(description="The p-value, without correction.")


class RankTest(OmnibusTest):
    """An omnibus test that ranks the algorithms."""

    ranks: dict[str, float] = Field(description="The average rank of each algorithm.")


class PostHoc(Reply):
    """One algorithm's Friedman rank against the control's. A positive z favours the control."""

    z: float = Field(description="The standardised difference in rank.")
    p: float = Field(description="The p-value, without correction.")
    holm: float = Field(description="The p-value after Holm's correction.")
    hochberg: float = Field(description="The p-value after Hochberg's correction.")


class Decision(Reply):
    """Which of two algorithms is better, from the results of those two alone."""

    ahead: str = Field(description="The one that the results favour, however slightly.")
    behind: str = Field(description="The other algorithm.")
    p: float = Field(description="The two-sided p-value, after Holm's correction over all pairs.")
    significant: bool = Field(description="Whether the difference is significant at `alpha`.")
    difference_percent: float | None = Field(
        description="How much better `ahead` typically is where the two differ, in percent of the "
        "larger magnitude (Hodges-Lehmann). Null if they share no instance."
    )
    difference_interval: tuple[float, float] | None = Field(
        description="Its interval over the instances, at level 1 − alpha, without correction."
    )
    p_unadjusted: float = Field(description="The p-value without Holm's correction.")
    wins: int = Field(description="The instances on which `ahead` is the better one.")
    ties: int = Field(description="The instances on which they tie.")
    losses: int = Field(description="The instances on which `behind` is better.")
    by_feasibility: int = Field(description="Wins and losses by the share of feasible runs.")

    @property
    def instances(self) -> int:
        return self.wins + self.ties + self.losses


class Pair(Reply):
    """Wilcoxon's signed-rank test across the instances, with Holm's correction over all pairs."""

    first: str = Field(description="One algorithm of the pair.")
    second: str = Field(description="The other algorithm.")
    better: str | None = Field(description="Which one the signed ranks favour, however slightly.")
    statistic: float = Field(description="The test statistic.")
    p: float = Field(description="The p-value, without correction.")
    holm: float = Field(description="The p-value after Holm's correction.")


class Duel(Reply):
    """The Mann-Whitney test of the control's runs against an algorithm's, on one instance."""

    instance: str = Field(description="The instance's name.")
    algorithm: str = Field(description="The algorithm's label.")
    a12: float = Field(description="The chance that a run of the control is the better one.")
    p: float = Field(description="The p-value, without correction.")
    holm: float = Field(description="The p-value, corrected over the algorithms on this instance.")
    outcome: Literal["win", "tie", "loss"] = Field(description="The outcome for the control.")


class Tally(Reply):
    """The outcomes of the control's Mann-Whitney tests against one algorithm."""

    wins: int = Field(description="The instances on which the control wins.")
    ties: int = Field(description="The instances on which they tie.")
    losses: int = Field(description="The instances on which the control loses.")


class AlgorithmStanding(Reply):
    """One algorithm over all the compared instances: its quality next to the work it took."""

    algorithm: str = Field(description="The algorithm's label.")
    rank: float = Field(description="Its average rank over the instances.")
    mean_gap_percent: float | None = Field(
        description="Its mean gap over the instances, in percent."
    )
    gap_interval: tuple[float, float] | None = Field(
        description="A bootstrap interval over the seeds, at the level 1 − alpha."
    )
    mean_evaluations: float | None = Field(description="The mean evaluations per run.")
    mean_seconds: float | None = Field(description="The mean wall time per run.")
    infeasible_runs: int = Field(description="Its runs without a feasible solution.")
    mean_cpu_seconds: float | None = Field(default=None, description="The mean CPU time per run.")


class Measurement(Reply):
    """The primal integral or the time to the target, of one algorithm on one instance."""

    instance: str = Field(description="The instance's name.")
    algorithm: str = Field(description="The algorithm's label.")
    mean: float | None = Field(description="The mean over the runs that are not misses.")
    runs: int = Field(description="The number of runs.")
    misses: int = Field(description="The runs that have no value of the metric.")


class Judgement(Reply):
    """The comparison on one set of instances."""

    verdict: list[str] = Field(description="The conclusion, in sentences.")
    warnings: list[str] = Field(default=[], description="Reasons for caution, in sentences.")
    algorithms: list[str] = Field(description="The labels of the algorithms.")
    instances: list[str] = Field(description="The instances on which every algorithm has a result.")
    scale: Scale = Field(description="Which differences the Quade and Wilcoxon tests use.")
    maximize: bool = Field(description="Whether higher is better on every instance.")
    maximized: list[str] = Field(default=[], description="The instances where higher is better.")
    alpha: float = Field(description="The significance level.")
    metric: Metric = Field(default="objective", description="What is ranked and tested.")
    time_unit: Unit | None = Field(default=None, description="What that metric counts time in.")
    measurements: list[Measurement] = Field(
        default=[], description="The values of any other metric."
    )
    decisions: list[Decision] = Field(
        default=[], description="The pairwise tests behind the verdict."
    )
    decided_across: Literal["instances", "runs"] = Field(
        default="instances", description="Wilcoxon's test or, on a single instance, Mann-Whitney's."
    )
    winner: str | None = Field(
        default=None, description="The algorithm that is significantly better than each other one."
    )
    instances_needed: int | None = Field(
        default=None, description="The fewest instances on which a decision can be significant."
    )
    standings: list[AlgorithmStanding] = Field(
        default=[], description="The algorithms, best first."
    )
    friedman: RankTest | None = Field(default=None, description="The Friedman test.")
    iman_davenport: OmnibusTest | None = Field(default=None, description="The Iman-Davenport test.")
    quade: RankTest | None = Field(default=None, description="The Quade test.")
    critical_difference: float | None = Field(
        default=None, description="Nemenyi's critical difference."
    )
    control: str | None = Field(
        default=None, description="The algorithm that the others are tested against."
    )
    post_hoc: dict[str, PostHoc] = Field(
        default={}, description="Each algorithm's test against the control."
    )
    wilcoxon: list[Pair] = Field(default=[], description="The signed-rank test of each pair.")
    mann_whitney: list[Duel] = Field(
        default=[], description="The tests against the control, per instance."
    )
    win_tie_loss: dict[str, Tally] = Field(
        default={}, description="The outcomes of those tests, per algorithm."
    )

    @property
    def lacks_instances(self) -> bool:
        """Whether no test across the instances could be significant."""
        most = max((decision.instances for decision in self.decisions), default=0)
        return most < (self.instances_needed or 0)


class Findings(Judgement):
    """Which algorithm is better, by how much, and how sure that is.

    A test that cannot be made is null or empty, and `verdict` or `warnings` says why.
    """

    by_problem: dict[str, Judgement] = Field(
        default={}, description="With several problems, the comparison on each one alone."
    )
