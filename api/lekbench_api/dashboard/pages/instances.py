"""The instances, each with its picture and its leaderboards."""

from fastapi import Request, Response
from pydantic import ValidationError

from lekbench.analysis.display import Entry, Table
from lekbench.analysis.wording import fixed, objective, significant
from lekbench.errors import InputError
from lekbench.problems.registry import problem_names
from lekbench.replies import Leaderboard, Standing
from lekbench.schemas.budget import Target
from lekbench.support.models import Input, Name
from lekbench_api.context import Context, Service
from lekbench_api.dashboard.commands import value_text
from lekbench_api.dashboard.fields import read_value
from lekbench_api.dashboard.rendering import instance_address, page
from lekbench_api.dashboard.routing import guarded_router, see_other
from lekbench_api.dashboard.session import Form, text_of
from lekbench_api.dashboard.shelf import Intake, files_of, unstored_examples
from lekbench_api.instances import describe_instance
from lekbench_api.parameters import PageRequest, Paging
from lekbench_api.routes.instances import get_instance_content
from lekbench_store import instances as stored
from lekbench_store.leaderboard import list_leaderboards

router = guarded_router()

PAGE_SIZE = 48


class _Options(Input):
    name: Name | None = None
    best_known: Target | None = None
    encoding: Name | None = None
    problem: Name | None = None


def _list_page(
    request: Request,
    service: Context,
    after: str,
    intake: Intake,
    text: dict[str, str],
    errors: dict[str, str],
) -> Response:
    paging = PageRequest(PAGE_SIZE, after)
    with service.engine.connect() as conn:
        found = stored.list_instances(conn, paging.after, paging.limit)
        examples = [] if after else unstored_examples(conn)
    listed = paging.page(found, (instance.name for instance in found))
    values = {
        "intake": intake,
        "text": text,
        "errors": errors,
        "examples": examples,
        "problems": problem_names(),
    }
    status = 422 if errors else 200
    return page(request, "instances.html", status, listed=listed, paging=paging, **values)


@router.get("/instances")
def instances_page(request: Request, service: Service, paging: Paging) -> Response:
    return _list_page(request, service, paging.after, Intake(), {}, {})


@router.post("/instances")
def upload_instances(request: Request, service: Service, form: Form) -> Response:
    text = {name: value for name in _Options.model_fields if (value := text_of(form, name))}
    files, intake, errors = files_of(form), Intake(), dict[str, str]()
    if not files:
        errors["files"] = "choose a file"
    for name in text.keys() & {"name", "best_known"} if files[1:] else ():
        errors[name] = "this is for one file at a time"
    try:
        best_known = read_value(text["best_known"], "number") if "best_known" in text else None
        options = _Options.model_validate({**text, "best_known": best_known})
    except ValidationError as error:
        errors |= {str(fault["loc"][0]): fault["msg"] for fault in error.errors()}
    except InputError as error:
        errors["best_known"] = str(error)
    if not errors:
        intake = Intake.of(service.engine, files, **dict(options))
    if intake.refusals:
        errors["files"] = " · ".join(intake.refusals)
    if len(files) == len(intake.names) == 1 and not (errors or intake.warnings):
        return see_other(instance_address(intake.names[0]))
    return _list_page(request, service, "", intake, text if errors else {}, errors)


def _settings(standing: Standing) -> list[str]:
    params = (f"{name}={value_text(value)}" for name, value in standing.params.items())
    return [f"version {standing.version}", *params]


def _board_table(board: Leaderboard) -> Table:
    common: dict[str, set[str]] = {}
    for standing in board.standings:
        settings = set(_settings(standing))
        common[standing.algorithm] = common.get(standing.algorithm, settings) & settings

    def row(it: Standing) -> list[str | Entry]:
        own = ", ".join(setting for setting in _settings(it) if setting not in common[it.algorithm])
        return [
            str(it.rank),
            Entry(it.algorithm, strong=it.rank == 1, algorithm=True, aside=own),
            f"{it.feasible_runs:,} of {it.runs:,}"
            if it.feasible_runs < it.runs
            else f"{it.runs:,}",
            objective(it.best),
            fixed(it.mean, 1),
            fixed(it.gap_mean_percent),
            fixed(it.mean_evaluations, 0),
            significant(it.mean_seconds),
        ]

    header = ["Rank", "Algorithm", "Seeds", "Best", "Mean", "Mean gap %"]
    rows = [row(standing) for standing in board.standings]
    return Table(f"Within {board.budget}", [*header, "Evaluations", "Seconds"], rows, labels=2)


def _settings_table(board: Leaderboard) -> Table:
    rows = [[str(it.rank), it.algorithm, ", ".join(_settings(it))] for it in board.standings]
    return Table("Settings", ["Rank", "Algorithm", "Version and parameters"], rows, labels=3)


@router.get("/instances/{name}")
def instance_page(request: Request, service: Service, name: Name, paging: Paging) -> Response:
    with service.engine.connect() as conn:
        instance = describe_instance(conn, name)
        is_stored = bool(stored.find_instances(conn, [name]))
        boards = list_leaderboards(conn, paging.after, paging.limit, name)
    listed = paging.page(boards.values(), boards.keys())
    return page(
        request,
        "instance.html",
        instance=instance,
        is_stored=is_stored,
        listed=listed,
        paging=paging,
        boards=[(_board_table(board), _settings_table(board)) for board in listed.items],
        labels={standing.algorithm for board in listed.items for standing in board.standings},
    )


router.get("/instances/{name}/content")(get_instance_content)


@router.post("/instances/{name}/delete")
def delete_instance(service: Service, name: Name) -> Response:
    with service.engine.begin() as conn:
        stored.delete_instance(conn, name)
    return see_other("/instances")
