import csv
import gzip
import hashlib

import pytest

from lekbench import InputError, LekbenchError, load_instance
from lekbench.instances import catalogue, read_instance
from lekbench.instances.fetch import fetch_into
from lekbench.instances.library import Library
from lekbench.problems.catalogue import Entry
from lekbench.problems.registry import find_problem
from tests.instances.samples import CORDEAU, SAVINGS, TSPLIB, read


@pytest.fixture
def five(monkeypatch):
    """The only entry of the TSP's catalogue."""
    sha256, fingerprint = hashlib.sha256(TSPLIB.encode()).hexdigest(), read(TSPLIB).fingerprint
    entry = Entry("Five", "tsplib", "tsp", 5, 1602, True, fingerprint, "tsp/five.tsp", sha256)
    monkeypatch.setitem(vars(find_problem("tsp").catalogue), "entries", (entry,))
    return entry


@pytest.mark.unlisted
def test_the_catalogue_holds_what_is_published(public_data):
    with (public_data / "tsplib" / "catalogue.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["instance"] != "linhp318"]
    assert {
        (e.name, e.url.partition("/problems/")[2], e.size, e.best_known, e.sha256)
        for e in catalogue.select(["tsplib"])
    } == {
        (r["instance"], r["path"], int(r["cities"]), int(r["optimum"]), r["sha256"]) for r in rows
    }
    for entry in catalogue.select(["cordeau", "kramer"]):
        data = (public_data / "berth" / entry.collection / f"{entry.name}.txt").read_bytes()
        assert hashlib.sha256(data).hexdigest() == entry.sha256


def test_an_optimum_follows_the_numbers_and_not_the_name(public_data):
    text = (public_data / "tsplib" / "kroA100.tsp").read_text()
    resaved = text.replace("kroA100", "mine").replace(" 939", "\t9.39e2").lower()
    assert read(resaved, "mine").best_known == 21282
    assert read(text.replace(" 939", " 940"), "kroA100").best_known is None
    assert read(text.replace("EUC_2D", "CEIL_2D"), "kroA100").best_known is None
    assert read(CORDEAU, "i01").best_known is None


@pytest.mark.unlisted
def test_every_tsplib_optimum_survives_saving_again(public_data):
    """Those whose files are not at hand have their fingerprints listed."""
    folder = public_data / "tsplib"
    with (folder / "fingerprints.csv").open() as file:
        listed = {row["instance"]: row["fingerprint"] for row in csv.DictReader(file)}
    entries = catalogue.select(["tsplib"])
    absent = [entry for entry in entries if not list(folder.glob(f"{entry.name}.*tsp"))]
    assert {entry.name: entry.fingerprint for entry in absent} == listed
    assert all(entry.fingerprint for entry in entries)


def test_a_checksum_matches_through_gzip_encoding_and_line_ends(five):
    for data in (gzip.compress(TSPLIB.encode()), SAVINGS["crlf"](TSPLIB), TSPLIB.encode("utf-16")):
        assert read_instance(data, "mine").best_known == 1602
    assert read(TSPLIB.replace("150", "151"), "Five").best_known is None


def test_a_name_is_fetched_once_in_any_letter_case(five, mirror):
    mirror.files[five.url] = TSPLIB.encode()
    for name in ("FIVE", "five"):
        assert (load_instance(name).name, load_instance(name).best_known) == ("Five", 1602)
    assert fetch_into(Library(), five).size == 5
    assert mirror.asked == [five.url]


@pytest.mark.parametrize(("served", "cause"), [(None, "HTTP 404"), (b"<html>", "SHA-256")])
def test_a_failed_fetch_stores_nothing(five, mirror, served, cause):
    mirror.files[five.url] = served
    with pytest.raises(LekbenchError, match=cause):
        load_instance("five")
    assert Library().listings() == []


def test_offline_the_error_says_how_to_import():
    with pytest.raises(LekbenchError, match="lekbench instances import FILE --name kroA100"):
        load_instance("kroa100")


def test_fetching_never_replaces_the_users_own_instance(five, mirror):
    mirror.files[five.url] = TSPLIB.encode()
    Library().add(read(CORDEAU, "five"))
    with pytest.raises(InputError, match="is not the public instance"):
        fetch_into(Library(), five)
    assert load_instance("five").problem == "bap"
