"""What an experiment's first tab shows if it is a tuning."""

from typing import Any

from fastapi.concurrency import run_in_threadpool

from lekbench.tuning.conclusion import flow
from lekbench.tuning.records import Tuning
from lekbench.tuning.tables import FIGURES, finalists_table, parameters_table
from lekbench_api.context import Service
from lekbench_api.dashboard import jobs
from lekbench_store.browsing import Failure, commonest_failures

_MOST_FAILURES = 5


async def tuning_values(service: Service, tuning: Tuning) -> dict[str, Any]:
    def failures() -> list[Failure]:
        with service.engine.connect() as conn:
            return commonest_failures(conn, int(tuning.race.id), _MOST_FAILURES)

    result, outcome, test = None, tuning.outcome, tuning.test
    if test and test.state.final:
        version = test.model_dump_json()
        result = await service.statistics.cached(jobs.tuning_result, int(tuning.race.id), version)
    return {
        "result": result,
        "leader": flow(tuning.candidates[tuning.leader]) if tuning.leader else None,
        "parameters": outcome and parameters_table(tuning, outcome),
        "finalists": outcome and finalists_table(tuning, outcome),
        "figures": FIGURES,
        "failures": await run_in_threadpool(failures) if tuning.race.runs.failed else [],
    }
