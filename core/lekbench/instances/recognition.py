"""Choosing the problem and the reader for a file. A file is read right, or refused."""

import re
import warnings
from dataclasses import replace
from typing import NamedTuple

from lekbench.errors import InputError, InputWarning
from lekbench.instances import catalogue
from lekbench.instances.appearance import known_kind, shape
from lekbench.parsing.arrays import bracketed_rows
from lekbench.parsing.json_text import parse_json
from lekbench.problems.base import Instance
from lekbench.problems.descriptor import Problem
from lekbench.problems.files import MAX_NUMBERS, InstanceFile, Reader
from lekbench.problems.registry import all_problems, find_problem, instance_from_document

_JSON_START = re.compile(r'\s*(\{|\[\s*[\[{\d"])')
_SAY_WHICH = "say which with --problem, or `problem:` in a spec"


class UnknownFormat(InputError):
    """The text is no instance at all, rather than a faulty one."""


class _Attempt(NamedTuple):
    problem: Problem
    reader: Reader
    outcome: list[Instance] | InputError
    warnings: list[str]
    # False if the file could not even be looked at, which says nothing of its format.
    recognised: bool = True


def read_file(file: InstanceFile, problem: str | None) -> list[Instance]:
    problems = [find_problem(problem)] if problem else all_problems()
    if file.text.count("\n") > MAX_NUMBERS:
        raise InputError(f"{file.source} has more than the limit of {MAX_NUMBERS:,} lines")
    if not file.text.strip():
        raise InputError(f"{file.source} is empty")
    if (rows := bracketed_rows(file.text)) and not _is_claimed(file, problems):
        file = _as_matrix(file, rows)
    if _is_document(file, problems):
        instance = instance_from_document(parse_json(file.text, file.source), file.name)
        if problem and instance.problem != problems[0].name:
            raise InputError(f"it says that it is of {instance.problem!r}, not {problem!r}")
        return [instance]
    attempts = [attempt for each in problems if (attempt := _attempt(each, file, bool(problem)))]
    if any(isinstance(attempt.outcome, list) for attempt in attempts):
        return _choose(attempts, file)
    raise _refusal(attempts, problems, file)


def _is_claimed(file: InstanceFile, problems: list[Problem]) -> bool:
    """A problem's own format may be some other JSON."""
    owners = (it for it in problems if file.suffix in it.instance_class.suffixes)
    return any(
        reader.recognises(file)
        for it in owners
        for reader in it.readers
        if file.suffix in reader.suffixes
    )


def _as_matrix(file: InstanceFile, rows: list[str]) -> InstanceFile:
    """Only a square with 0 down its diagonal says what it is."""
    for index, row in enumerate(rows):
        cells = row.split()
        if len(cells) != len(rows) or cells[index].strip("0.e+"):
            raise UnknownFormat(
                f"{file.source} is a bare array of {len(rows):,} rows, which could be places, "
                'times or a solution; put it in a JSON object with the key "problem" and the keys '
                "on that problem's page"
            )
    return replace(file, text="\n".join(rows), suffix=".txt")


def _is_document(file: InstanceFile, problems: list[Problem]) -> bool:
    if not (_JSON_START.match(file.text) or (file.suffix == ".json" and "{" in file.text)):
        return False
    is_ours = file.text.lstrip().startswith("{") and '"problem"' in file.text
    return is_ours or not _is_claimed(file, problems)


def _attempt(problem: Problem, file: InstanceFile, named: bool) -> _Attempt | None:
    """What the first of a problem's readers that recognises the file makes of it."""
    file.warnings.clear()
    unseen = None
    for reader in problem.readers:
        try:
            if (reader.on_request and not named) or not reader.recognises(file):
                continue
        except InputError as error:
            unseen = unseen or _Attempt(problem, reader, error, [], recognised=False)
            continue
        try:
            read = reader.read(file)
        except InputError as error:
            return _Attempt(problem, reader, error, [])
        instances = [read] if isinstance(read, Instance) else list(read)
        outcome = instances or InputError("it holds no instance")
        return _Attempt(problem, reader, outcome, list(file.warnings))
    return unseen


def _choose(attempts: list[_Attempt], file: InstanceFile) -> list[Instance]:
    fits = [(it, it.outcome) for it in attempts if isinstance(it.outcome, list)]
    if any(file.suffix in it.problem.instance_class.suffixes for it, _ in fits):
        # A plug-in's own suffix leaves no doubt, unless another format has it too.
        fits = [fit for fit in fits if file.suffix in fit[0].reader.suffixes]
    presumed = [fit for fit in fits if fit[0].reader.presumed]
    public = [fit for fit in fits if len(fits) > 1 and any(map(catalogue.match, fit[1]))]
    if len(fits) > 1 and not (presumed or len(public) == 1):
        names = " and as ".join(attempt.problem.name for attempt, _ in fits)
        raise InputError(f"it reads as {names}; {_SAY_WHICH}")
    chosen, instances = (presumed or public or fits)[0]
    others = [attempt.problem.name for attempt, _ in fits if attempt is not chosen]
    # A fault does not hide that the file was meant for such a reader.
    others += [
        it.problem.name
        for it in attempts
        if it.reader.distinctive and it.recognised and isinstance(it.outcome, InputError)
    ]
    if others and not any(attempt is chosen for attempt, _ in public):
        chosen.warnings.append(
            f"{file.source} is read as {chosen.problem.name}, but could be {' or '.join(others)}; "
            + _SAY_WHICH
        )
    for message in chosen.warnings:
        warnings.warn(message, InputWarning, stacklevel=2)
    return instances


def _refusal(attempts: list[_Attempt], problems: list[Problem], file: InstanceFile) -> InputError:
    errors = [(it, it.outcome) for it in attempts if isinstance(it.outcome, InputError)]
    faults = [(it, error) for it, error in errors if it.recognised]
    if len({str(error) for _, error in faults}) == 1:
        return faults[0][1]
    if faults:
        return _faulty_as_each(faults, file)
    looks = known_kind(file)
    if errors and not looks:
        return errors[0][1]
    titles = dict.fromkeys(reader.title for problem in problems for reader in problem.readers)
    if len(problems) == 1:
        formats = f"no format of {problems[0].name} ({', '.join([*titles, 'JSON'])})"
    else:
        formats = "no format that lekbench reads"
    message = f"{file.source} is in {formats}: it looks like {looks or shape(file)}"
    for problem in problems:
        if any(reader.on_request for reader in problem.readers) and not looks:
            attempt = _attempt(problem, file, named=True)
            if attempt and isinstance(attempt.outcome, list):
                message += (
                    f". If it is {attempt.reader.title}, give --problem {problem.name}, or "
                    "`problem:` in a spec"
                )
    return UnknownFormat(message)


def _faulty_as_each(faults: list[tuple[_Attempt, InputError]], file: InstanceFile) -> InputError:
    likely = [fault for fault in faults if fault[0].reader.presumed]
    if len(likely) == 1:
        others = " or ".join(it.problem.name for it, _ in faults if not it.reader.presumed)
        chosen, error = likely[0]
        return InputError(
            f"{error}. It was taken for {chosen.problem.name}; if it is {others}, {_SAY_WHICH}"
        )
    causes = []
    for attempt, error in faults:
        # Each remedy would hold for one problem only.
        cause = str(error).removeprefix(file.source).lstrip(":, ").partition("; ")[0]
        causes.append(f"As {attempt.problem.name}: {cause}")
    return InputError(
        f"{file.source} fits no problem. {'. '.join(causes)}. For the remedy, {_SAY_WHICH}"
    )
