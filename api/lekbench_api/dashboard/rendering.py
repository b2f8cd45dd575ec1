"""Templates into pages, and how pages spell times, sentences and addresses."""

from datetime import UTC, datetime
from urllib.parse import quote, urlencode

from fastapi import Request, Response
from fastapi.responses import HTMLResponse
from jinja2 import PackageLoader

from lekbench.analysis.html.markup import environment
from lekbench.problems.registry import known_problem
from lekbench.replies import ExperimentStatus, InstanceInfo
from lekbench_api.dashboard import static_files
from lekbench_api.dashboard.session import cookie_of, csrf_proof

_UNITS = ((86_400, "d"), (3_600, "h"), (60, "min"), (1, "s"))


def duration(seconds: float, units: int = 2) -> str:
    """In its largest units, such as `3 h 20 min`."""
    left, parts = max(1, round(seconds)), list[tuple[int, str]]()
    for size, unit in _UNITS:
        number, left = divmod(left, size)
        if number or parts:
            parts.append((number, unit))
    return " ".join(f"{number} {unit}" for number, unit in parts[:units] if number)


def time_left(status: ExperimentStatus) -> str:
    seconds = status.seconds_left
    if seconds is None:
        return ""
    return duration(seconds, 1 if 300 < seconds < 3_600 else 2)


def ago(moment: datetime) -> str:
    seconds = (datetime.now(UTC) - moment).total_seconds()
    if seconds > 7 * 86_400:
        return f"{moment.day} {moment:%b %Y}"
    return "just now" if seconds < 60 else f"{duration(seconds, 1)} ago"


def sentence(message: str) -> str:
    """An error's message, which may open with a name that must keep its spelling."""
    first = message.partition(" ")[0]
    message = message[:1].upper() + message[1:] if first.isalpha() else message
    return message if message.endswith((".", "?")) else f"{message}."


def size_of(instance: InstanceInfo) -> str:
    problem = known_problem(instance.problem)
    sizes = instance.dimensions or [instance.size]
    return problem.describe_size(*sizes) if problem else f"size {instance.size:,}"


def instance_address(name: str) -> str:
    return f"/instances/{quote(name, safe='')}"


def with_query(address: str, **query: object) -> str:
    given = urlencode({name: value for name, value in query.items() if value not in (None, "")})
    return f"{address}{'&' if '?' in address else '?'}{given}" if given else address


_TEMPLATES = environment(PackageLoader(__package__))
_TEMPLATES.auto_reload = False
_TEMPLATES.filters |= {
    "duration": duration,
    "time_left": time_left,
    "ago": ago,
    "utc": lambda moment: f"{moment.astimezone(UTC):%Y-%m-%d %H:%M:%S} UTC",
    "sentence": sentence,
    "size": size_of,
    "problem_title": lambda name: getattr(known_problem(name), "title", name),
    "picture": lambda name: getattr(known_problem(name), "picture", None),
    "solution_format": lambda name: getattr(known_problem(name), "solution_format", None),
    "instance_address": instance_address,
    "with_query": with_query,
    "static": static_files.address,
}


def page(request: Request, template: str, status_code: int = 200, /, **values: object) -> Response:
    token, context = getattr(request.state, "token", None), request.app.state.context
    visitor = {
        "token": token,
        "may_write": not (token and token.read_only),
        # Only for those who are let in, as it shows paths and code.
        "plugin_fault": (token or not context.needs_tokens) and context.plugins.fault,
        "csrf": csrf_proof(cookie_of(request)),
    }
    html = _TEMPLATES.get_template(template).render(visitor | values)
    # What a form sent back may hold characters that UTF-8 cannot encode.
    return HTMLResponse(html.encode(errors="replace"), status_code)
