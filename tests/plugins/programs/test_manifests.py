"""Reading a manifest, and the command, environment and version that it gives."""

import json
import shutil

import pytest

import lekbench
from lekbench import InputError, LekbenchError
from lekbench.algorithms.registry import find_algorithm
from lekbench.plugins.programs.output import echoing
from lekbench.plugins.programs.program import Program
from tests.cli.stack.tools import call
from tests.programs import GOOD, write_program

START = "algorithm: mine\ncommand: [sh, '{x}']\n"


def program(folder, text):
    (folder / "it.yaml").write_text(text)
    return Program(folder / "it.yaml")


def test_arguments_are_filled_in_and_paths_start_at_the_manifest(tmp_path):
    for name in ("solver.py", "qap", "a.cfg"):
        (tmp_path / name).touch()
    text = """
        algorithm: mine
        command: [sh, solver.py, qap, --with=./a.cfg, 007, 1.50, true, {seed}, "-t{seconds}",
                  "--on={on}", "{{seed}}", "${HOME}", "{print $1}", out.txt]
        params: {on: true}
    """
    command = program(tmp_path, text).command({"seed": 3, "seconds": 10.0, "on": False})
    assert command[:4] == [
        shutil.which("sh"),
        f"{tmp_path}/solver.py",
        "qap",
        f"--with={tmp_path}/a.cfg",
    ]
    assert command[4:] == [
        *("007", "1.50", "true", "3", "-t10", "--on=false"),
        *("{seed}", "${HOME}", "{print $1}", "out.txt"),
    ]


def test_a_value_stays_one_argument(tmp_path):
    mine = program(tmp_path, START + "params: {x: a}")
    for value in ("", "a b", "{seed}", "{{x}}", "it.yaml", "1.0", "\\1", "\n"):
        assert mine.command({"x": value, "seed": 1})[1:] == [value]


def test_no_shell_reads_a_value(run):
    value = "a b; $(exit 1) '*'"
    manifest = {"params": {"x": "a"}}
    result = run(f'echo "$#:$1"; echo {GOOD}', "{x}", manifest=manifest, params={"x": value})
    assert result.output == f"1:{value}"


def test_the_service_is_hidden_from_a_program_and_its_parent(run, monkeypatch, scratch):
    hidden = {
        "LEKBENCH_TOKEN": "lek-secret-1",
        "COPY": "Bearer lek-secret-1",
        "DATABASE_URL": "postgresql://me:secret@db/lek",
        "PGPASSWORD": "secret",
        "CELERY_BROKER_URL": "secret",
    }
    for name, value in {**hidden, "GRB_LICENSE_FILE": "/licence"}.items():
        monkeypatch.setenv(name, value)
    script = "grep -ahoE 'secret|LEKBENCH_|/licence|EFFORT=0' /proc/$$/environ /proc/$PPID/environ"
    result = run(f"{script}; pwd; echo {GOOD}", manifest={"env": {"EFFORT": "{seed}"}})
    *seen, folder = result.output.split()
    assert set(seen) == {"/licence", "EFFORT=0"}
    assert folder.startswith(f"{scratch}/")


def test_parameters_are_checked_like_any_other(tmp_path, line):
    params = {"x": {"type": "int", "default": 8, "min": 1}, "y": {"default": "a", "choices": ["a"]}}
    lekbench.load_plugins(write_program(tmp_path, "", "{x}", "{y}", params=params, problems="TSP"))
    assert find_algorithm("mine").params.model_json_schema()["properties"]["x"]["minimum"] == 1
    for wrong in ({"x": 0}, {"x": 1.5}, {"x": True}, {"y": "b"}, {"z": 1}):
        with pytest.raises(InputError, match=f"mine: .*{next(iter(wrong))}"):
            lekbench.solve(line, "mine", params=wrong, seconds=1)


@pytest.mark.parametrize(
    "budget", [{}, {"target": 1}, {"evaluations": 9}, {"generations": 9, "seconds": 1}]
)
def test_a_budget_that_it_cannot_keep_is_refused(tmp_path, line, budget):
    lekbench.load_plugins(write_program(tmp_path, ""))
    with pytest.raises(InputError, match="give a budget in seconds or cpu_seconds"):
        lekbench.solve(line, "mine", **budget)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("algorithms: [ga]\ninstances: [a]", "is not a program's manifest"),
        ("algorithm: mine\ncommand: sh -c x", "give a list"),
        ("algorithm: my idea\ncommand: [sh]", "cannot name the algorithm"),
        ("algorithm: mine\ncommand: [./absent]", "no program './absent'.*build"),
        ("algorithm: mine\ncommand: [./it.yaml]", r"chmod \+x"),
        ("algorithm: mine\ncommand: [sh, '{second}']", "did you mean 'seconds'"),
        ("algorithm: mine\ncommand: [sh]\nfiles: [lib/*.so]", "matches no file"),
        ("algorithm: mine\ncommand: [sh]\nproblem: qap", "did you mean 'problems'"),
        (START + "params: {x: 1, y: 2}", "'y' is never passed"),
        (START + "params: {x: 1, seed: 2}", "'seed' is taken"),
        (START + "params: {x: {type: int}}", "default: Field required"),
        (START + "params: {x: {default: 0, min: 1}}", "the default of x"),
        (START + "params: {x: {default: a, min: 1}}", "has no min or max"),
        (START + "params: {x: {type: str, default: 1.50}}", "in quotes"),
    ],
)
def test_a_faulty_manifest_is_named_with_its_fault(tmp_path, text, cause):
    with pytest.raises(InputError, match=rf"it\.yaml.*{cause}"):
        program(tmp_path, text)


def test_the_version_covers_all_that_the_program_is_and_not_where(tmp_path):
    home = tmp_path / "home"
    (home / "lib").mkdir(parents=True)
    for name in ("lib/part", "settings.cfg", "notes.txt"):
        (home / name).write_text("1")
    path = write_program(home, "", "settings.cfg", files=["lib"])
    versions = [Program(path).version]
    shutil.copytree(home, tmp_path / "elsewhere")
    (home / "notes.txt").write_text("2")
    path.write_bytes(b"\xef\xbb\xbf# Mine.\r\n" + path.read_bytes())
    assert Program(path).version == Program(tmp_path / "elsewhere/mine.yaml").version == versions[0]
    for name in ("lib/part", "lib/new", "settings.cfg", "mine.sh", "mine.yaml"):
        with (home / name).open("a") as file:
            file.write("env: {A: b}\n")
        versions.append(Program(path).version)
    assert len(set(versions)) == 6


@pytest.mark.parametrize(
    ("arguments", "file", "counts"),
    [
        ("'{instance}', --config=a.cfg", "a.cfg", True),
        ("'-Dseed={seed}', -jar, lib/a.jar", "lib/a.jar", True),
        ("-cp, ., Solver", "lib/Part.class", True),
        ("-cp, 'other:lib', Solver", "lib/Part.class", True),
        ("-cp, 'lib/*', Solver", "lib/a.jar", True),
        ("solver.py", "helper.py", True),
        ("old.py", "helper.py", True),
        ("solver.py", "plot.py", False),
        ("-cp, ., Solver", "Solver.java", False),
        ("--log=run.log", "run.log", False),
    ],
)
def test_the_version_follows_what_the_command_names(tmp_path, arguments, file, counts):
    (tmp_path / "lib").mkdir()
    (tmp_path / "solver.py").write_text("import helper")
    (tmp_path / "old.py").write_text("import helper\nprint 1")
    for content in ("1", "2"):  # The first build, and a second.
        mine = program(tmp_path, f"algorithm: mine\ncommand: [sh, {arguments}]")
        (tmp_path / file).write_text(content)
        assert mine.is_unchanged() != counts


def test_each_entry_of_a_class_path_starts_at_the_manifest(tmp_path):
    mine = program(tmp_path, "algorithm: mine\ncommand: [sh, -cp, 'classes:lib/*:/a.jar']")
    assert mine.command({})[2] == f"{tmp_path}/classes:{tmp_path}/lib/*:/a.jar"


def test_a_rebuilt_program_never_runs_under_the_old_version(tmp_path, line):
    lekbench.load_plugins(write_program(tmp_path, f"echo {GOOD}"))
    (tmp_path / "mine.sh").touch()
    assert lekbench.solve(line, "mine", seconds=600).objective == 10
    write_program(tmp_path, f"echo {GOOD}; echo new")
    with pytest.raises(LekbenchError, match=r"have changed.*mine\.sh"):
        lekbench.solve(line, "mine", seconds=600)


def test_nor_does_one_that_is_rebuilt_as_it_starts(tmp_path, line):
    lekbench.load_plugins(write_program(tmp_path, f"echo {GOOD}"))
    rebuilding = echoing(lambda _: write_program(tmp_path, f"echo {GOOD} # new"))
    with rebuilding, pytest.raises(LekbenchError, match="have changed"):
        lekbench.solve(line, "mine", seconds=600)


def test_solve_shows_the_command_and_the_output(tmp_path, capsys):
    path = write_program(tmp_path, "echo thinking; echo solution $(seq 50)", "{seconds}")
    flags = ["--plugin", path, "--algorithm", "mine", "--seconds", "600", "--json", "--verbose"]
    _, out, err = call(capsys, "solve", "uniform-50", *flags)
    assert err.startswith(f"$ {tmp_path}/mine.sh 600\nthinking\nsolution 1 2 3")
    assert json.loads(out)["output"] == "thinking"
    lekbench.solve("uniform-50", "mine", seconds=600)
    assert capsys.readouterr().err == "", "the flag must end with its command"
