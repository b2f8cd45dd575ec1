"""A stand-in on loopback for the host of the public instances."""

from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        path = self.path.removeprefix("/")
        self.server.asked.append(path)
        body = self.server.files.get(path)
        self.send_response(404 if body is None else 200)
        self.end_headers()
        self.wfile.write(body or b"")

    def log_message(self, *_):
        pass


@pytest.fixture
def mirror(monkeypatch):
    """Serves `files`, bytes by URL path, as the catalogue's host, and notes what was `asked`."""
    with HTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.files, server.asked = {}, []
        monkeypatch.setenv("LEKBENCH_CATALOGUE_URL", f"http://127.0.0.1:{server.server_port}")
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()
