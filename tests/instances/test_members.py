"""Files of many instances."""

from dataclasses import replace

import pytest

from lekbench import load_instance
from lekbench.errors import InputError
from lekbench.instances import catalogue
from lekbench.instances.importing import Import
from lekbench.instances.library import Library, summary_of
from tests.instances.many import MANY, register_many


@pytest.fixture
def file(tmp_path, monkeypatch):
    register_many(monkeypatch, tmp_path)
    path = tmp_path / "pack.txt"
    path.write_text(MANY)
    return path


@pytest.mark.parametrize(
    ("member", "name", "size", "best_known"),
    [
        ("MINE", "mine", 5, None),
        ("pub6", "pub6", 6, 123),
        ("2", "pub6", 6, 123),
        ("pack-3", "pack-3", 7, None),
        ("Pub8", "alias", 8, 456),
    ],
)
def test_a_member_is_picked_by_any_of_its_names(file, member, name, size, best_known):
    instance = load_instance(f"{file}#{member}")
    assert (instance.name, instance.size, instance.best_known) == (name, size, best_known)


@pytest.mark.parametrize("ending", ["", "#other"])
def test_without_a_member_the_names_are_listed(file, ending):
    with pytest.raises(InputError, match=r"mine, pub6, pack-3, alias; .* pack\.txt#mine"):
        load_instance(f"{file}{ending}")


def test_a_path_that_exists_as_written_wins(file):
    file.with_name("pack.txt#mine").write_text("x,y\n0,0\n1,1\n2,5\n")
    assert load_instance(f"{file}#mine").size == 3


def test_an_import_takes_all_or_the_one_named(file, tmp_path):
    def imported(path, name=None):
        job = Import(lambda it: summary_of(Library(tmp_path).add(it)), name)
        job.run([path])
        return [info.name for info in job.imported], job.errors

    assert imported(file) == (["mine", "pub6", "pack-3", "alias"], [])
    assert imported(file.with_name("pack.txt#3"), "seven") == (["seven"], [])
    names, (error,) = imported(file, "one")
    assert not names
    assert "holds 4 instances" in error


def test_only_the_catalogues_own_value_is_a_proven_optimum(file):
    proven, unproven = load_instance(f"{file}#pub6"), load_instance(f"{file}#pub8")
    assert catalogue.is_proven(proven)
    assert not catalogue.is_proven(unproven)
    assert not catalogue.is_proven(replace(proven, best_known=124))
