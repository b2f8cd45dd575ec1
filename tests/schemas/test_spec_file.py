import json

import pytest

from lekbench import InputError
from lekbench.schemas.spec_file import MAX_SPEC_BYTES, parse_document, read_spec

SPEC = """\
name: Vögel
algorithms:
  - dbmo
  - name: ga
    params: {elites: 10}
instances: [kroA100, ports/monday.txt]
seeds: [3, 5]
budget:
  evaluations: 1000000
"""


@pytest.fixture
def spec_of(tmp_path):
    def read(content):
        path = tmp_path / "spec.yaml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_spec(path)

    return read


@pytest.mark.parametrize(
    "content",
    [
        SPEC.encode("utf-8-sig"),
        SPEC.replace("\n", "\r\n").encode("utf-16"),
        SPEC.replace("  ", "\t"),
        SPEC.replace(" ", "\u00a0"),
        f"# A title\n---\n\n{SPEC}\n---\n",
        SPEC.replace("seeds", "Seeds").replace("evaluations", "EVALUATIONS"),
        SPEC.replace("1000000", "1e6"),
        SPEC.replace("1000000", "1_000_000"),
        SPEC.replace("[3, 5]", "[03, 005]"),
    ],
)
def test_spellings_of_a_spec_read_alike(spec_of, content):
    spec = spec_of(content)
    assert spec == spec_of(SPEC)
    assert (spec.name, spec.budget.evaluations, spec.seeds) == ("Vögel", 10**6, [3, 5])


def test_json_reads_as_yaml_does(spec_of):
    assert spec_of(json.dumps(parse_document(SPEC.encode(), "x"), indent="\t")) == spec_of(SPEC)


def test_names_stay_text_whatever_they_look_like(spec_of):
    spec = spec_of("name: 2024-01-02\nalgorithms: [dbmo]\ninstances: [no, 007, 1e3, 1.10, null]")
    assert (spec.name, spec.instances) == ("2024-01-02", ["no", "007", "1e3", "1.10", "null"])


def test_scalars_follow_yaml_1_2():
    document = parse_document(b"a: [010, 1e6, no, 1:30, '7', TRUE, ~, -.5]", "x")
    assert document == {"a": [10, 1e6, "no", "1:30", "7", True, None, -0.5]}


def test_anchors_and_merges_work():
    document = parse_document(b"a: &base {x: 1, y: 2}\nb: {<<: *base, y: 3}", "x")
    assert document["b"] == {"x": 1, "y": 3}


def aliases_that_multiply():
    levels = [f"k{n}: &k{n} [{', '.join([f'*k{n - 1}'] * 10)}]" for n in range(1, 12)]
    return "\n".join(["k0: &k0 [1]", *levels])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (SPEC + "seeds: 4", "line 10: the key 'seeds' appears twice"),
        (SPEC + "SEEDS: 4", "the key 'seeds' appears twice"),
        (SPEC + "---\nseeds: 4", "line 11: a second document"),
        (SPEC.replace("seeds", "seed"), "did you mean 'seeds'"),
        (SPEC.replace("[3, 5]", "[3, 5"), "line 8: not valid YAML"),
        (SPEC.replace("1000000", ".nan"), "budget.evaluations"),
        (SPEC.replace("Vögel", "!!python/name:os.getcwd"), "line 1: tags"),
        (SPEC.replace("Vögel", "\x07"), "line 1: there is an unprintable"),
        ("a: &a [*a]", "refers to no anchor"),
        (aliases_that_multiply(), "with aliases expanded"),
        ("a: " + "[" * 40 + "]" * 40, "nested more than 32"),
        ('{"a": ' + "[" * 100_000, "nested more than 32"),
        ('{"seeds": 1, "seeds": 2}', "appears twice"),
        ('{"seeds": ' + "9" * 5000 + "}", "thousands of digits"),
        ("", "is not a spec"),
    ],
    ids=lambda value: ascii(value[-24:]),
)
def test_a_fault_names_the_file_and_the_cause(spec_of, content, message):
    with pytest.raises(InputError, match=rf"spec\.yaml.*{message}"):
        spec_of(content)


def test_a_document_past_the_limit_is_refused():
    with pytest.raises(InputError, match="larger than the limit of 32 MiB"):
        parse_document(bytes(MAX_SPEC_BYTES + 1), "x")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("budget: {evaluations: 10.000}", "for thousands write 10000"),
        ("budget: {seconds: max(1, n / 10)}", "put a formula in quotes"),
        ("budget: {seconds: 0,5}", "a number without commas"),
        ("seeds: 1-10", "a count such as 30"),
        ("more: [*.tsp]", "put a pattern"),
        ("more: [taillard:ta0[0-5]*]", "put a pattern"),
        ('more: ["C:\\data"]', "single quotes"),
    ],
)
def test_a_slip_of_notation_gets_its_own_remedy(tmp_path, line, cause):
    (tmp_path / "spec.yaml").write_text(f"algorithms: [ga]\ninstances: [a]\n{line}\n")
    with pytest.raises(InputError, match=cause):
        read_spec(tmp_path / "spec.yaml")
