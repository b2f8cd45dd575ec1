"""Routes for whoever watches the service."""

import logging

from fastapi import APIRouter, Depends, HTTPException, Response
from prometheus_client import CONTENT_TYPE_LATEST
from sqlalchemy.exc import DBAPIError
from starlette.responses import PlainTextResponse

from lekbench import __version__
from lekbench.replies import Health
from lekbench_api.access import authorize
from lekbench_api.context import Service
from lekbench_api.metrics import render_metrics
from lekbench_store.checks import check_database, check_own_session
from lekbench_store.errors import WrongSetup
from lekbench_store.logs import warn_rarely
from lekbench_store.trouble import explain, trouble_of
from lekbench_worker.checks import BrokerAway, check_broker

router = APIRouter(tags=["health"])
log = logging.getLogger(__name__)


@router.get("/healthz")
async def check_alive() -> Health:
    """Answers as long as the process lives."""
    return Health(status="ok", version=__version__)


@router.get("/readyz")
def check_ready(service: Service) -> Health:
    """503 unless the database has this version's schema, and it and the broker take writes."""
    # Anyone may ask, so the names of hosts and roles go only to the log.
    try:
        with service.engine.connect() as conn:
            check_own_session(conn)
            check_database(conn)
    except DBAPIError as error:
        warn_rarely(log, explain(error))
        raise HTTPException(503, trouble_of(error).value) from None
    try:
        check_broker(service.settings.broker())
    except (BrokerAway, WrongSetup) as error:
        warn_rarely(log, str(error))
        detail = "the broker takes no messages, so no run starts; the API's log tells why"
        raise HTTPException(503, detail) from None
    return Health(status="ok", version=__version__)


@router.get("/metrics", response_class=PlainTextResponse, dependencies=[Depends(authorize)])
def get_metrics(service: Service) -> Response:
    """Queue depth, runs by state, lease expiries and request times, for Prometheus."""
    return Response(render_metrics(service), media_type=CONTENT_TYPE_LATEST)
