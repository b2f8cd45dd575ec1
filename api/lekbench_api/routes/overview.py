"""What holds across experiments: algorithms, workers and the leaderboard."""

from fastapi import APIRouter

from lekbench.algorithms.registry import describe_algorithms
from lekbench.replies import AlgorithmInfo, Leaderboard, Page, WorkerInfo
from lekbench.support.models import Name
from lekbench_api.context import Service
from lekbench_api.instances import describe_instance
from lekbench_api.parameters import Paging
from lekbench_store import leaderboard, workers

router = APIRouter(prefix="/v1", tags=["overview"])


@router.get("/algorithms")
def list_algorithms(paging: Paging) -> Page[AlgorithmInfo]:
    """What a spec may name, with the JSON Schema of each algorithm's parameters."""
    found = describe_algorithms()
    names = [algorithm.name for algorithm in found]
    start = names.index(paging.after) + 1 if paging.after in names else 0
    return paging.page(found[start:], names[start:])


@router.get("/workers")
def list_workers(service: Service, paging: Paging) -> Page[WorkerInfo]:
    """Who is alive, what they can compute, and what they are doing."""
    with service.engine.connect() as conn:
        found = workers.list_workers(conn, paging.after, paging.limit)
    return paging.page(found, (worker.name for worker in found))


@router.get("/leaderboard")
def list_leaderboards(
    service: Service, paging: Paging, instance: Name | None = None
) -> Page[Leaderboard]:
    """One board for each instance and budget, over the results of all experiments."""
    with service.engine.connect() as conn:
        if instance:
            describe_instance(conn, instance)
        boards = leaderboard.list_leaderboards(conn, paging.after, paging.limit, instance)
    return paging.page(boards.values(), boards.keys())
