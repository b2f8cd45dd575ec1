import shutil
from pathlib import Path

import httpx
import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.service.cluster import SLEEPER, Cluster
from lekbench_cli.embedded.addresses import free_port
from lekbench_store.database import transaction
from lekbench_store.tokens import create_token

PATIENCE_MS = 180_000


@pytest.fixture(scope="session")
def cluster(tmp_path_factory):
    """A worker and two APIs. The one at `guarded_url` asks for tokens."""
    plugins = (SLEEPER, Path(__file__).with_name("awkward.py"))
    with Cluster(tmp_path_factory.mktemp("dashboard"), plugins) as cluster:
        port = free_port("127.0.0.1")
        cluster.guarded_url = f"http://127.0.0.1:{port}"
        cluster.start_api()
        cluster.start_api(port, require_tokens=True)
        cluster.worker = cluster.start_worker()
        cluster.await_ready(slots=1)
        cluster.until(lambda: cluster.http.get(f"{cluster.guarded_url}/healthz"))
        yield cluster


@pytest.fixture
def site(cluster):
    """The cluster, with no experiment and no instance."""
    yield cluster
    for status in cluster.get("/v1/experiments")["items"]:
        cluster.ask("DELETE", f"/v1/experiments/{status['id']}")
    cluster.sql("DELETE FROM instances; DELETE FROM tokens")


@pytest.fixture
def token(site):
    def make(name="ada", read_only=False):
        with transaction(site.postgres.url) as conn:
            return create_token(conn, name, read_only)

    return make


@pytest.fixture
def guarded(site):
    """A client with a cookie jar, at the API that asks for tokens."""
    with httpx.Client(base_url=site.guarded_url, timeout=120, trust_env=False) as client:
        yield client


# Not for the session: Playwright keeps an event loop running, which other tests must not meet.
@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def complaints():
    """Console errors, dialogs and requests to other origins. A test takes out what it expects."""
    heard = []
    yield heard
    assert heard == []


@pytest.fixture
def page(browser, site, complaints):
    own = (f"{site.url}/", f"{site.guarded_url}/")
    context = browser.new_context(base_url=site.url)
    context.set_default_timeout(PATIENCE_MS)
    context.on("request", lambda sent: sent.url.startswith(own) or complaints.append(sent.url))
    context.on("console", lambda line: line.type == "error" and complaints.append(line.text))
    context.on("weberror", lambda error: complaints.append(str(error.error)))
    context.on("dialog", lambda dialog: (complaints.append(dialog.message), dialog.dismiss()))
    yield context.new_page()
    context.close()
