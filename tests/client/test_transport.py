"""The client against a service that misbehaves, played by a small server on loopback."""

import json
import socket
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import httpx
import pytest

from lekbench import Client, InputError
from lekbench.client import NotFound, Rejected, ServiceError, Unauthorized, Unavailable
from tests.cli.stack.tools import TINY


@pytest.fixture
def serve():
    """Starts a server that answers with `respond(handler)`, and gives its URL."""
    servers = []

    def start(respond):
        methods = {"do_GET": respond, "do_POST": respond, "log_message": lambda *_: None}
        handler = type("Handler", (BaseHTTPRequestHandler,), methods)
        servers.append(ThreadingHTTPServer(("127.0.0.1", 0), handler))
        threading.Thread(target=servers[-1].serve_forever, args=[0.01], daemon=True).start()
        return f"http://127.0.0.1:{servers[-1].server_port}"

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


def answer(handler, status, body, length=None, **headers):
    body = body if isinstance(body, bytes) else json.dumps(body).encode()
    handler.send_response(status)
    for name, value in {"Content-Length": length or len(body), **headers}.items():
        handler.send_header(name.replace("_", "-"), value)
    handler.end_headers()
    handler.wfile.write(body)


def forward(handler, url):
    body = handler.rfile.read(int(handler.headers.get("Content-Length", 0)))
    headers = {name: value for name, value in handler.headers.items() if name != "Host"}
    target = url + handler.path
    return httpx.request(handler.command, target, content=body, headers=headers, trust_env=False)


def test_a_submission_whose_reply_is_lost_makes_one_experiment(serve, stack_client):
    submissions = []

    def lose_two_replies(handler):
        reply = forward(handler, stack_client.url)
        if (handler.command, handler.path) == ("POST", "/v1/experiments"):
            submissions.append(reply.json()["id"])
            if len(submissions) <= 2:
                return
        answer(handler, reply.status_code, reply.content)

    with Client(serve(lose_two_replies)) as client:
        experiment = client.submit(TINY, name="sent thrice", seeds=1)
    assert submissions == [experiment.id] * 3
    assert len(stack_client.experiments(name="sent thrice")) == 1


def test_a_download_that_breaks_off_starts_again(serve, stack_client, tmp_path):
    experiment = stack_client.submit(TINY, seeds=3).wait(progress=False)
    breaks = [True]

    def break_once(handler):
        reply = forward(handler, stack_client.url)
        cut = 50 if "export" in handler.path and breaks and breaks.pop() else None
        answer(handler, reply.status_code, reply.content[:cut], len(reply.content))

    with Client(serve(break_once)) as client:
        saved = client.experiment(experiment.id).export(tmp_path / "runs.csv")
    assert not breaks
    assert list(tmp_path.iterdir()) == [saved]
    assert saved.read_bytes() == experiment.export(tmp_path / "direct.csv").read_bytes()


def test_a_503_is_told_of_and_tried_again_no_sooner_than_asked(serve, monkeypatch, caplog):
    monkeypatch.setattr("lekbench.client.transport._SILENT_SECONDS", 0)
    times = []

    def recover(handler):
        times.append(time.monotonic())
        if len(times) == 1:
            answer(handler, 503, {"detail": "the database is down"}, Retry_After=1)
        else:
            answer(handler, 200, {"items": [], "next": None})

    assert Client(serve(recover)).workers() == []
    assert times[1] - times[0] >= 1
    assert "the database is down. Trying again" in caplog.text


@pytest.mark.parametrize(
    ("status", "error"),
    [
        (401, Unauthorized),
        (404, NotFound),
        (422, Rejected),
        (500, ServiceError),
        (503, Unavailable),
    ],
)
def test_errors_are_typed_and_carry_the_servers_words(serve, status, error):
    url = serve(lambda handler: answer(handler, status, {"detail": "the very cause"}))
    with pytest.raises(error, match=r"^the very cause$") as raised:
        Client(url, retry_seconds=0.1).workers()
    assert type(raised.value) is error
    assert raised.value.status == status


def test_another_kind_of_server_is_told_apart(serve):
    with pytest.raises(ServiceError, match="does not answer as lekbench does"):
        Client(serve(lambda handler: answer(handler, 200, b"<html>"))).workers()


def test_a_dead_address_is_named_without_its_password():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{closed.getsockname()[1]}"
        with pytest.raises(Unavailable, match=f"cannot reach http://{address} "):
            Client(f"http://me:secret@{address}", retry_seconds=0.1).workers()


def test_the_token_comes_from_the_environment_as_pasted(serve, monkeypatch):
    url = serve(lambda handler: answer(handler, 401, {"detail": handler.headers["Authorization"]}))
    monkeypatch.setenv("LEKBENCH_TOKEN", " lek_abc\r\n")
    with pytest.raises(Unauthorized, match=r"^Bearer lek_abc$"):
        Client(url).workers()
    with pytest.raises(InputError, match="copy it again"):
        Client(url, token="lek_abc…")
