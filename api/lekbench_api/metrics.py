"""Prometheus metrics. Counts of runs are the whole service's; the rest is this process's."""

from collections.abc import Iterator
from contextlib import closing, suppress
from http import HTTPMethod

from prometheus_client import CollectorRegistry, Counter, Histogram, ProcessCollector
from prometheus_client import generate_latest as render
from prometheus_client.core import GaugeMetricFamily as Gauge
from prometheus_client.registry import Collector
from starlette.types import Scope

from lekbench_api.context import Context
from lekbench_store.database import OUTAGE
from lekbench_store.experiments import count_runs
from lekbench_store.workers import live_pools
from lekbench_worker.broker import BROKER_OUTAGE, Broker

_PROCESS = CollectorRegistry()
ProcessCollector(registry=_PROCESS)
LEASE_EXPIRIES = Counter(
    "lekbench_lease_expiries", "Runs taken back from a silent worker.", registry=_PROCESS
)
_REQUEST_SECONDS = Histogram(
    "lekbench_request_duration_seconds",
    "Time from a request to the end of its reply.",
    ["method", "route", "status"],
    registry=_PROCESS,
)


def observe_request(scope: Scope, status: int, seconds: float) -> None:
    # Labels come from fixed sets, or callers could fill the memory with them.
    route = getattr(scope.get("route"), "path", "unmatched")
    method = scope["method"] if scope["method"] in HTTPMethod.__members__ else "other"
    _REQUEST_SECONDS.labels(method, route, status).observe(seconds)


class _ServiceCollector(Collector):
    """Leaves out what an outage hides, so that a scrape still gets the rest."""

    def __init__(self, service: Context) -> None:
        self._service = service

    def collect(self) -> Iterator[Gauge]:
        with suppress(*OUTAGE, *BROKER_OUTAGE):
            with self._service.engine.connect() as conn:
                counts, pools = count_runs(conn), live_pools(conn)
            runs = Gauge("lekbench_runs", "Stored runs.", labels=["state"])
            for state, count in counts.items():
                runs.add_metric([state], count)
            yield runs
            slots = sum(pool.slots for pool in pools)
            yield Gauge("lekbench_worker_slots", "Slots of live workers.", slots)
            with closing(Broker(self._service.settings.broker())) as broker:
                depth = sum(broker.depth(pool.id) for pool in pools)
            yield Gauge("lekbench_queue_depth", "Messages in the broker.", depth)


def render_metrics(service: Context) -> bytes:
    return render(_ServiceCollector(service)) + render(_PROCESS)
