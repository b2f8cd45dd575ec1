import pytest

from lekbench.analysis import compare, compare_table
from lekbench.analysis.exports.runs import export_csv, export_json
from lekbench.analysis.tables.reader import read_results
from lekbench.analysis.tables.reading import Choices
from lekbench.errors import InputError
from lekbench.replies import State
from tests.analysis.records import AWKWARD_NAMES, run, study

CLEAN = {"p": {"a": 1.5, "b": 2000}, "Köln": {"a": 4, "b": 3.25}}
WIDE = "instance,a,b\np,1.5,2000\nKöln,4,3.25\n"


@pytest.fixture
def compared(tmp_path):
    def read(content, **options):
        path = tmp_path / "table.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return compare(read_results(path, Choices(**options)))

    return read


@pytest.mark.parametrize(
    "content",
    [
        WIDE,
        f"```csv\n{WIDE}```\n",
        WIDE.encode("utf-8-sig"),
        WIDE.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        "Results of May;;\n;;\nInstance;a;b\np;1,5;2.000\n;;\nKöln;4;3,25\n",
        ',a,b\np,1.5,"2,000"\nKöln,4,3.25',
        ",instance,a,b\n0,p,1.5,2000\n1,Köln,4,3.25",
        "instance,a,b\np,1.5%,2000%\nKöln,4 %,3.25%",
        "instance,a,b\np,1.5,2000\ninstance,a,b\nKöln,4,3.25",
        "algorithm,p,Köln\na,1.5,4\nb,2000,3.25",
        "Method,Data set,tour\na,p,1.5\nb,p,2e3\na,Köln,4\nb,Köln,3.25",
        "instance,algorithm,note,cost\np,a,x,1.5\np,b,,2000\nKöln,a,,4\nKöln,b,,3.25",
    ],
)
def test_every_form_of_a_table_gives_the_same_comparison(compared, content):
    assert compared(content) == compare_table(CLEAN)


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("export", [export_csv, export_json])
def test_an_export_reads_back_with_its_names_and_its_warnings(compared, export, maximize):
    runs = study(dict.fromkeys(AWKWARD_NAMES, 3), instances=["=p", "q"], seeds=3)
    runs += [run("q", "a_b", 7, None, best_known=2000, cpu="6502")]
    runs += [run("q", "a_b", 8, state=State.FAILED, error="a,\nb", best_known=2000)]
    runs = [r.model_copy(update={"maximize": maximize and r.instance == "q"}) for r in runs]
    assert compared(b"".join(export(runs))) == compare(runs)


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (WIDE + "Average,2.75,1001\n", "Left out as totals, sizes or text: 'Average'"),
        ("instance,n,a,b\np,9,1.5,2000\nKöln,9,4,3.25", "Left out as totals, sizes or text: 'n'"),
        ("instance,a,b,notes\np,1.5,2000,slow\nKöln,4,3.25", "or text: 'notes'"),
        (WIDE + "KÖLN,1\n", "'Köln' and 'KÖLN' count as different names"),
        (WIDE + "r,N/A,3\n", "1 result is missing from the table, first on line 4"),
        (WIDE + "r,3\n", "some algorithm has no result there: r"),
        (WIDE + "p,1.5,2000\n", "Rows repeat p, and count as separate runs"),
    ],
)
def test_what_is_left_out_or_assumed_is_said(compared, content, warning):
    comparison = compared(content)
    assert warning in " ".join(comparison.warnings)
    assert comparison.quade == compare_table(CLEAN).quade


def test_a_column_of_optima_gives_gaps_and_is_no_algorithm(compared):
    standings = compared("instance,Best known,a,b\np,10,11,infeasible\nq,20,26,20").standings
    assert [(s.algorithm, s.mean_gap_percent) for s in standings] == [("a", 20), ("b", None)]


def test_another_column_is_compared_without_the_objectives_optimum(compared):
    table = "instance,algorithm,optimum,objective,seconds\np,a,10,10,4\np,b,10,11,2"
    standings = compared(table, value="Seconds").standings
    assert [(s.algorithm, s.mean_gap_percent) for s in standings] == [("b", 0), ("a", 100)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("instance,a,b\n", "no results below this header"),
        ("p,1,2\nq,3,4", "line 1: there is no header"),
        ("a,b\n1.5,2\n3.5,4", "no column names the instances"),
        ("a,b,c\n10,20,5\n30,40,6", "no column names the instances"),
        ("instance\np\nq", "no column holds results"),
        ("algorithm,seed,cost,seconds\na,0,1,2", "needs the columns instance and algorithm"),
        ("instance,a,a\np,1,2", "two columns are headed 'a'"),
        ("instance,,b\np,1,2", "column 2 has no heading"),
        (WIDE + "r,1,fast", "line 4: column 3 is 'fast'; it must be a number"),
        (WIDE + ",1,2", "line 4: the instance has no name"),
        (WIDE + "r,1,5%", "has no % while other results do"),
        (WIDE + "r,1,1e308", "too large"),
        (WIDE + "r\x1b[2J,1,2", "unprintable"),
        ("instance,algorithm,best,mean\np,a,1,2", "name it with --value"),
        ("instance,opt,a\np,1,2\np,2,2", "p has a second best known value"),
        ("instance,algorithm,state,cost\np,a,lost,1", "the state is 'lost'"),
    ],
)
def test_a_faulty_table_gets_its_line_and_a_remedy(compared, content, message):
    with pytest.raises(InputError, match=message):
        compared(content)
