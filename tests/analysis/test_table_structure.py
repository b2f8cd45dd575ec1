"""Tables of one set of results, with what papers and tools put round it."""

import re
import shlex

import numpy as np
import pytest
from openpyxl import Workbook

from lekbench.analysis.tables.reader import read_results
from lekbench.analysis.tables.reading import Choices
from lekbench.errors import InputError

ALGORITHMS = ("GA", "SA", "TS")
RESULTS = {
    "alder": (430, 415, 405),
    "beech": (735, 712, 704),
    "cedar": (1236, 1209, 1213),
    "hazel": (2131, 2118, 2102),
    "larch": (5229, 5217, 5206),
    "maple": (7533, 7521, 7508),
}
EXPECTED = {(p, a): [x] for p, row in RESULTS.items() for a, x in zip(ALGORITHMS, row, strict=True)}
EXTRAS = zip(
    (400, 700, 1200, 2100, 5200, 7500),
    (51, 30, 100, 76, 200, 48),
    (0.4, 2.5, 1.1, 9.7, 3.2, 30.8),
    strict=True,
)
FIELDS = [
    {"i": i, "p": p, "a": a, "b": b, "c": c, "mean": (a + b + c) / 3, "opt": opt, "n": n, "t": t}
    for i, ((p, (a, b, c)), (opt, n, t)) in enumerate(zip(RESULTS.items(), EXTRAS, strict=True), 1)
]


def table(header, row, footer=""):
    return "\n".join([header, *(row.format(**fields) for fields in FIELDS), footer])


def long(header, *rows):
    forms = [
        row.replace("A,", name + ",").replace("X", f"{{{key}}}")
        for name, key in zip(ALGORITHMS, "abc", strict=True)
        for row in rows
    ]
    return table(header, "\n".join(forms))


def footed(footer):
    return table("instance,GA,SA,TS", "{p},{a},{b},{c}", footer)


def transposed(corner, more=""):
    rows = [[name, *(row[i] for row in RESULTS.values())] for i, name in enumerate(ALGORITHMS)]
    return "".join(",".join(map(str, row)) + "\n" for row in [[corner, *RESULTS], *rows]) + more


@pytest.fixture
def read(tmp_path):
    def read(content, **choices):
        (tmp_path / "table").write_text(content)
        return read_results(tmp_path / "table", Choices(**choices))

    return read


def numbers(results):
    return {key: cell.objectives for key, cell in results.cells.items()}


READABLE = {
    "serial": table("Lfd,Fall,GA,SA,TS", "{i},{p},{a},{b},{c}"),
    "serial after": table("instance,Lfd,GA,SA,TS", "{p},{i},{a},{b},{c}"),
    "serial, footer": table(
        "#,Name,GA,SA,TS", "{i},{p},{a},{b},{c}", ",Schnitt,2882.3,2865.3,2856.3"
    ),
    "optimum": table("instance,Opt. value,GA,SA,TS", "{p},{opt},{a},{b},{c}"),
    "bound": table("instance,GA,SA,TS,LB", "{p},{a},{b},{c},{opt}"),
    "size": table("instance,cities,GA,SA,TS", "{p},{n},{a},{b},{c}"),
    "size, time": table("instance,jobs,GA,SA,TS,Time (s)", "{p},{n},{a},{b},{c},{t}"),
    "mean": footed("Mittel,2882.33,2865.33,2856.33"),
    "sum": footed("Summe,17294,17192,17138"),
    "ranks, wins": footed("Rang,3,1.83,1.17\nSiege,0,1,5\nW/T/L,0/0/6,1/0/5,5/0/1"),
    "note": footed("Source: our runs"),
    "marks": table("instance,GA,SA,TS", "{p},{a} (3.1)+,{b}*,**{c}** +/- 2e-1"),
    "pairs": table("instance,GA_mean,GA_sd,SA_mean,SA_sd,TS_mean,TS_sd", "{p},{a},1,{b},2,{c},3"),
    "bare sd": table("instance,GA,sd,SA,sd,TS,sd", "{p},{a},1,{b},2,{c},3"),
    "times": table("instance,GA,SA,TS,time_GA,time_SA,time_TS", "{p},{a},{b},{c},{t},2,3"),
    "two rows": table("instance,GA,,SA,,TS,\n,Avg,Std,Avg,Std,Avg,Std", "{p},{a},1,{b},2,{c},3"),
    "pandas": table(
        "solver,mean,mean,mean,std,std,std\n,GA,SA,TS,GA,SA,TS\ninstance", "{p},{a},{b},{c},1,2,3"
    ),
    "markdown": table(
        "# Runs, May\n\n| | GA | SA | **TS** |\n|:--|--:|--:|--:|",
        "| `{p}` | {a} | {b} | **{c}** |",
        "\nText.",
    ),
    "R print": table("      GA  SA  TS", "{p}  {a}  {b}  {c}"),
    "R numbered": table("  instance GA SA TS", "{i} {p} {a} ± 1.5 {b} (2) {c}"),
    "tibble": table(
        "# A tibble: 6 × 4\n  instance GA SA TS\n  <chr> <dbl> <dbl> <dbl>", "{i} {p} {a} {b} {c}"
    ),
    "write.table": table('"GA" "SA" "TS"', '"{p}" {a} {b} {c}'),
    "write.csv": table('"","graph","GA","SA","TS"', '"{i}","{p}",{a},{b},{c}'),
    "latex": table(
        r"\begin{tabular}{@{}l*{6}{r}}\toprule \multirow{2}{*}{Instance} & \multicolumn{2}{c}{GA}"
        r"& \multicolumn{2}{c}{SA} & \multicolumn{2}{c}{TS}\\ \cmidrule(lr){2-3}"
        r"& mean & time & mean & time & mean & time \\ \midrule % a & b",
        r"{p} & ${a} \pm 2$ & 1 & {b}$^{{2}}$ & 2 & \textbf{{{c}}} & 3 \\",
        r"\bottomrule\end{tabular}",
    ),
    "long, one heading": long("Verfahren,test_problem,Kosten", "A,{p},X"),
    "long, total": long("algorithm,instance,km", "A,{p},X") + "Total,,51624",
    "long, more": long("solver_name,suite,instance_id,km,std", "A,s,{p},X,{t}"),
    "median, geomean": footed("Mediana,1683.5,1663.5,1657.5\nGeom.,1789.06,1759.66,1746.86"),
    "wide title": table(
        "Table 3. Results, 30 runs, 10 s each, mean\nGraph,GA,SA,TS", "{p},{a},{b},{c}"
    ),
    "comments": table("# May 2, seed=1, a, b\nGraph,GA,SA,TS", "{p},{a},{b},{c}", "#oak,1,2,3"),
    "cited": footed("Source: Smith et al., 2019"),
    "units": table("instance,GA,SA,TS\n,km,km,km", "{p},{a},{b},{c}"),
    "gnuplot": table("# instance GA SA TS", "{p} {a} {b} {c}"),
    "aligned": table("Test graph  GA  SA  TS\n------  --- --- ---", "{p}  {a}  {b}  {c}"),
    "ranks": table("instance,GA,SA,TS,R_GA,R_SA,R_TS", "{p},{a},{b},{c},3,2,1"),
    "long, German": long("Algorithmus,Instanz,Wert", "A,{p},X"),
    "json lines": long("", '{{"algorithm": "A,", "instance": "{p}", "cost": X}}').replace(
        ',"', '"'
    ),
    "transposed": transposed("Method", "BKS,400,700,1200,2100,5200,7500"),
}


@pytest.mark.parametrize("kind", READABLE)
def test_the_results_are_found_without_a_flag(read, kind):
    assert numbers(read(READABLE[kind])) == EXPECTED


AMBIGUOUS = {
    "scale": (table("instance,Zeit,GA,SA,TS", "{p},{t},{a},{b},{c}"), "--ignore Zeit"),
    "two scales": (
        table("instance,K,GA,SA,TS,Z", "{p},{n},{a},{b},{c},{t}"),
        "--ignore K --ignore Z",
    ),
    "bound": (table("instance,Ziel,GA,SA,TS", "{p},{opt},{a}±1,{b}±1,{c}±1"), "--ignore Ziel"),
    "optimum": (table("instance,Óptimo,GA,SA,TS", "{p},{opt},{a},{b},{c}"), "--ignore 'Óptimo'"),
    "worded": (table("instance,Referenz,GA,SA,TS", "{p},{opt},{a},{b},{c}"), "--ignore Referenz"),
    "starred": (table("instance,GA,SA,TS,C*", "{p},{a},{b},{c},{opt}"), "--ignore 'C*'"),
    "second measure": (
        table("instance,GA,GA_t,SA,SA_t,TS,TS_t", "{p},{a},{t},{b},{t},{c},{t}"),
        "--ignore GA_t --ignore SA_t --ignore TS_t",
    ),
    "deviations": (table("instance,GA,SA,TS", "{p},{a},{b},{c}\nstd,1,2,{t}"), "--ignore std"),
    "maximum": (footed("Höchstwert,7533,7521,7508"), "--ignore 'Höchstwert'"),
    "failed run": (
        long("algorithm,instance,status,cost", "A,{p},ok,X") + "GA,alder,crashed,0",
        "--where status=ok",
    ),
    "budgets": (
        long("algorithm,instance,seconds,cost", "A,{p},10,X", "A,{p},50,3"),
        "--where seconds=10",
    ),
    "best is known": (long("algorithm,instance,best,km", "A,{p},{opt},X"), "--value km"),
    "row mean": (
        table("instance,GA,SA,TS,Mittel", "{p},{a},{b},{c},{mean:.1f}"),
        "--ignore Mittel",
    ),
    "footer": (footed("Dauer,1.5,20.1,3.3"), "--ignore Dauer"),
    "transposed": (transposed(""), "--transpose"),
    "long": (long("Verfahren,Fall,Kosten", "A,{p},X"), "--algorithm-column Verfahren"),
    "metric": (
        long("algorithm,instance,run,what,value", "A,{p},1,km,X", "A,{p},1,s,3"),
        "--where what=km",
    ),
    "setting": (
        long("algorithm,instance,budget,value", "A,{p},10,X", "A,{p},50,3"),
        "--where budget=10",
    ),
    "statistic": (table("F,,GA,SA,TS", "{p},Mean,{a},{b},{c}\n,Std,1,2,3"), "--where 2=Mean"),
    "measure": (
        table("instance,GA best,GA avg,SA best,SA avg,TS best,TS avg", "{p},{a},1,{b},2,{c},3"),
        "--value best",
    ),
}


@pytest.mark.parametrize("kind", AMBIGUOUS)
def test_a_refusal_names_the_flag_that_settles_it(read, kind):
    content, remedy = AMBIGUOUS[kind]
    with pytest.raises(InputError, match=re.escape(remedy)):
        read(content)
    flag, *rest = shlex.split(remedy)
    choices = {
        "--transpose": {"transpose": True},
        "--value": {"value": "".join(rest)},
        "--algorithm-column": {"algorithm_columns": rest},
    }.get(flag, {flag[2:]: rest[::2]})
    assert numbers(read(content, **choices)) == EXPECTED


def test_keep_overrules_a_doubt_and_a_heading(read):
    content = table("instance,Zeit,opt,GA,SA", "{p},{t},{opt},{a},{b}")
    assert list(read(content, keep=["zeit", "opt"]).algorithms) == ["Zeit", "opt", "GA", "SA"]


def test_two_columns_can_name_an_instance(read):
    content = long("algorithm,instance,dim,value", "A,{p},10,X", "A,{p},50,3")
    assert read(content, instance_columns=["instance", "dim"]).cells["alder 50", "GA"].runs == 1


def test_a_column_that_counts_within_each_cell_numbers_the_runs(read):
    results = read(long("algorithm,instance,Lauf,km", "A,{p},1,X", "A,{p},2,X"))
    assert (results.cells["alder", "GA"].seeds, results.remarks) == (["1", "2"], [])


def test_an_algorithm_that_always_wins_stays_and_is_pointed_out(read):
    results = read(table("instance,2-opt,GA,SA", "{p},{opt},{a},{b}"))
    assert list(results.algorithms) == ["2-opt", "GA", "SA"]
    assert "'2-opt' is never beaten" in results.reading.notes[0]


def test_a_workbook_with_a_merged_header(tmp_path):
    book = Workbook()
    book.active.append(["instance", "GA", None, "SA", None, "TS"])
    book.active.append([None, *["mean", "sd"] * 3])
    for name, row in RESULTS.items():
        book.active.append([name, *(x for mean in row for x in (mean, 1.234))])
    for area in ("A1:A2", "B1:C1", "D1:E1", "F1:G1"):
        book.active.merge_cells(area)
    book.save(tmp_path / "t.xlsx")
    assert numbers(read_results(tmp_path / "t.xlsx")) == EXPECTED


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("instance,n,Best,Avg,Time\np,5,1,2,3", "Best, Avg and Time are measures"),
        (",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0", "have the same names"),
        (READABLE["markdown"] * 2, "several tables"),
        (footed("With more time\n") + footed(""), "line 8: a second table"),
        (READABLE["R print"] + "  ILS\nalder 400", "R wraps"),
        ("instance,,GA,,,SA\n,best,avg,sd,best,avg,sd\np,1,2,3,4,5,6", "each upper heading spans"),
        (table("Test graph GA SA TS", "{p} {a} {b} {c}"), "5 headings stand above 4 columns"),
        (table("GA,SA,TS", "{a} ± 1,{b} ± 1,{c} ± 1"), "no column names the instances"),
        (table("instance,GA_run1,GA_run2", "{p},{a},{b}"), "look like runs"),
        (
            long("algorithm,instance,seed,seconds,cost", "A,{p},1,0.1,9000", "A,{p},1,{t},X"),
            "a trace",
        ),
        (READABLE["tibble"] + "# i 94 more rows", "leaves out rows"),
        ("instance\ta\tb\np\t442\t443\nq\t7.883\t7.767\nr\t21.282\t22.141", "or thousands"),
        (
            "i,a,b,c\nMittel,2000,2100,2600\np1,1000,1100,1200\np2,2100,2000,2500\np3,2900,3200,4100",
            "the mean",
        ),
        (
            "instance,a,TSPLIB\neil51,430,426\nst70,680,675\neil76,540,538\na280,2600,2579",
            "published",
        ),
        ("instance,a,b\np,1.5s,2\nq,2.5s,3", "'1.5s'; it must be a number"),
    ],
)
def test_what_no_flag_settles_is_refused_with_its_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize("kind", ["objective", "gap", "accuracy", "residual"])
def test_clean_tables_raise_no_false_alarm(read, kind):
    rng = np.random.default_rng(1)
    for _ in range(40):
        rows, columns = rng.integers(5, 25), rng.integers(2, 7)
        skill = rng.normal(size=columns) + rng.normal(size=(rows, columns)) / 2
        values = {
            "objective": (10 ** rng.uniform(2, 5, (rows, 1)) * (1 + np.exp(skill) / 10)).round(),
            "gap": (rng.uniform(0.5, 3, (rows, 1)) * np.exp(skill)).round(2),
            "accuracy": (1 / (1 + np.exp(skill - rng.uniform(0, 2, (rows, 1))))).round(4),
            "residual": 10 ** (3 * skill + rng.uniform(-9, 2, (rows, 1))),
        }[kind]
        lines = [["instance", *"ABCDEF"[:columns]]]
        lines += [[chr(97 + i) * 4, *map(str, row)] for i, row in enumerate(values)]
        assert len(read("\n".join(map(",".join, lines))).cells) == values.size
