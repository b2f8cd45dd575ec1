"""The public flow shops."""

from pathlib import Path

from lekbench.problems.catalogue import Catalogue

_VRF = (
    "jangmys/pbb/bb1b8b9895da72e4cdfe8de7162a443d23e023b9/evaluation/flowshop/data/vrf_parameters"
)
_OR_LIBRARY = (
    "ScheduleOpt/benchmarks/79f0edc1a2e95ed0e3cc105e79a6d03910a6d091/"
    "permutation%20flowshop/instances"
)
_FOLDERS = {
    "taillard": "chneau/go-taillard/b1458b2b832f5dacee854659c8c603a3aec956a5/pfsp/instances",
    "vrf_small": _VRF,
    "vrf_large": _VRF,
    "carlier": f"{_OR_LIBRARY}/Carlier1978",
    "heller": f"{_OR_LIBRARY}/Heller1960",
    "reeves": f"{_OR_LIBRARY}/Reeves1995",
}

CATALOGUE = Catalogue("flowshop", Path(__file__).with_name("catalogue.csv"), _FOLDERS)
