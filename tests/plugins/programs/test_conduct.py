"""Programs that crash, flood, fork, hang and eat memory. The fixtures look for leftovers."""

import sys

import psutil
import pytest

import lekbench
from lekbench import LekbenchError, runner
from lekbench.plugins.programs.output import TAIL_CHARACTERS
from tests.programs import BAD, GOOD, write_program

SPIN = "while :; do :; done"


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        (f"echo {GOOD}; echo no licence >&2; exit 3", "exit code 3\nIts last output:\nno licence"),
        ("kill -SEGV $$", r"signal 11 \(Segmentation fault\)"),
        ("kill -KILL 0", "for want of memory"),
        ("printf 'best 10'", "(?s)ended without a solution.*best 10"),
        ('mkfifo "$1"', "ended without a solution"),
        ("sleep 0.1; kill -KILL $PPID; sleep 3000", "the process that watched .* was killed"),
    ],
)
def test_a_failure_has_its_cause(run, script, cause):
    with pytest.raises(LekbenchError, match=cause):
        run(script, "{solution}")


def test_a_file_that_is_no_program(tmp_path, line):
    manifest = write_program(tmp_path, "")
    (tmp_path / "mine.sh").write_text("echo hello")
    lekbench.load_plugins(manifest)
    with pytest.raises(LekbenchError, match=r"cannot start .*#!/bin/sh"):
        lekbench.solve(line, "mine", seconds=60)


def test_silence_lasts_until_the_limit(run):
    with pytest.raises(LekbenchError, match=r"no solution in time: it had 0\.1 s"):
        run("sleep 3000", seconds=0.1)


def test_an_answer_in_another_form_is_not_just_called_late(run):
    with pytest.raises(LekbenchError, match="nothing but numbers"):
        run("echo 'solution [1, 2, 3, 4, 5, 6]'; while :; do :; done", cpu_seconds=0.05)


def test_an_answer_to_the_signal_counts(run):
    result = run(f"trap 'echo {GOOD}; exit 1' TERM; {SPIN}", cpu_seconds=0.2)
    assert result.objective == 10
    assert 0.2 <= result.seconds_to_best <= 0.4


def test_a_program_that_keeps_the_limit_itself_is_not_ended_before_it_prints(run):
    code = f"import time\nwhile time.process_time() < $1 + 0.02: pass\nprint('{GOOD}')"
    script = f'exec {sys.executable} -S -c "{code}"'
    assert run(script, "{seconds}", cpu_seconds=0.2).objective == 10


def test_an_answer_after_the_deadline_does_not_count(run):
    script = f"trap '' TERM; echo {BAD}; sleep 30; echo {GOOD}"
    result = run(script, seconds=1)
    assert result.objective == 12
    assert 1.2 <= result.seconds < 30


def test_children_are_charged_and_ended_even_as_daemons(run):
    daemon = f"(setsid sh -c \"trap '' TERM; {SPIN}\" &)"
    script = f"echo {GOOD}; {daemon}; {daemon}; mkdir -p a/b; chmod 0 a; mktemp; sleep 3000"
    assert 0.3 <= run(script, cpu_seconds=0.3).cpu_seconds < 30


def test_what_a_program_leaves_running_ends_with_it(run):
    assert run(f"sleep 3000 & setsid sleep 3000 & echo {GOOD}").seconds < 300


@pytest.mark.parametrize(
    "flood",
    ["yes", "yes >&2", "yes | tr -d '\\n'", f"yes '{BAD}\n{GOOD}'"],
    ids=["lines", "errors", "one line", "answers"],
)
def test_a_flood_is_bounded(run, flood):
    result = run(f"echo {GOOD}; {flood}", seconds=0.5)
    assert result.objective == 10
    assert len(result.output or "") <= TAIL_CHARACTERS


def test_memory_is_the_programs_own_and_is_limited(tmp_path, line):
    code = f"import time; kept = b'x' * $1 * 2**20; print('{GOOD}'); time.sleep($2)"
    script = f'{sys.executable} -S -c "{code}"'
    params = {"mb": 0, "pause": 0}
    lekbench.load_plugins(write_program(tmp_path, script, "{mb}", "{pause}", params=params))

    def run(**params):
        setup = runner.resolve_setup("tsp", 6, "mine", params, lekbench.Budget(seconds=3000))
        return runner.run(line, setup, 0, memory_mb=60)

    assert 30 < run(mb=30).peak_memory_mb < 60
    for pause in (0, 3000):
        with pytest.raises(LekbenchError, match="memory_mb allows 60"):
            run(mb=80, pause=pause)


def test_a_cancelled_run_gets_term_and_then_kill(tmp_path, line):
    script = f"trap ': > {tmp_path}/told' TERM; touch {tmp_path}/began; {SPIN}"
    lekbench.load_plugins(write_program(tmp_path, script))

    def watch(_):
        if (tmp_path / "began").exists():
            raise KeyboardInterrupt

    setup = runner.resolve_setup("tsp", 6, "mine", {}, lekbench.Budget(seconds=3000))
    open_files = psutil.Process().num_fds()
    with pytest.raises(KeyboardInterrupt):
        runner.run(line, setup, 0, watch)
    assert (tmp_path / "told").exists()
    assert psutil.Process().num_fds() <= open_files
