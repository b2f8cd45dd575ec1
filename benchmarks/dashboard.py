"""How soon a 3,000-run experiment's page appears, and whether drawing slows other requests.

Run: uv run python -m benchmarks.dashboard
"""

import os
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from statistics import median, quantiles

from playwright.sync_api import sync_playwright

from benchmarks.service.cluster import temporary_cluster
from lekbench.analysis.figures.drawings import FIGURES
from lekbench.problems.tsp.generate import generate_tsp
from lekbench.schemas.provenance import this_machine

ROUNDS = 5
INSTANCES = {f"cities-{size}": size for size in range(50, 300, 10)}
STUDY = {
    "algorithms": ["dbmo", "rkbmo", "ga", "pso", "dpso"],
    "instances": list(INSTANCES),
    "seeds": 24,
    "budget": {"generations": 20},
}
# The whole document is there and has been painted.
APPEARED = """() => new Promise(resolve => new PerformanceObserver(paints => resolve(Math.max(
    paints.getEntries()[0].startTime, performance.getEntriesByType("navigation")[0].domInteractive
))).observe({type: "paint", buffered: true}))"""


def submit_study(cluster):
    """All but the first reuse its runs, and are still new to every cache of the dashboard."""
    experiment = cluster.ask("POST", "/v1/experiments", json=STUDY)["id"]
    assert cluster.await_end(experiment, seconds=600, pause=0.5)["runs"]["succeeded"] == 3_000
    return f"/experiments/{experiment}"


def visit(browser, url):
    """Seconds until the page appears, until its verdict does, and until its first figure does."""
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(url, wait_until="domcontentloaded")
        appeared = page.evaluate(APPEARED)
        verdict = appeared
        if page.locator("#pending").count():
            page.wait_for_selector("#verdict", timeout=120_000)
            verdict = page.evaluate("performance.now()")
        image = page.get_by_alt_text("Average ranks")
        image.scroll_into_view_if_needed()
        figure = image.evaluate("image => image.decode().then(() => performance.now())")
    return appeared / 1000, verdict / 1000, figure / 1000


def print_visits(cluster):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        browser.new_page().goto(f"{cluster.url}/healthz")  # Chromium's own start is not at issue.
        first = cluster.url + submit_study(cluster)
        cases = {
            "the first page that this API process serves": [visit(browser, first)],
            "an experiment not seen before": [
                visit(browser, cluster.url + submit_study(cluster)) for _ in range(ROUNDS)
            ],
            "an experiment seen before": [visit(browser, first) for _ in range(ROUNDS)],
        }
    print("| in Chromium, with an empty browser cache | page s | verdict s | first figure s |")
    print("|---|--:|--:|--:|")
    for title, visits in cases.items():
        page, verdict, figure = map(median, zip(*visits, strict=True))
        print(f"| {title} | {page:.2f} | {verdict:.2f} | {figure:.2f} |")


def seconds_of(cluster, path):
    start = time.perf_counter()
    cluster.http.get(path).raise_for_status()
    return time.perf_counter() - start


def latencies(cluster, paths, goes_on):
    found = {title: [] for title in paths}
    while goes_on():
        for title, path in paths.items():
            found[title].append(1000 * seconds_of(cluster, path))
            time.sleep(0.02)
    return found


def print_latencies(cluster):
    page = submit_study(cluster)
    paths = {"`GET /v1/experiments/ID`": f"/v1{page}", "the list of experiments": "/"}
    figures = [f"{page}/figures/{name}?theme={t}" for t in ("light", "dark") for name in FIGURES]
    end = time.monotonic() + 5
    idle = latencies(cluster, paths, lambda: time.monotonic() < end)
    with ThreadPoolExecutor(len(figures)) as pool:
        drawn = [pool.submit(seconds_of, cluster, figure) for figure in figures]
        busy = latencies(cluster, paths, lambda: not all(job.done() for job in drawn))
    print("\n| another request, in ms | idle: median | p99 | while drawing: median | p99 | ratio |")
    print("|---|--:|--:|--:|--:|--:|")
    for title in paths:
        cells = [
            f"{median(times):.1f} | {quantiles(times, n=100, method='inclusive')[-1]:.1f}"
            for times in (idle[title], busy[title])
        ]
        print(
            f"| {title} | {' | '.join(cells)} | {median(busy[title]) / median(idle[title]):.2f} |"
        )
    cached = median(seconds_of(cluster, figure) for figure in figures)
    print(
        f"\nDrawing {len(figures)} figures took {max(job.result() for job in drawn):.1f} s. "
        f"From the cache, one takes {1000 * cached:.0f} ms."
    )


def main():
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    with temporary_cluster(plugins=()) as cluster:
        cluster.start_api()
        cluster.start_worker(slots=min(8, os.cpu_count()))
        cluster.await_ready(slots=1)
        for name, size in INSTANCES.items():
            document = generate_tsp(size).to_document()
            cluster.ask("POST", "/v1/instances", params={"name": name}, json=document)
        print(f"On {os.cpu_count()} × {this_machine().cpu}.", end=" ")
        print(f"The first row is one visit, and the others are medians of {ROUNDS}.\n")
        print_visits(cluster)
        print_latencies(cluster)


if __name__ == "__main__":
    main()
