"""The list of experiments, and the first experiment that its empty state offers."""

from fastapi import Depends, Request, Response

from lekbench.schemas.spec import ExperimentSpec
from lekbench_api import exports
from lekbench_api.context import Service
from lekbench_api.dashboard.rendering import page
from lekbench_api.dashboard.routing import guarded_router, see_other
from lekbench_api.parameters import Paging
from lekbench_api.submission import submit
from lekbench_store.experiments import list_entries

router = guarded_router()

# On bundled examples, so that it needs no network.
FIRST_EXPERIMENT = ExperimentSpec.parse(
    {
        "name": "Birds against genes and swarms",
        "algorithms": ["dbmo", "ga", "pso"],
        "instances": [
            *("europe-capitals", "uniform-50", "uniform-100", "uniform-200"),
            *("clustered-80", "clustered-150", "port-25x5", "port-40x8", "port-60x13"),
        ],
        "seeds": 5,
        "budget": {"evaluations": 50_000},
    }
)


async def warm_up(service: Service) -> None:
    """Load the analysis while a visitor reads, and never in a service that nobody looks at."""
    for process in (service.statistics, service.drawing):
        process.prepare(exports.warm_up)


@router.get("/", dependencies=[Depends(warm_up)])
def experiments_page(request: Request, service: Service, paging: Paging) -> Response:
    with service.engine.connect() as conn:
        found = list_entries(conn, paging.after_id, paging.limit)
    listed = paging.page(found, (status.id for status in found))
    return page(request, "experiments.html", listed=listed, paging=paging, first=FIRST_EXPERIMENT)


@router.get("/experiments")
async def experiments_elsewhere() -> Response:
    return see_other("/")


@router.post("/experiments/first")
def start_first_experiment(service: Service) -> Response:
    with service.engine.begin() as conn:
        experiment = submit(conn, FIRST_EXPERIMENT, resume=True)
    return see_other(f"/experiments/{experiment}")
