"""A format of many instances, with a catalogue that knows two of them."""

from dataclasses import replace

from lekbench.problems import registry
from lekbench.problems.catalogue import Catalogue
from lekbench.problems.files import Reader
from lekbench.problems.tsp.generate import generate_tsp
from lekbench.problems.tsp.problem import PROBLEM

MANY = "sizes\n5 mine\n6\n7\n8 alias\n"


def _read(file):
    lines = [[*line.split(), file.name] for line in file.text.splitlines()[1:]]
    return [replace(generate_tsp(int(words[0])), name=words[1]) for words in lines]


def register_many(monkeypatch, folder):
    path = folder / "catalogue.csv"
    path.write_text(
        "name,size,best_known,proven,fingerprint\n"
        f"pub6,6,123,yes,{generate_tsp(6).fingerprint}\n"
        f"pub8,8,456,,{generate_tsp(8).fingerprint}\n"
    )
    reader = Reader("sizes", (".txt",), lambda file: file.text.startswith("sizes"), _read)
    problem = replace(PROBLEM, readers=[reader, *PROBLEM.readers], catalogue=Catalogue("tsp", path))
    monkeypatch.setattr(registry, "_registered", {"tsp": problem})
