"""The improvement trace, thinned as it grows."""

from math import log

from lekbench.schemas.result import TracePoint

# Bands 5% wide: about 200 points after a million evaluations, and never more than 750.
_BANDS_PER_E_FOLD = 20
# Bands 2% wide: at most 115 more points for each tenfold of time.
_TIME_BANDS_PER_E_FOLD, _SHORTEST_SECONDS = 50, 1e-4


def _band(point: TracePoint, timed: bool) -> tuple[int, int]:
    by_count = _BANDS_PER_E_FOLD * log(max(point.evaluation, 1))
    by_time = _TIME_BANDS_PER_E_FOLD * log(max(point.seconds / _SHORTEST_SECONDS, 1))
    return int(by_count), int(by_time) * timed


def add_point(trace: list[TracePoint], point: TracePoint, timed: bool = False) -> None:
    """Keep the first point, and the last of each band of evaluation counts.

    Under a limit on time, bands of time count too. Without one, a seed gives the same points.
    """
    replaces_last = len(trace) > 1 and _band(trace[-1], timed) == _band(point, timed)
    if replaces_last or (trace and trace[-1].evaluation == point.evaluation):
        trace.pop()
    trace.append(point)
