"""Only a limit that the run's budget set may pass for a spent budget."""

from types import SimpleNamespace

import pytest
from scipy.optimize._highspy._core import HighsModelStatus, _Highs
from scipy.optimize._linprog_highs import _highs_to_scipy_status_message

from lekbench.engine import highs
from lekbench.engine.clock import Clock
from lekbench.errors import LekbenchError


def message_for(name):
    """In the words of the installed HiGHS and scipy."""
    status = getattr(HighsModelStatus, name)
    return _highs_to_scipy_status_message(status, _Highs().modelStatusToString(status))[1]


def test_a_stop_at_the_memory_limit_fails_the_run(monkeypatch):
    answer = highs.Answer(None, 3.0, 12, False, message_for("kMemoryLimit"))
    monkeypatch.setattr(highs, "_ask", lambda *_: answer)
    search = SimpleNamespace(
        finished=False, clock=Clock(), seconds_left=lambda: 9, checkpoint=lambda: None
    )
    with pytest.raises(LekbenchError, match="ran out of memory; use a smaller instance"):
        highs.solve_program(search, {}, 10.0, 100)


def test_no_other_status_passes_for_a_spent_budget():
    def passes(name):
        try:
            highs._check_budget_was_the_cause(message_for(name))
        except LekbenchError:
            return False
        return True

    passing = set(filter(passes, HighsModelStatus.__members__))
    assert passing == {"kTimeLimit", "kIterationLimit", "kSolutionLimit"}
