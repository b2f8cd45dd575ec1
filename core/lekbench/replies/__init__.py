"""What the service answers. The API, the client, the CLI and the analysis share these models."""

from lekbench.replies.aggregates import Leaderboard, Standing, Summary, SummaryRow
from lekbench.replies.experiments import (
    ExperimentStatus,
    ResolvedSetup,
    ResolvedSpec,
    Run,
    RunCounts,
    RunDetail,
    State,
)
from lekbench.replies.service import (
    ActiveRun,
    AlgorithmInfo,
    Health,
    InstanceInfo,
    Page,
    ProblemDocument,
    SolverInfo,
    TokenInfo,
    Upload,
    WorkerInfo,
)

__all__ = [
    "ActiveRun",
    "AlgorithmInfo",
    "ExperimentStatus",
    "Health",
    "InstanceInfo",
    "Leaderboard",
    "Page",
    "ProblemDocument",
    "ResolvedSetup",
    "ResolvedSpec",
    "Run",
    "RunCounts",
    "RunDetail",
    "SolverInfo",
    "Standing",
    "State",
    "Summary",
    "SummaryRow",
    "TokenInfo",
    "Upload",
    "WorkerInfo",
]
