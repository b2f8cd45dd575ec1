"""In real Chromium. The `page` fixture fails a test on any console error or foreign request."""

import csv
import re
import shlex

from playwright.sync_api import expect

from benchmarks.service.cluster import sleeper
from lekbench.schemas.spec_file import parse_document

HOSTILE = "<script>alert(1)</script>"
SQUARE = b"name,x,y\na,0,0\nb,0,10\nc,10,10\nd,10,0\ne,5,12\n"


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def link(page, name):
    return page.get_by_role("link", name=name, exact=True)


def state(page):
    return page.locator(".heading .state")


def downloaded(page, control):
    with page.expect_download() as started:
        control.click()
    return started.value.path().read_bytes()


def assert_drawn(page, image):
    image.scroll_into_view_if_needed()
    image.evaluate("image => image.decode()")
    assert 'id="figure_1"' in page.request.get(image.evaluate("image => image.currentSrc")).text()


def expect_refusal(complaints, status):
    assert f"status of {status}" in complaints.pop()


def test_one_click_leads_from_the_empty_state_to_a_comparison_and_downloads(page):
    page.goto("/")
    button(page, "Run a first experiment").click()
    expect(page.locator("#verdict .headline")).to_contain_text("3 algorithms on 9 instances")
    expect(state(page)).to_have_text("Succeeded")
    expect(page.locator("#tests")).to_contain_text("Friedman")
    assert_drawn(page, page.get_by_alt_text("Average ranks"))
    assert downloaded(page, link(page, "Average ranks as PDF")).startswith(b"%PDF")

    page.get_by_text("Export", exact=True).click()
    table = downloaded(page, page.get_by_role("link", name="CSV")).decode("utf-8-sig")
    assert len(list(csv.DictReader(table.splitlines()))) == 3 * 9 * 5

    page.get_by_label("Control").select_option("pso")
    button(page, "Apply").click()
    expect(page.locator("#tests")).to_contain_text("Against pso")

    link(page, "port-60x13").click()
    assert_drawn(page, page.get_by_alt_text("Berth plan"))
    assert b'"solution":[[' in downloaded(page, link(page, "Download as JSON"))
    link(page, "port-60x13").click()
    expect(page.locator(".board h3")).to_have_text("Within 50,000 evaluations")
    expect(page.locator(".board tbody tr")).to_have_count(3)


def test_a_running_experiment_can_be_cancelled_retried_and_deleted(page, site):
    id = site.submit(sleeper(0.05), seeds=3, budget={"evaluations": 2_000})
    page.goto("/workers")
    link(page, "sleeper on uniform-50").click()
    expect(state(page)).to_have_text("Running")
    page.goto(f"/experiments/{id}")
    expect(page.locator("#progress")).to_contain_text(re.compile(r"About \d.* left"))
    button(page, "Cancel").click()
    expect(state(page)).to_have_text("Cancelled")
    assert site.status(id)["runs"]["cancelled"] == 3

    button(page, "Retry 3 runs").click()
    expect(state(page)).to_have_text("Running")
    button(page, "Delete").click()
    assert site.status(id)["state"] == "running"
    button(page, "Delete experiment").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("No experiments yet")


def test_a_page_says_that_no_worker_is_connected_and_fills_in_when_one_comes(page, site):
    site.worker.stop()
    try:
        site.until(lambda: not site.workers())
        id = site.submit("fussy", seeds=2, budget={"evaluations": 5})
        page.goto(f"/experiments/{id}")
        expect(page.locator("#progress")).to_contain_text("No worker is connected")
        page.get_by_text("Best, spread and time").press("Enter")
    finally:
        site.worker = site.start_worker()
    expect(page.locator("#verdict")).to_be_visible()
    mean = site.get(f"/v1/experiments/{id}/summary")["rows"][0]["mean"]
    expect(page.locator("#results .stacked")).to_contain_text(f"{mean:,.1f}")
    expect(page.locator("#results details")).to_have_attribute("open", "")
    expect(page.get_by_text("Best, spread and time")).to_be_focused()


def test_the_form_counts_runs_marks_faults_keeps_input_and_submits_what_it_shows(
    page, site, complaints
):
    page.goto("/experiments/new")
    page.get_by_label("Name", exact=True).fill("Ada's study")
    with page.expect_navigation():
        file = {"name": "square.csv", "mimeType": "text/csv", "buffer": SQUARE}
        page.get_by_label("Or upload your own").set_input_files(file)
    expect(page.get_by_role("checkbox", name="square")).to_be_checked()
    page.get_by_placeholder("Filter by name").fill("port-25")
    button(page, "All or none").click()
    page.get_by_label("Seeds", exact=True).fill("4, 8")
    page.get_by_label("Generations").fill("2")
    page.get_by_text("Parameters of ga").click()
    elites = page.locator("[name='a1.params.elites']")
    elites.fill("-1")
    button(page, "Start the experiment").click()
    expect(elites).to_have_accessible_description(re.compile("greater than or equal to 0"))
    expect(elites).to_have_value("-1")
    expect(elites).to_be_focused()
    expect_refusal(complaints, 422)

    elites.fill("1, 2, 3")
    expect(page.locator(".total")).to_have_text("16 runs")
    spec, curl = page.locator("#requests pre").all_text_contents()
    button(page, "Start the experiment").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Ada's study")
    expected = {
        "name": "Ada's study",
        "algorithms": [{"name": "dbmo"}, {"name": "ga", "grid": {"elites": [1, 2, 3]}}],
        "instances": ["square", "port-25x5"],
        "seeds": [4, 8],
        "budget": {"generations": 2},
    }
    assert parse_document(spec.encode(), "spec") == expected
    assert parse_document(shlex.split(curl)[-1].encode(), "curl") == expected
    from_form = site.get(f"/v1/experiments/{page.url.rpartition('/')[2]}/spec")
    from_api = site.ask("POST", "/v1/experiments", json=expected)["id"]
    assert from_form == site.get(f"/v1/experiments/{from_api}/spec")


def test_a_clone_submits_the_same_spec(page, site):
    odd = {"motto": ' a, "b" ', "skips": [1, 2], "eager": True, "limit": None}
    algorithms = [
        {"name": "fussy", "label": "one", "params": odd, "grid": {"mood": ["calm", "wild"]}},
        {"name": "fussy", "grid": {"motto": ["12", "true", "x"], "skips": [[3]]}},
    ]
    spec = {"algorithms": algorithms, "instances": ["uniform-100", "port-25x5", "uniform-50"]}
    spec |= {"seeds": [7], "budget": {"evaluations": 1, "target": 0.5}, "reuse": False}
    original = site.ask("POST", "/v1/experiments", json=spec)["id"]
    page.goto(f"/experiments/{original}")
    link(page, "Clone").click()
    button(page, "Start the experiment").click()
    page.wait_for_url(re.compile(r"/experiments/\d+$"))
    clone = page.url.rpartition("/")[2]
    assert clone != original
    assert site.get(f"/v1/experiments/{clone}/spec") == site.get(f"/v1/experiments/{original}/spec")


def test_hostile_and_long_names_stay_text_and_fit_a_phone(page, site):
    instance, label = "\"'><img src=x onerror=alert(3)>?#%2F" + "W" * 99, f"{HOSTILE}{'m' * 99}"
    site.ask(
        "POST", "/v1/instances", params={"name": instance, "filename": "a.csv"}, content=SQUARE
    )
    spec = {"name": HOSTILE, "algorithms": [{"name": "fussy", "label": label}, "brittle"]}
    spec |= {"instances": [instance], "seeds": 2, "budget": {"evaluations": 5}}
    id = site.ask("POST", "/v1/experiments", json=spec)["id"]
    site.await_end(id)
    page.set_viewport_size({"width": 360, "height": 700})
    page.emulate_media(color_scheme="dark")

    def shows(text):
        expect(page.locator("main")).to_contain_text(text)
        assert page.locator("main script, main img:not(picture img)").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") <= 360

    page.goto("/")
    link(page, HOSTILE).click()
    expect(page.locator("#verdict")).to_be_visible()
    expect(page).to_have_title(f"{HOSTILE} · lekbench")
    shows(label)
    page.locator("#failures a").click()
    shows("<img src=x onerror=alert(2)> ran out of pheromone")
    link(page, instance).click()
    shows(instance)
    assert_drawn(page, page.get_by_alt_text("Cities"))
    assert "theme=dark" in page.get_by_alt_text("Cities").evaluate("image => image.currentSrc")
    for tab in ("runs", "setup", "clone"):
        page.goto(f"/experiments/{id}/{tab}")
        shows(instance)


def test_signing_in_and_out(page, site, token, complaints):
    page.goto(f"{site.guarded_url}/docs")
    for path in site.get("/openapi.json")["paths"]:
        expect(page.get_by_text(path, exact=True).first).to_be_visible()
    link(page, "Workers").click()
    page.get_by_label("Token").fill("lek_wrong")
    button(page, "Sign in").click()
    expect(page.get_by_label("Token")).to_have_accessible_description(re.compile("unknown"))
    expect_refusal(complaints, 403)

    page.get_by_label("Token").fill(f" {token()} ")
    page.get_by_label("Token").press("Enter")
    expect(page).to_have_url(f"{site.guarded_url}/workers")
    (cookie,) = page.context.cookies()
    assert (cookie["httpOnly"], cookie["sameSite"]) == (True, "Lax")

    page.goto(f"{site.guarded_url}/experiments/new?instance=uniform-50")
    page.get_by_label("Seeds", exact=True).fill("1")
    page.get_by_label("Generations").fill("1")
    expect(page.locator(".total")).to_have_text("2 runs")
    button(page, "Start the experiment").click()
    expect(page.locator(".facts")).to_contain_text("2 algorithms × 1 instance × 1 seed")
    button(page, "Sign out").click()
    page.goto(site.guarded_url)
    expect(page).to_have_url(f"{site.guarded_url}/sign-in")


def test_the_form_takes_a_pattern_and_a_formula(page, site, complaints):
    page.goto("/experiments/new")
    page.get_by_label("Or by set or pattern").fill("clustered-*")
    page.get_by_label("Seeds", exact=True).fill("1")
    limit = page.get_by_label("Evaluations", exact=True)
    limit.fill("2 * n +")
    button(page, "Start the experiment").click()
    expect(limit).to_have_accessible_description(re.compile("neither a number nor a formula"))
    expect_refusal(complaints, 422)
    limit.fill("2 * n")
    button(page, "Start the experiment").click()
    page.wait_for_url(re.compile(r"/experiments/\d+$"))
    experiment = page.url.rpartition("/")[2]
    site.await_end(experiment)
    spent = {run["instance"]: run["evaluations"] for run in site.runs(experiment)}
    assert spent == {"clustered-80": 160, "clustered-150": 300}
