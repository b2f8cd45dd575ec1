import pytest

from benchmarks.service.chaos import chaos
from tests.plugins.conftest import _nothing_stays_registered  # noqa: F401

pytestmark = pytest.mark.slow


def test_under_one_fault_of_each_kind_no_run_is_lost_doubled_or_changed():
    outcome = chaos(runs=100, faults=8, seed=1)
    assert (outcome.runs, len(outcome.faults)) == (100, 8)
    assert outcome.faults_in_mid_study >= 3
    assert (outcome.lost, outcome.stored_twice, outcome.wrong) == (0, 0, 0)
