"""The application: routes, the gate before them, and the dispatcher beside them."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from threading import Event, Thread

from fastapi import Depends, FastAPI

from lekbench import __version__
from lekbench.plugins.reloading import LivePlugins
from lekbench_api.access import authorize
from lekbench_api.context import Context
from lekbench_api.dashboard import mount_dashboard
from lekbench_api.dispatcher import Dispatcher
from lekbench_api.errors import answer_errors_as_problems
from lekbench_api.gate import Gate
from lekbench_api.openapi import ERROR_RESPONSES, Api
from lekbench_api.routes import experiments, health, instances, overview, results, tunings
from lekbench_api.side_process import SideProcess
from lekbench_store.database import open_engine
from lekbench_store.settings import Settings

CONNECTIONS = 16


def _follow_edits(plugins: LivePlugins, stopping: Event) -> None:
    while plugins.follow and not stopping.wait(1):
        plugins.refresh()


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    dispatcher = Dispatcher(app.state.context.settings)
    dispatcher.start()
    stopping = Event()
    Thread(target=_follow_edits, args=(app.state.context.plugins, stopping), daemon=True).start()
    yield
    stopping.set()
    dispatcher.stop()
    app.state.context.close()


def create_app(
    settings: Settings, needs_tokens: bool, plugins: LivePlugins | None = None
) -> FastAPI:
    plugins = plugins or LivePlugins()
    app = Api(
        title="lekbench",
        version=__version__,
        summary="A distributed benchmark service for combinatorial metaheuristics.",
        lifespan=_lifespan,
        responses=ERROR_RESPONSES,
        generate_unique_id_function=lambda route: route.name,
        # FastAPI's own reference pages load their scripts from a CDN.
        docs_url=None,
        redoc_url=None,
    )
    engine = open_engine(
        settings.database_url, pool_size=CONNECTIONS, max_overflow=0, pool_pre_ping=True
    )
    statistics = SideProcess(settings.database_url)
    drawing = SideProcess(settings.database_url, niceness=2, plugins=plugins)
    app.state.context = Context(settings, engine, needs_tokens, plugins, statistics, drawing)
    app.add_middleware(Gate, needs_tokens=needs_tokens)
    answer_errors_as_problems(app)
    app.include_router(health.router)
    for routes in (instances, experiments, results, tunings, overview):
        app.include_router(routes.router, dependencies=[Depends(authorize)])
    mount_dashboard(app)
    return app
