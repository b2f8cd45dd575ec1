"""What all requests of one API process share."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request
from sqlalchemy import Engine

from lekbench.plugins.reloading import LivePlugins
from lekbench_api.side_process import SideProcess
from lekbench_store.settings import Settings


@dataclass(frozen=True)
class Context:
    settings: Settings
    # Routes connect in their own body. A dependency that held a connection while the route waited
    # for a thread would deadlock as soon as clients outnumber threads.
    engine: Engine
    needs_tokens: bool
    plugins: LivePlugins
    # Two, so that a verdict never queues behind figures.
    statistics: SideProcess
    drawing: SideProcess

    def close(self) -> None:
        self.statistics.close()
        self.drawing.close()
        self.engine.dispose()


async def _context(request: Request) -> Context:
    context: Context = request.app.state.context
    return context


Service = Annotated[Context, Depends(_context)]
