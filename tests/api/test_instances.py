import gzip
from urllib.parse import quote

import pytest

from tests.instances.many import MANY, register_many

SQUARE = b"""NAME: square
TYPE: TSP
DIMENSION: 4
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 0 10
3 10 10
4 10 0
EOF
"""


def upload(http, content=SQUARE, **query):
    return http.post("/v1/instances", params={"name": "square"} | query, content=content)


def test_the_same_content_is_fine_in_any_wrapping_and_other_content_is_a_conflict(http):
    first = upload(http)
    assert first.status_code == 201
    assert first.json().items() >= {"name": "square", "problem": "tsp", "size": 4}.items()
    for same in (
        upload(http, gzip.compress(SQUARE)),
        upload(http, SQUARE.decode().replace("\n", "\r\n").encode("utf-16")),
        upload(http, http.get("/v1/instances/square/content").content),
        http.post("/v1/instances", files={"file": ("square.tsp", SQUARE)}),
    ):
        assert (same.status_code, same.json()["name"]) == (200, "square")
    assert upload(http, SQUARE.replace(b"4 10 0", b"4 11 0")).status_code == 409


def test_a_best_known_value_stays_until_another_is_given(http):
    assert upload(http, best_known=41.5).json()["best_known"] == 41.5
    assert upload(http).json()["best_known"] == 41.5
    upload(http, best_known=40)
    assert http.get("/v1/instances/square/content").json()["best_known"] == 40


def test_a_guessed_encoding_is_announced_and_a_named_one_is_used(http):
    places = "name,x,y\nŁódź,0,0\nb,0,1\nc,1,1\nd,1,0\n".encode("cp1250")
    assert "Windows-1252" in upload(http, places, name="guessed").json()["warnings"][0]
    assert upload(http, places, encoding="cp1250").json()["warnings"] == []
    assert http.get("/v1/instances/square/content").json()["names"][0] == "Łódź"


def test_a_bad_upload_is_refused_with_its_cause_and_stores_nothing(http):
    form = {"files": {"file": SQUARE}, "data": {"best_known": "40"}}
    for reply, cause in (
        (upload(http, SQUARE.replace(b"3 10 10", b"3 ten 10")), "line 8"),
        (upload(http, b""), "empty"),
        (upload(http, name="../square"), "without /"),
        (upload(http, best_known="nan"), "best_known"),
        (upload(http, encoding="klingon"), "klingon"),
        (http.post("/v1/instances", content=SQUARE), "?name="),
        (http.post("/v1/instances", **form), "in the query"),
    ):
        assert reply.status_code == 422
        assert cause in reply.json()["detail"]
    assert http.get("/v1/instances").json() == {"items": [], "next": None}


def test_an_example_needs_no_upload(http):
    assert http.get("/v1/instances/port-25x5").json()["size"] == 25
    assert http.get("/v1/instances/port-25x5/content").json()["problem"] == "bap"


@pytest.mark.parametrize("name", ["<b>50% & more?", "Łódź.tsp"])
def test_an_instance_is_kept_while_an_experiment_uses_it(http, store, name):
    path = f"/v1/instances/{quote(name)}"
    upload(http, name=name)
    experiment = store.submit(instances=[name])
    assert http.delete(path).status_code == 409
    assert http.delete(f"/v1/experiments/{experiment}").status_code == 204
    assert http.delete(path).status_code == 204
    assert http.get(path).status_code == 404


def test_a_file_whose_lines_curl_joined_gets_the_remedy(http):
    spec = b"algorithms: [dbmo]instances: [uniform-50]"
    for reply in (
        upload(http, SQUARE.replace(b"\n", b"")),
        http.post("/v1/experiments", content=spec),
    ):
        assert reply.status_code == 422
        assert "--data-binary" in reply.json()["detail"]
    for faulty in (SQUARE.replace(b"2 0 10", b"2 0 x"), b'{"problem": "tsp"}'):
        assert "--data-binary" not in upload(http, faulty).json()["detail"]


def test_a_file_of_many_needs_a_member(http, monkeypatch, tmp_path):
    register_many(monkeypatch, tmp_path)
    refused = upload(http, MANY.encode())
    assert refused.status_code == 422
    assert "?member=mine" in refused.text
    picked = upload(http, MANY.encode(), member="PUB6").json()
    assert (picked["size"], picked["best_known"]) == (6, 123)


def test_the_problem_can_be_named(http):
    assert upload(http, problem="bap").status_code == 422
    assert upload(http, problem="tsp").status_code == 201
