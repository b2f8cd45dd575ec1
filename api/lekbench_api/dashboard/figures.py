"""Figures as files. A side process draws them while the request waits without a thread."""

import textwrap
from collections.abc import Hashable
from hashlib import sha256
from html import escape
from typing import Annotated, Literal

from fastapi import Depends, Query, Request, Response

from lekbench.errors import InputError
from lekbench.support.models import Name
from lekbench_api.context import Service
from lekbench_api.dashboard import jobs
from lekbench_api.dashboard.jobs import Edition, Paper
from lekbench_api.dashboard.rendering import sentence
from lekbench_api.dashboard.routing import guarded_router
from lekbench_api.instances import describe_instance
from lekbench_api.parameters import ExperimentId, RunId
from lekbench_api.routes.results import ChosenTests
from lekbench_store.errors import NotFound
from lekbench_store.experiments import get_status, resolved_spec
from lekbench_store.instances import instance_row
from lekbench_store.runs import get_run

router = guarded_router()

ExperimentFigure = Literal[
    "ranks",
    "gaps",
    "convergence",
    "convergence-by-seconds",
    "targets-by-evaluations",
    "targets-by-seconds",
]
_MEDIA_TYPES = {"svg": "image/svg+xml", "pdf": "application/pdf", "png": "image/png"}
# matplotlib's SVG has style attributes, and a dense figure holds a bitmap.
_FIGURE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox"


async def _paper(
    format: Literal["svg", "pdf", "png"] = "svg",
    theme: Literal["light", "dark"] = "light",
    width: Annotated[float, Query(ge=2.5, le=12)] = 7,
    bare: bool = False,
) -> Paper:
    return Paper(format, theme, round(width, 1), bare)


ChosenPaper = Annotated[Paper, Depends(_paper)]


def _excuse(reason: str, paper: Paper) -> bytes:
    """An <img> cannot show an error's text, so the text becomes the picture."""
    lines = textwrap.wrap(sentence(f"Not drawn: {reason}"), int(paper.width * 13), max_lines=6)
    width, height = 72 * paper.width, 24 + 13 * len(lines)
    colour = "#9aa6b2" if paper.theme == "dark" else "#5a6572"
    texts = (f'<text y="{20 + 13 * i}">{escape(line)}</text>' for i, line in enumerate(lines))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" '
        f'height="{height}" font-family="sans-serif" font-size="9" fill="{colour}">'
        f"{''.join(texts)}</svg>"
    ).encode()


def _reply(request: Request, figure: bytes | str, paper: Paper, stem: str) -> Response:
    if isinstance(figure, str):
        if paper.format != "svg":
            raise InputError(figure)
        figure = _excuse(figure, paper)
    headers = {
        "ETag": f'"{sha256(figure).hexdigest()[:32]}"',
        "Content-Security-Policy": _FIGURE_POLICY,
        "Content-Disposition": f'attachment; filename="{stem}.{paper.format}"',
    }
    if headers["ETag"] in request.headers.get("if-none-match", ""):
        return Response(status_code=304, headers=headers)
    return Response(figure, headers=headers, media_type=_MEDIA_TYPES[paper.format])


def _edition(service: Service, experiment: ExperimentId) -> Edition:
    with service.engine.connect() as conn:
        return Edition.of(get_status(conn, experiment), resolved_spec(conn, experiment))


@router.get("/experiments/{id}/figures/{name}")
async def experiment_figure(
    request: Request,
    service: Service,
    name: ExperimentFigure,
    edition: Annotated[Edition, Depends(_edition)],
    paper: ChosenPaper,
    tests: ChosenTests,
) -> Response:
    figure = await service.drawing.cached(
        jobs.experiment_figure, paper, edition, name, tests.alpha, tests.metric
    )
    return _reply(request, figure, paper, f"experiment-{edition.id}-{name}")


@router.get("/experiments/{id}/tuning/{name}")
async def tuning_figure(
    request: Request,
    service: Service,
    name: Literal["race", "parameters"],
    edition: Annotated[Edition, Depends(_edition)],
    paper: ChosenPaper,
) -> Response:
    figure = await service.drawing.cached(jobs.tuning_figure, paper, edition, name)
    return _reply(request, figure, paper, f"tuning-{edition.id}-{name}")


def _run_version(service: Service, run: RunId) -> Hashable:
    with service.engine.connect() as conn:
        found = get_run(conn, run)
    return found.state, found.best_known


@router.get("/runs/{id}/figures/{name}")
async def run_figure(
    request: Request,
    service: Service,
    run: RunId,
    name: Literal["solution", "convergence"],
    version: Annotated[Hashable, Depends(_run_version)],
    paper: ChosenPaper,
) -> Response:
    figure = await service.drawing.cached(jobs.run_figure, paper, run, name, version)
    return _reply(request, figure, paper, f"run-{run}-{name}")


def _instance_version(service: Service, name: Name) -> Hashable:
    with service.engine.connect() as conn:
        try:
            return int(instance_row(conn, name)["content_id"])
        except NotFound:
            return describe_instance(conn, name).name


@router.get("/instances/{name}/figure")
async def instance_figure(
    request: Request,
    service: Service,
    name: Name,
    version: Annotated[Hashable, Depends(_instance_version)],
    paper: ChosenPaper,
) -> Response:
    figure = await service.drawing.cached(jobs.instance_figure, paper, name, version)
    return _reply(request, figure, paper, "instance")
