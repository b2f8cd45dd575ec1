"""Shell commands that do what a page shows. Every word is quoted, so a name stays a name."""

import json
import re
import shlex
from collections.abc import Iterable
from typing import NamedTuple

from fastapi import Request

from lekbench.replies import RunDetail
from lekbench.schemas.spec import ExperimentSpec
from lekbench_api.dashboard.rendering import instance_address
from lekbench_api.dashboard.session import is_https

_LINE = 88
_WORD = re.compile(r"(?!(?:true|false|null|NaN|Infinity)$)[A-Za-z][\w-]*")


class Origin(NamedTuple):
    """How a shell reaches this service."""

    url: str
    needs_token: bool

    @classmethod
    def of(cls, request: Request) -> "Origin":
        url = f"{'https' if is_https(request) else 'http'}://{request.url.netloc}"
        return cls(url, request.app.state.context.needs_tokens)

    def curl(self, path: str) -> list[str]:
        token = ['-H "Authorization: Bearer $LEKBENCH_TOKEN"'] if self.needs_token else []
        return [shlex.join(["curl", "-sS", "--fail-with-body", self.url + path]), *token]


def value_text(value: object) -> str:
    """A parameter as `--param` and the form read it: JSON, or a bare word."""
    return value if isinstance(value, str) and _WORD.fullmatch(value) else json.dumps(value)


def _wrapped(phrases: Iterable[str]) -> str:
    lines: list[str] = []
    for phrase in phrases:
        if lines and len(lines[-1]) + len(phrase) < _LINE:
            lines[-1] += f" {phrase}"
        else:
            lines.append(phrase)
    return " \\\n  ".join(lines)


def submit_command(origin: Origin, spec: ExperimentSpec) -> str:
    body = json.dumps(spec.as_written(), ensure_ascii=False)
    headers = "-H 'Content-Type: application/json'"
    return " \\\n  ".join([*origin.curl("/v1/experiments"), headers, f"-d {shlex.quote(body)}"])


def replay_command(origin: Origin, run: RunDetail) -> str:
    """It fetches the instance, since the same name may mean something else on another machine."""
    file = f"run-{run.id}-instance.json"
    fetch = [*origin.curl(f"/v1{instance_address(run.instance)}/content"), f"-o {file}"]
    limits = run.budget.model_dump(exclude_none=True)
    if run.evaluations and run.budget.time_limit:
        limits = run.budget.model_dump(exclude_none=True, exclude={"seconds", "cpu_seconds"})
        # A clock does not repeat, but the work that was done in its time does.
        limits["evaluations"] = run.evaluations
    options = [("algorithm", run.algorithm_name), ("seed", run.seed), *limits.items()]
    options += [("param", f"{name}={value_text(value)}") for name, value in run.params.items()]
    solve = [f"--{flag.replace('_', '-')} {shlex.quote(str(value))}" for flag, value in options]
    return f"{_wrapped(fetch)} &&\n{_wrapped([f'lekbench solve {file}', *solve])}"
