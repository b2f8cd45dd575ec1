"""The form that starts an experiment: blank, or filled in from another."""

import secrets
from hashlib import sha256
from itertools import groupby

from fastapi import Request, Response

from lekbench.algorithms.registry import describe_algorithms
from lekbench.analysis.report.settings import spec_text
from lekbench.errors import InputError
from lekbench.instances import example_names
from lekbench.problems.registry import find_problem, problem_names
from lekbench.replies import AlgorithmInfo
from lekbench.schemas.spec import MAX_INSTANCES, ExperimentSpec
from lekbench_api.context import Context, Service
from lekbench_api.dashboard.commands import Origin, submit_command
from lekbench_api.dashboard.draft import Draft
from lekbench_api.dashboard.fields import parameters_of
from lekbench_api.dashboard.rendering import page
from lekbench_api.dashboard.routing import guarded_router, see_other
from lekbench_api.dashboard.session import Form, text_of
from lekbench_api.dashboard.shelf import Intake, files_of, unstored_examples
from lekbench_api.parameters import ExperimentId
from lekbench_api.submission import submit
from lekbench_store.experiments import resolved_spec
from lekbench_store.instances import get_instance, instance_names, list_instances

router = guarded_router()
preview_router = guarded_router(posts_write=False)


def _algorithms() -> dict[str, AlgorithmInfo]:
    return {algorithm.name: algorithm for algorithm in describe_algorithms()}


def _preview(request: Request, draft: Draft) -> dict[str, object]:
    """What the draft would start. Its errors are only listed here: it may be half typed."""
    trial = Draft(draft.text, draft.entries, draft.instances)
    trial.errors |= {key: text for key, text in draft.errors.items() if key == "patterns"}
    if (spec := trial.spec(_algorithms())) is None:
        return {"spec": None, "missing": trial.errors, "draft": draft}
    curl = submit_command(Origin.of(request), spec)
    return {"spec": spec, "spec_text": spec_text(spec), "curl": curl, "draft": draft}


def _form_page(
    request: Request, service: Context, draft: Draft, intake: Intake | None = None, focus: str = ""
) -> Response:
    algorithms = _algorithms()
    draft.offer(algorithms)
    with service.engine.connect() as conn:
        offered = [*list_instances(conn, "", MAX_INSTANCES), *unstored_examples(conn)]
        # With more instances than the list shows, the ticked ones must still be there.
        unlisted = set(draft.instances) - {instance.name for instance in offered}
        offered += [
            get_instance(conn, name) for name in unlisted.intersection(instance_names(conn))
        ]
    order = {name: place for place, name in enumerate(problem_names())}
    offered.sort(key=lambda it: (order.get(it.problem, len(order)), it.problem, it.size, it.name))
    return page(
        request,
        "new_experiment.html",
        422 if draft.errors else 200,
        algorithms=algorithms,
        parameters={name: parameters_of(algorithm) for name, algorithm in algorithms.items()},
        shelves={key: list(group) for key, group in groupby(offered, lambda it: it.problem)},
        generations={name: find_problem(name).instance_class.default_generations for name in order},
        intake=intake or Intake(),
        focus=focus,
        nonce=secrets.token_hex(8),
        **_preview(request, draft),
    )


@router.get("/experiments/new")
def blank_form(request: Request, service: Service, instance: str = "") -> Response:
    text = {"seeds": "30", "reuse": "on", "a0": "on", "a1": "on"}
    return _form_page(request, service, Draft(text, ["dbmo", "ga"], [instance] if instance else []))


@router.get("/experiments/{id}/clone")
def cloned_form(request: Request, service: Service, experiment: ExperimentId) -> Response:
    with service.engine.connect() as conn:
        spec = resolved_spec(conn, experiment).spec
    return _form_page(request, service, Draft.of_spec(spec))


@preview_router.post("/experiments/new/preview")
def preview(request: Request, service: Service, form: Form) -> Response:
    draft = Draft.of_form(form)
    _tick_matching(service, draft)
    return page(request, "preview.html", **_preview(request, draft))


def _tick_matching(service: Context, draft: Draft) -> None:
    if draft.text.get("patterns"):
        with service.engine.connect() as conn:
            draft.tick_matching({*instance_names(conn), *example_names()})


def _submit(service: Context, spec: ExperimentSpec, nonce: str) -> int:
    # A double click makes one experiment, and a form that is edited after Back makes another.
    key = sha256(f"{nonce} {spec.model_dump_json()}".encode()).hexdigest() if nonce else None
    with service.engine.begin() as conn:
        return submit(conn, spec, key)


@router.post("/experiments/new")
def post_form(request: Request, service: Service, form: Form) -> Response:
    service.plugins.refresh()  # An edit of a moment ago must not get the old results.
    draft, focus = Draft.of_form(form), ""
    # Files come first, since a browser does not keep them in a form that is sent back.
    intake = Intake.of(
        service.engine, files_of(form), problem=text_of(form, "files_problem") or None
    )
    draft.instances += [name for name in intake.names if name not in draft.instances]
    _tick_matching(service, draft)
    if intake.refusals:
        draft.errors["files"] = " · ".join(intake.refusals)
    if variant := text_of(form, "variant"):
        focus = draft.add_variant(variant)
    elif "start" in form and not intake.warnings and (spec := draft.spec(_algorithms())):
        try:
            return see_other(f"/experiments/{_submit(service, spec, text_of(form, 'nonce'))}")
        except InputError as error:
            about_instance = str(error).startswith("unknown instance")
            draft.errors["instances" if about_instance else "algorithms"] = str(error)
    return _form_page(request, service, draft, intake, focus)
