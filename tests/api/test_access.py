import pytest

from lekbench_api.gate import MAX_BODY_BYTES
from lekbench_store.tokens import create_token, revoke_token
from tests.service import SMALL_SPEC


def bearer(secret):
    return {"Authorization": f"Bearer {secret}"}


def test_without_tokens_only_this_machines_own_pages_are_answered(http):
    for headers, status in (
        ({"Host": "127.0.0.1:8000", "Origin": "http://127.0.0.1:8000"}, 202),
        ({"Host": "[::1]:8000"}, 202),
        ({"Host": "rebound.example"}, 403),
        ({"Host": "localhost.example"}, 403),
        ({"Host": "[oops"}, 403),
        ({"Origin": "http://foreign.example"}, 403),
        ({"Origin": "http://localhost:3000"}, 403),
        ({"Origin": "null"}, 403),
    ):
        reply = http.post("/v1/experiments", json=SMALL_SPEC, headers=headers)
        assert reply.status_code == status, headers


def test_with_tokens_every_route_but_the_health_checks_needs_one(routes, migrated_url, store):
    http = routes(migrated_url, needs_tokens=True)
    reader = create_token(store.conn, "reader", read_only=True)
    paths = http.get("/openapi.json").json()["paths"]
    assert http.get("/healthz").status_code == 200
    for path in paths.keys() - {"/healthz", "/readyz"}:
        for method in paths[path]:
            url = path.format(id=1, name="x")
            assert http.request(method, url).status_code == 401, path
            assert http.request(method, url, headers=bearer("lek_wrong")).status_code == 401
            status = http.request(method, url, headers=bearer(reader)).status_code
            assert status in ((200, 404) if method == "get" else (403,)), path


def test_a_token_is_stored_hashed_and_works_until_it_is_revoked(routes, migrated_url, store):
    http = routes(migrated_url, needs_tokens=True)
    secret = create_token(store.conn, "writer")
    headers = bearer(secret) | {"Host": "lab.example"}
    assert secret not in store.value("SELECT CAST(tokens AS text) FROM tokens")
    assert http.post("/v1/experiments", json=SMALL_SPEC, headers=headers).status_code == 202
    revoke_token(store.conn, "writer")
    refusal = http.get("/v1/experiments", headers=headers)
    assert (refusal.status_code, refusal.headers["WWW-Authenticate"]) == (401, "Bearer")
    assert secret not in refusal.text


def test_an_outsize_body_is_refused_whether_announced_or_not(http):
    announced = {"Content-Length": str(MAX_BODY_BYTES + 1)}
    assert http.post("/v1/instances?name=x", headers=announced).status_code == 413
    chunks = (b" " * 2**20 for _ in range(33))
    reply = http.post("/v1/experiments", content=chunks)
    assert (reply.status_code, reply.json()["detail"][-6:]) == (413, "32 MiB")


@pytest.mark.parametrize("path", ["/readyz", "/v1/experiments"])
def test_without_its_database_the_api_asks_for_patience(routes, closed_port, path):
    http = routes(f"postgresql://me:hunter2@127.0.0.1:{closed_port}/lekbench")
    reply = http.get(path)
    assert (reply.status_code, reply.headers["Retry-After"]) == (503, "2")
    assert "hunter2" not in reply.text
    assert http.get("/healthz").status_code == http.get("/metrics").status_code == 200


def test_readiness_names_what_is_missing(routes, database_url, store):
    http = routes(database_url)
    assert "broker" in http.get("/readyz").json()["detail"]
    store.conn.exec_driver_sql("DROP TABLE alembic_version, workers")
    for path in ("/readyz", "/v1/workers"):
        assert "lekbench migrate" in http.get(path).json()["detail"]
