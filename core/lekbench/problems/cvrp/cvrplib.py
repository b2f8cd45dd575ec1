"""CVRPLIB's instances: TSPLIB's format, with a capacity, demands and a depot."""

import re
from dataclasses import replace

from lekbench.errors import InputError
from lekbench.parsing.tsplib_sections import Part, TsplibFile, looks_like_tsplib, split_tsplib
from lekbench.problems.cvrp.instance import MAX_CUSTOMERS, CvrpInstance
from lekbench.problems.files import InstanceFile, Reader
from lekbench.problems.tsp import metrics
from lekbench.problems.tsp.instance import MAX_MATRIX_CITIES, TspInstance
from lekbench.problems.tsp.tsplib import read_tsplib

_NETWORK = (
    *("DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "EDGE_WEIGHT_SECTION"),
    *("NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"),
)
_KNOWN = (
    *(*_NETWORK, "NAME", "TYPE", "COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE"),
    *("CAPACITY", "DEMAND_SECTION", "DEPOT_SECTION", "BEST_KNOWN"),
)
_NOT_MODELLED = {
    "DISTANCE": "a limit on route length",
    "VEHICLES_MAX_DISTANCE": "a limit on route length",
    "VEHICLES_MAX_DURATION": "a limit on route duration",
    "VEHICLES": "a fixed fleet",
    "SERVICE_TIME": "service times",
    "SERVICE_TIME_SECTION": "service times",
    "TIME_WINDOW_SECTION": "time windows",
    "BACKHAUL_SECTION": "backhauls",
    "PICKUP_AND_DELIVERY_SECTION": "pickups",
    "CAPACITY_SECTION": "vehicles of different capacities",
}
_LINE_START = r"(?im)^[^\S\n]*+"
_SIGNATURE = re.compile(rf"{_LINE_START}(?:DEMAND_SECTION\b|TYPE\W*+\w*VRP)")
_SOLOMON = re.compile(r"(?i)DEMAND\s+READY TIME\s+DUE DATE")
# TSPLIB's splitter takes a key that it does not know only if a colon follows.
_WITHOUT_COLON = re.compile(
    rf"{_LINE_START}(CAPACITY|{'|'.join(_NOT_MODELLED)})(?:[=;,]|[^\S\n])++(?=\d)"
)
_CAPACITY = re.compile(rf"{_LINE_START}CAPACITY[^\S\n]*+:(.*)")
_DECIMAL_VALUE = re.compile(r"(?i)(?:^|value|cost|best|known|optim\w*|bks)\W*+\d+\.\d*[1-9]")
_UNROUNDED_SET = re.compile(r"(?i)(?:CMT|Golden_|Li_|tai)\d")


def _recognises(given: InstanceFile) -> bool:
    if looks_like_tsplib(given.text):
        return _SIGNATURE.search(given.text) is not None
    return _SOLOMON.search(given.text, 0, 2000) is not None


def read_cvrplib(given: InstanceFile) -> CvrpInstance:
    if not looks_like_tsplib(given.text):
        raise InputError(
            "this is Solomon's layout, with time windows, which lekbench does not model"
        )
    text = _WITHOUT_COLON.sub(r"\1 : ", given.text)
    file = split_tsplib(text, given.source)
    _refuse_other_problems(file)
    explicit = file.require("EDGE_WEIGHT_TYPE").word() == "EXPLICIT"
    nodes = file.dimension(MAX_MATRIX_CITIES if explicit else MAX_CUSTOMERS + 1)
    capacity = file.require("CAPACITY")
    if len(numbers := capacity.numbers(1)) != 1 or len(set(_CAPACITY.findall(text))) > 1:
        raise capacity.error("give one CAPACITY, which all vehicles have")
    demands = _demands(file.require("DEMAND_SECTION"), nodes)
    ids = sorted(demands)
    depot = _depot(file, ids)
    if depot:
        given.warnings.append(
            f"{given.source}: the depot is node {ids[depot]}, so solutions number the other nodes "
            f"from 1 to {nodes - 1}, in their order"
        )
    network = _network(file, given)
    return CvrpInstance.on(network, [demands[node] for node in ids], float(numbers[0]), depot)


def _refuse_other_problems(file: TsplibFile) -> None:
    unknown = [part for keyword, part in file.parts.items() if keyword not in _KNOWN]
    for part in sorted(unknown, key=lambda part: part.keyword not in _NOT_MODELLED):
        # Some writers put a zero for "none".
        if not re.fullmatch(r"0(\.0*)?", part.text.strip()):
            raise part.error(
                f"{part.keyword:.40} asks for {_NOT_MODELLED.get(part.keyword, 'something')}, "
                "which lekbench does not model; remove it to solve the problem without it"
            )
    kind = file.parts.get("TYPE")
    if kind and kind.word() not in ("CVRP", "ACVRP", "VRP"):
        raise kind.error(f"TYPE is {kind.word()!r:.40}, but a file with demands must be a CVRP")


def _demands(part: Part, nodes: int) -> dict[int, float]:
    table = part.table(nodes + 1)
    for row in table.rows:
        if len(row.cells) != 2:
            raise table.error(row, f"expected an id and a demand, not {' '.join(row.cells)!r:.60}")
    ids = [table.number(row, 0) for row in table.rows]
    first = 0 if 0 in ids else 1
    demands: dict[int, float] = {}
    for node, row in zip(ids, table.rows, strict=True):
        if node in demands or not (node.is_integer() and first <= node < first + nodes):
            last = first + nodes - 1
            raise table.error(row, f"the id is {row.cells[0]}; give each of {first} to {last} once")
        demands[int(node)] = table.number(row, 1)
    if missing := set(range(first, first + nodes)) - set(demands):
        raise part.error(f"node {min(missing)} has no demand; add it, or correct DIMENSION")
    return demands


def _depot(file: TsplibFile, ids: list[int]) -> int:
    part = file.parts.get("DEPOT_SECTION")
    depots = [node for node in part.numbers(2).tolist() if node != -1] if part else []
    if part and len(depots) > 1:
        raise part.error("there are several depots, which lekbench does not model; give one id")
    if part and depots and depots[0] not in ids:
        raise part.error(f"the depot is {depots[0]:g}, but ids run from {ids[0]} to {ids[-1]}")
    return ids.index(depots[0]) if depots else 0


def _network(file: TsplibFile, given: InstanceFile) -> TspInstance:
    """What the TSP's reader makes of the parts about distances, each left on its line."""
    text, line = "", 1
    exact = file.require("EDGE_WEIGHT_TYPE").word() == "EXACT_2D"
    for keyword, part in file.parts.items():
        if keyword in _NETWORK:
            value = "EUC_2D" if exact and keyword == "EDGE_WEIGHT_TYPE" else part.text
            text += "\n" * (part.line - line) + f"{keyword} : {value}"
            line = part.line + value.count("\n")
    plain = replace(given, text=text, warnings=[])
    network = read_tsplib(plain)
    if exact and network.coordinates is not None:
        return replace(network, scale=metrics.scale_for_points("EUC_2D", network.coordinates))
    if network.metric == "EUC_2D" and (doubt := _doubt_of_rounding(file, plain)):
        given.warnings.append(
            f"{given.source}: EUC_2D rounds each distance to a whole number, but {doubt}. To "
            "compare with values that have decimals, make the EDGE_WEIGHT_TYPE EXACT_2D"
        )
    return network


def _doubt_of_rounding(file: TsplibFile, plain: InstanceFile) -> str | None:
    name, comment = (file.parts.get(keyword) for keyword in ("NAME", "COMMENT"))
    if comment and _DECIMAL_VALUE.search(comment.text[:500]):
        return "the COMMENT gives a value with decimals"
    if _UNROUNDED_SET.match(name.text if name else plain.name):
        return "the values published for this set are not rounded"
    return "these nodes lie too close for that" if plain.warnings else None


def format_cvrplib(instance: CvrpInstance) -> str:
    network, points = instance.network, instance.network.coordinates
    metric = network.metric
    if points is not None and instance.scale > 1:
        exact = metric == "EUC_2D" and instance.scale == metrics.scale_for_points(metric, points)
        metric = "EXACT_2D" if exact else "EXPLICIT"
    elif metric == "HAVERSINE":
        metric = "EXPLICIT"
    lines = [f"NAME : {instance.name}", "TYPE : CVRP", f"DIMENSION : {network.size}"]
    lines += [f"EDGE_WEIGHT_TYPE : {metric}", f"CAPACITY : {instance.capacity}"]
    if metric == "EXPLICIT":
        lines += ["EDGE_WEIGHT_FORMAT : FULL_MATRIX", "EDGE_WEIGHT_SECTION"]
        rows = instance.arrays()["distances"]
        lines += [" ".join(str(instance.objective_of(leg)) for leg in row.tolist()) for row in rows]
        points = network.display
    if points is not None:
        lines.append("NODE_COORD_SECTION")
        for node, point in enumerate(points.tolist(), 1):
            lines.append(" ".join(str(number).removesuffix(".0") for number in (node, *point)))
    lines += ["DEMAND_SECTION", *(f"{i} {demand}" for i, demand in enumerate(instance.demands, 1))]
    return "\n".join([*lines, "DEPOT_SECTION", "1", "-1", "EOF\n"])


READER = Reader("CVRPLIB", (".vrp",), _recognises, read_cvrplib)
