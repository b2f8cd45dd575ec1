"""One run of a program: its files, its time, its end, and the cause if it fails."""

import signal
import time
from contextlib import suppress
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import cast

from lekbench.algorithms.base import Params
from lekbench.engine import keeper
from lekbench.engine.driver import Search
from lekbench.engine.kept import KeptProgram, describe_exit
from lekbench.errors import InputError, LekbenchError
from lekbench.instances.formats import writers_of
from lekbench.plugins.programs.answers import Answers, SolutionFile, longest_answer
from lekbench.plugins.programs.output import Output
from lekbench.plugins.programs.program import Program
from lekbench.problems.base import Instance
from lekbench.problems.registry import find_problem
from lekbench.schemas.budget import deadline, shortest_time_limit, too_late

_SHORTEST_TICK, _LONGEST_TICK = 0.003, 0.05
_SHOWN_CHARACTERS = 1_000
_SHUTDOWN_SECONDS = 2
# By then the program, or its interpreter, has opened its files.
_LOADED_SECONDS = 0.25


def run_program(program: Program, search: Search, params: Params) -> None:
    program.check_unchanged()
    instance = cast(Instance, search.instance)
    problem = find_problem(instance.problem)
    output = Output(longest_answer(instance))
    with TemporaryDirectory(prefix="lekbench-run-", ignore_cleanup_errors=True) as name:
        folder = Path(name).resolve()
        solution_suffix = problem.solution_format.suffix if problem.solution_format else ".txt"
        files = {
            "instance": folder / f"instance{next(iter(problem.writers), '.json')}",
            "instance_json": folder / "instance.json",
            "solution": folder / f"solution{solution_suffix}",
        }
        values = {key: str(path) for key, path in files.items()} | params.model_dump()
        values |= {"seed": search.seed, "seconds": shortest_time_limit(search.budget)}
        command = program.command(values)
        output.announce(command)
        with KeptProgram(command, folder, program.environment(values, folder)) as kept:
            for key in program.placeholders & {"instance", "instance_json"}:
                text = writers_of(instance.problem)[files[key].suffix](instance)
                files[key].write_text(text, encoding="utf-8")
            kept.wait_until_ready()
            try:
                _Run(program, search, kept, output, files["solution"]).follow()
            except InputError as fault:
                output.last_answers()
                raise LekbenchError(_with_tail(program, fault, output.tail())) from None
    search.output = output.tail() or None


def _with_tail(program: Program, fault: InputError, tail: str) -> str:
    lines = "\n".join(tail[-_SHOWN_CHARACTERS:].splitlines()[-20:])
    return f"{program.manifest.algorithm} {fault}" + f"\nIts last output:\n{lines}" * bool(lines)


class _Run:
    """An `InputError` from here is the program's fault, and continues a sentence about it."""

    def __init__(
        self, program: Program, search: Search, kept: KeptProgram, output: Output, solution: Path
    ) -> None:
        self._program, self._search, self._kept, self._output = program, search, kept, output
        self._answers, self._file = Answers(search), SolutionFile(solution, search)
        # One that knows the limit stops by its own clock, which started after ours. A signal
        # at the limit itself would end it just before it prints.
        self._grace_before_signal = 0.5 if "seconds" in program.placeholders else 0
        self._kill_at = inf
        self._stopped_by_us = False

    def follow(self) -> None:
        search, kept, loaded = self._search, self._kept, False
        search.clock.restart()
        with search.clock.meter.charging(kept.usage, alone=True):
            kept.order(keeper.START)
            while kept.exit_code is None:
                self._listen()
                if not loaded and (
                    loaded := kept.exit_code is not None or search.clock.seconds() > _LOADED_SECONDS
                ):
                    self._program.check_unchanged()  # A build may have ended as it started.
                self._file.look(kept.holds_open)
                search.checkpoint()
                self._mind_the_time()
            search.clock.meter.cpu_seconds(fresh=True)
            search.clock.end()
        while self._receive(0):
            pass
        self._conclude()

    def _receive(self, seconds: float) -> bool:
        chunks = self._kept.read(seconds)
        for stream, chunk in chunks:
            answers = self._output.answers_in(stream, chunk)
            if answers and not self._search.past_deadline():
                self._answers.receive(answers, self._search.moment())
        return bool(chunks)

    def _listen(self) -> None:
        """For one tick. Reading comes before checking, so that answers get their true times."""
        search, answers = self._search, self._answers
        tick = min(search.clock.seconds() / 50, search.wall_seconds_assured(), _LONGEST_TICK)
        end = time.monotonic() + max(tick, _SHORTEST_TICK)
        may_check = search.seconds_left() > 2 * answers.longest_check
        while (left := end - time.monotonic()) > 0 and self._kept.exit_code is None:
            due = answers.waiting and may_check
            if answers.full or (not self._receive(0 if due else left) and due):
                answers.check_next()
        if answers.waiting and may_check:  # Even if the output never pauses.
            answers.check_next()

    def _mind_the_time(self) -> None:
        search, now = self._search, time.monotonic()
        if self._kept.exit_code is not None:
            return
        if search.past_deadline() or now > self._kill_at:
            self._kept.order(keeper.KILL)
            self._stopped_by_us = True
        elif not self._stopped_by_us and (
            search.reached_target() or search.past_deadline(self._grace_before_signal)
        ):
            self._kept.order(keeper.TERMINATE)
            self._stopped_by_us = True
            # On the wall clock too, since a program that waits uses up no CPU time.
            self._kill_at = now + (
                keeper.PATIENCE_SECONDS if search.reached_target() else _wait(search)
            )

    def _check_waiting(self) -> None:
        while self._answers.waiting:
            self._answers.check_next()
            self._search.checkpoint()

    def _conclude(self) -> None:
        search, code = self._search, self._kept.exit_code
        self._check_waiting()
        search.check_memory()
        if code and not self._stopped_by_us:
            if code in (-signal.SIGTERM, 128 + signal.SIGTERM):
                # A scheduler may be ending the whole worker, which then hands this run back.
                time.sleep(_SHUTDOWN_SECONDS)
            raise InputError(f"crashed: {describe_exit(code)}")
        self._file.look(lambda _: True)
        # Our signal may have cut a line or the file short.
        with suppress(*[InputError] * self._stopped_by_us):
            if (last := self._output.last_answers()) and not search.past_deadline():
                self._answers.receive(last, search.moment())
            self._check_waiting()
            if self._file.fault:
                raise self._file.fault
        if not search.ledger.tally.evaluations:
            raise self._file.fault or InputError(self._silence())

    def _silence(self) -> str:
        form = (
            "it must print a line such as `solution 3 1 2`, with nothing but numbers after that "
            "word, or write the file {solution}"
        )
        if not (self._stopped_by_us or self._search.past_deadline()):
            return f"ended without a solution; {form}"
        tried = "solution" in self._output.tail().lower()
        return too_late(self._search.budget) + f". To answer, {form}" * tried


def _wait(search: Search) -> float:
    """Long enough for the grace in CPU time to be spent on a crowded machine."""
    limit = search.budget.time_limit or 0
    return 10 * (deadline(limit) - limit)
