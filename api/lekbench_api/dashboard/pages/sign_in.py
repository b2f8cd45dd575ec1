"""Signing in with a token, and out again."""

import re
import secrets

from fastapi import Request, Response

from lekbench_api.context import Service
from lekbench_api.dashboard.rendering import page
from lekbench_api.dashboard.routing import open_router, see_other
from lekbench_api.dashboard.session import Form, cookie_of, csrf_proof, set_cookie, text_of
from lekbench_store.tokens import find_token

router = open_router()

# To a browser, //host and /\host are other sites.
_OWN_ADDRESS = re.compile(r"/(?![/\\])[!-~]*")


def _onward(address: str) -> str:
    return address if _OWN_ADDRESS.fullmatch(address) else "/"


@router.get("/sign-in")
def sign_in_page(request: Request, service: Service, next: str = "/") -> Response:
    if not service.needs_tokens:
        return see_other(_onward(next))
    # Until it holds a token, the cookie holds a random value for this form to prove.
    cookie = cookie_of(request) or secrets.token_urlsafe()
    response = page(request, "sign_in.html", csrf=csrf_proof(cookie), next=_onward(next), error="")
    if not cookie_of(request):
        set_cookie(request, response, cookie)
    return response


@router.post("/sign-in")
def sign_in(request: Request, service: Service, form: Form) -> Response:
    secret, onward = text_of(form, "token"), _onward(text_of(form, "next"))
    with service.engine.connect() as conn:
        token = find_token(conn, secret)
    if token is None:
        error = "this token is unknown or revoked"
        return page(request, "sign_in.html", 403, next=onward, error=error)
    response = see_other(onward)
    set_cookie(request, response, secret)
    return response


@router.post("/sign-out")
def sign_out(request: Request) -> Response:
    response = see_other("/sign-in")
    set_cookie(request, response, "")
    return response
