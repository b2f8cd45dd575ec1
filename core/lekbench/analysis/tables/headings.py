"""What a heading suggests. A few settle a column's role; the rest only support its structure."""

import re

# The headings that settle a role, the likeliest first.
ROLES = {
    "instance": "instance dataset problem function benchmark name",
    "algorithm": "algorithm method solver algo alg classifier heuristic metaheuristic optimizer",
    "seed": "seed run repetition replicate trial fold rep runid execution executionid",
    "state": "state",
    "feasible": "feasible isfeasible valid isvalid",
    "generations": "generations",
    "evaluations": "evaluations evals",
    "seconds": "seconds",
    "cpu": "cpu",
    "maximize": "maximize",
}
OBJECTIVES = ("objective", "value", "result", "cost", "fitness", "length", "score", "mean", "best")
_KINDS = {
    "optimum": "bestknown known bks bk bkv opt optimum optimal optima",
    "bound": "best bound lb ub lower upper reference ref target record min max z f",
    "size": "size n dimension dim",
    "serial": "no nr num number id index idx serial sr sl",
    "time": "time times runtime seconds sec secs ms minutes elapsed evaluations evals iterations",
    "spread": "sd std stdev stddev dev deviation sem se stderr var variance iqr ci \u03c3 ±",
    "summary": "average avg ave mean median total sum overall geomean rank ranks ranking "
    "win wins loss losses tie ties worst friedman wilcoxon pvalue count gap rpd arpd",
}
_WORDS = {kind: set(words.split()) for kind, words in _KINDS.items()}
_FILLERS = {
    *("of", "the", "all", "grand", "value", "solution", "sol", "cost", "objective", "obj", "cpu"),
    *("length", "result", "standard", "s", "p", "run", "wall", "problem", "instance", "global"),
}
_LIKE_AN_OPTIMUM = re.compile(
    r"[oó]p?t?tim(?:um|al|[ao]s?\b)|known|bound|literature|published|reference|target|record"
    r"|minimum|maximum|\bbks|^best(?!.?(?:fi|imp|ins|nei))|^opt\b|^exa[ck]t|.[a-z].*\*|^(?!a)\w\*$|\*\)$",
    re.IGNORECASE,
)
_MEASURES = {
    *("mean", "avg", "average", "median", "best", "worst", "min", "max", "rank", "gap", "rpd"),
    *("arpd", "cost", "obj", "objective", "value", "error", "accuracy", "acc", "cpu", "s"),
    *(_WORDS["spread"] - {"se"} | _WORDS["time"]),
}


def words(heading: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+|±", re.sub("(?<=[a-z])(?=[A-Z])", " ", heading).casefold())


def folded(heading: str) -> str:
    return "".join(words(heading))


def names_role(heading: str, role: str) -> int | None:
    """How likely a heading of this role it is, where 0 is the likeliest."""
    name, choices = folded(heading), ROLES[role].split()
    found = [i for i, choice in enumerate(choices) if name in (choice, choice + "s")]
    # "Runs" is how many there were.
    return found[0] if found and (name in choices or role in ("instance", "algorithm")) else None


def mentions_role(heading: str, role: str) -> bool:
    found = {*words(heading), folded(heading)} - {"name", "names"}
    # These two are spelled much alike in many languages.
    stems = {"instance": ("instan", "instân", "istanz"), "algorithm": ("algorit", "algoryt")}
    return any(
        names_role(word, role) is not None or word.startswith(stems.get(role, ())) for word in found
    )


def says(heading: str, *kinds: str) -> bool:
    """Whether the heading has a word of these kinds, and no word that could be a name."""
    known = _FILLERS.union(*_WORDS.values())
    return mentions(heading, *kinds) and known.issuperset(words(heading))


def mentions(heading: str, *kinds: str) -> bool:
    found = {*words(heading), folded(heading)}
    if "time" in kinds and re.search(r"[(\[]s[)\]]", heading):
        return True
    return any(found & _WORDS[kind] for kind in kinds)


def suggests_optimum(heading: str) -> bool:
    return bool(_LIKE_AN_OPTIMUM.search(heading)) and "branch" not in heading.casefold()


def is_measure(heading: str) -> bool:
    # These are units after "time", but alone they may end an algorithm's name.
    return (
        heading.casefold() not in ("s", "ms")
        and bool(words(heading))
        and _MEASURES.issuperset(words(heading))
    )


def split_measure(heading: str) -> tuple[str, str]:
    """An algorithm and a measure, as in "GA mean" or "time_GA". Either may be empty."""
    # Data frames number the headings that repeat.
    if is_measure(plain := re.sub(r"\.+\d+$", "", heading)):
        return "", plain
    gaps = list(re.finditer(r"[\s_.:/-]+|(?=\()", heading[:200]))
    cuts = [(heading[: gap.start()], heading[gap.end() :]) for gap in gaps]
    splits = [*cuts, *((after, before) for before, after in reversed(cuts))]
    found = ((name, measure) for name, measure in splits if name and is_measure(measure))
    return next(found, (heading, ""))
