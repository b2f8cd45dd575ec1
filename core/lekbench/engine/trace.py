"""The improvement trace, thinned as it grows."""

from math import log

from lekbench.schemas.result import TracePoint

# Bands 5% wide: about 200 points after a million evaluations, and never more than 750.
_BANDS_PER_E_FOLD = 20


def _band(evaluation: int) -> int:
    return int(_BANDS_PER_E_FOLD * log(max(evaluation, 1)))


def add_point(trace: list[TracePoint], point: TracePoint) -> None:
    """Keep the first point, and the last of each band of evaluation counts."""
    replaces_last = len(trace) > 1 and _band(trace[-1].evaluation) == _band(point.evaluation)
    if replaces_last or (trace and trace[-1].evaluation == point.evaluation):
        trace.pop()
    trace.append(point)
