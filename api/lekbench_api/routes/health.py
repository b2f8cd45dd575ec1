"""Routes for whoever watches the service."""

from contextlib import closing

from fastapi import APIRouter, Depends, HTTPException, Response
from prometheus_client import CONTENT_TYPE_LATEST
from starlette.responses import PlainTextResponse

from lekbench import __version__
from lekbench.replies import Health
from lekbench_api.access import authorize
from lekbench_api.context import Service
from lekbench_api.metrics import render_metrics
from lekbench_store.database import check_schema
from lekbench_worker.broker import BROKER_OUTAGE, Broker

router = APIRouter(tags=["health"])


@router.get("/healthz")
async def check_alive() -> Health:
    """Answers as long as the process lives."""
    return Health(status="ok", version=__version__)


@router.get("/readyz")
def check_ready(service: Service) -> Health:
    """503 unless the database has this version's schema and the broker answers."""
    with service.engine.connect() as conn:
        check_schema(conn)
    try:
        with closing(Broker(service.settings.broker())) as broker:
            broker.ping()
    except BROKER_OUTAGE:
        raise HTTPException(503, "the broker is out of reach, so no run starts") from None
    return Health(status="ok", version=__version__)


@router.get("/metrics", response_class=PlainTextResponse, dependencies=[Depends(authorize)])
def get_metrics(service: Service) -> Response:
    """Queue depth, runs by state, lease expiries and request times, for Prometheus."""
    return Response(render_metrics(service), media_type=CONTENT_TYPE_LATEST)
