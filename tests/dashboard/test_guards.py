import re

import pytest

from lekbench_api.dashboard import ROUTERS

OPEN = {"/sign-in", "/sign-out", "/docs", "/static/{name}"}
ROUTES = [
    (method, route.path)
    for router in ROUTERS
    for route in router.routes
    for method in route.methods
]


def address(path):
    return re.sub(r"{\w+}", "1", path.replace("{action}", "delete"))


def proof(client, path="/sign-in"):
    return re.search(r'name="csrf" value="(\w+)"', client.get(path).text)[1]


def sign_in(client, secret, **fields):
    return client.post("/sign-in", data={"csrf": proof(client), "token": secret, **fields})


def test_every_route_but_the_open_ones_leads_a_stranger_to_sign_in(guarded):
    csrf = proof(guarded)
    for method, path in ROUTES:
        if path not in OPEN:
            reply = guarded.request(method, address(path), data={"csrf": csrf})
            assert reply.headers.get("location", "").startswith("/sign-in"), path


def test_every_post_needs_the_proof_of_its_own_session(guarded, token):
    before_signing_in = proof(guarded)
    sign_in(guarded, token())
    forgeries = [
        {},
        {"data": {"csrf": before_signing_in}},
        {"data": {"csrf": "é"}},
        {"data": {"csrf": proof(guarded)}, "headers": {"Sec-Fetch-Site": "same-site"}},
    ]
    posts = [address(path) for method, path in ROUTES if method == "POST"]
    assert len(posts) >= 8
    for path in posts:
        assert [guarded.post(path, **forgery).status_code for forgery in forgeries] == [403] * 4


def test_a_read_only_token_sees_all_and_changes_nothing(site, guarded, token):
    id = site.submit("fussy", seeds=1, budget={"evaluations": 1})
    sign_in(guarded, token(read_only=True))
    page = guarded.get(f"/experiments/{id}/setup")
    assert (page.status_code, "Delete" in page.text) == (200, False)
    assert guarded.get(f"/experiments/{id}/export").status_code == 200
    refusal = guarded.post(f"/experiments/{id}/delete", data={"csrf": proof(guarded)})
    assert (refusal.status_code, "read-only" in refusal.text) == (403, True)
    assert site.status(id)


def test_the_cookie_opens_no_api_route_and_ends_with_its_token(site, guarded, token):
    sign_in(guarded, token())
    assert guarded.get("/workers").status_code == 200
    assert guarded.get("/v1/workers").status_code == 401
    site.sql("DELETE FROM tokens")
    assert guarded.get("/workers").headers["location"] == "/sign-in?next=%2Fworkers"


def test_signing_in_leads_only_to_this_site(guarded, token):
    secret = token()
    for onward in ("//example.org", "/\\example.org", "https://example.org", "/\t/example.org"):
        assert sign_in(guarded, secret, next=onward).headers["location"] == "/"


def test_behind_https_the_cookie_is_secure(guarded):
    assert "Secure" in guarded.get("/sign-in", headers={"X-Forwarded-Proto": "https"}).headers.get(
        "set-cookie"
    )


def test_without_tokens_another_origin_may_not_post(site):
    reply = site.http.post("/experiments/first", headers={"Origin": "http://example.org"})
    assert reply.status_code == 403
    assert site.get("/v1/experiments")["items"] == []


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/", 200),
        ("/nowhere", 404),
        ("/runs/9999999", 404),
        ("/instances/unheard-of", 404),
        ("/static/..%2Fsession.py", 404),
        ("/?cursor=!", 422),
        ("/instances/uniform-50/figure?width=9999", 422),
    ],
)
def test_a_browser_gets_a_page_under_the_strict_policy(site, path, status):
    reply = site.http.get(path, headers={"Accept": "text/html"})
    assert (reply.status_code, reply.text.lstrip()[:15]) == (status, "<!doctype html>")
    policy = reply.headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


def test_the_api_knows_nothing_of_the_dashboard(site):
    assert not site.get("/openapi.json")["paths"].keys() & {path for _, path in ROUTES}
    reply = site.http.get("/v1/nowhere", headers={"Accept": "text/html"})
    assert reply.headers["content-type"] == "application/problem+json"
