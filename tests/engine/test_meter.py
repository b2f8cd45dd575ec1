import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import numpy as np
import pytest

from lekbench import load_instance, runner
from lekbench.engine.clock import Clock
from lekbench.engine.meter import Meter, own_thread
from lekbench.engine.processes import Usage, forget_highest_memory, usage_of_trees
from lekbench.schemas.budget import Budget

BURNER = "import time\nwhile time.process_time() < 0.15: pass\nprint(flush=True)\ninput()"


def burn(seconds):
    end = time.thread_time() + seconds
    while time.thread_time() < end:
        pass


def start_burner():
    """A child that has spent 0.15 s of CPU, and waits for a line."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    child = subprocess.Popen([sys.executable, "-S", "-c", BURNER], **pipes)
    child.stdout.readline()
    return child


def test_threads_count_but_sleep_and_stops_do_not():
    clock = Clock()
    helper = threading.Thread(target=burn, args=[0.1])
    helper.start()
    helper.join()
    time.sleep(0.1)
    with clock.stopped():
        burn(0.1)
    assert clock.meter.cpu_seconds() == pytest.approx(0.11, abs=0.03)


def test_a_child_counts_once_alive_or_reaped_and_an_older_one_never():
    older = start_burner()
    meter = Meter()
    child = start_burner()
    alive = meter.cpu_seconds(fresh=True)
    child.communicate(b"\n")
    reaped = meter.cpu_seconds(fresh=True)
    older.communicate(b"\n")
    assert 0.12 < alive <= reaped < 0.25


def test_a_probed_child_counts_once():
    meter, pids = Meter(), []
    with meter.charging(lambda: usage_of_trees(pids)):
        child = start_burner()
        pids.append(child.pid)
        meter.cpu_seconds(fresh=True)
        child.communicate(b"\n")
    assert 0.12 < meter.cpu_seconds(fresh=True) < 0.25


def test_a_program_alone_is_not_charged_with_its_host():
    meter = Meter()
    with meter.charging(lambda: Usage(2.0, 7.0), alone=True):
        burn(0.1)
    assert meter.cpu_seconds(fresh=True) == pytest.approx(2, abs=0.03)
    assert meter.peak_memory_mb == 7


def test_runs_in_threads_are_not_charged_with_each_other():
    together = threading.Barrier(2)

    @own_thread()
    def run(seconds):
        together.wait()
        meter = Meter()
        burn(seconds)
        together.wait()
        return meter.cpu_seconds(fresh=True)

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(run, [0.02, 0.2])) == pytest.approx([0.03, 0.21], abs=0.03)


def test_a_brief_peak_shows_in_its_own_run_alone():
    forget_highest_memory()
    first = Meter()
    np.ones(100 * 2**17)
    first.stop()
    second = Meter()
    second.stop()
    assert first.peak_memory_mb - second.peak_memory_mb == pytest.approx(100, abs=10)


def test_looking_at_children_and_memory_costs_the_run_nothing():
    def slow_probe():
        burn(0.05)
        return Usage()

    meter = Meter()
    with meter.charging(slow_probe):
        assert max(meter.cpu_seconds(fresh=True) for _ in range(4)) < 0.03


def test_waiting_for_a_core_does_not_cut_a_cpu_budget_into_ever_shorter_slices():
    slices = count()

    def wait_for_a_core(_):
        assert next(slices) < 100
        time.sleep(0.01)

    instance = load_instance("uniform-50")
    setup = runner.resolve_setup("tsp", instance.genes, "ga", {}, Budget(cpu_seconds=0.05))
    assert runner.run(instance, setup, 0, wait_for_a_core).cpu_seconds >= 0.05


def test_the_clock_does_not_stop_for_kernels_that_are_loaded():
    instance, pauses = load_instance("uniform-50"), []
    setup = runner.resolve_setup("tsp", instance.genes, "ga", {}, Budget(generations=2))
    runner.run(instance, setup, 0)
    runner.run(instance, setup, 0, on_pause=pauses.append)
    assert pauses == []
