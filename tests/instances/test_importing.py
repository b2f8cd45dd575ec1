import gzip
import shutil
import tarfile
import zipfile

import pytest

from lekbench import InputError, load_instance
from lekbench.errors import InputWarning
from lekbench.instances import archives
from lekbench.instances.best_known import read_best_known
from lekbench.instances.importing import Import
from lekbench.instances.library import Library, summary_of
from tests.instances.samples import CORDEAU, PLACES, TSPLIB


def imported(*paths, best_known=None, **options):
    job = Import(lambda instance: summary_of(Library().add(instance)), **options)
    if best_known:
        job.use_best_known(str(best_known))
    job.run(paths)
    return job


def values(job):
    return {info.name: info.best_known for info in job.imported}


@pytest.fixture
def folder(tmp_path):
    """Three instances, among the clutter of a download."""
    files = {
        "five.tsp.gz": gzip.compress(TSPLIB.encode()),
        "ports/monday": CORDEAU.encode(),
        "depots.csv": PLACES.encode(),
        "five.opt.tour": b"TOUR_SECTION 1 2 3 4 5",
        "README.txt": b"Instances for the course.",
        "__MACOSX/._depots.csv": b"\0\5",
    }
    for name, data in files.items():
        path = tmp_path / "set" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    return tmp_path / "set"


def packed(folder, kind):
    return folder.with_name(shutil.make_archive(folder, kind, folder).rpartition("/")[2])


@pytest.mark.parametrize("kind", [None, "zip", "tar", "gztar", "xztar"])
def test_a_folder_or_an_archive_gives_its_instances(folder, kind):
    job = imported(packed(folder, kind) if kind else folder)
    assert (sorted(values(job)), len(job.skipped)) == (["depots", "five", "monday"], 2)
    assert job.errors == []
    assert load_instance("Monday").berths == 2


def test_a_faulty_file_is_reported_and_the_others_come(folder):
    (folder / "broken.tsp").write_text(TSPLIB.replace("150", "NaN"))
    (folder / "ports" / "five.txt").write_text(CORDEAU)
    job = imported(folder)
    assert len(job.imported) == 3
    assert "broken.tsp, line 9" in job.errors[0]
    assert "five.tsp.gz has the same name" in job.errors[1]


def test_best_known_values_come_from_a_table(folder):
    (folder / "best.csv").write_text("instance;optimum\nFIVE.tsp;1602\ndepots;2681,5\nother;3")
    with pytest.warns(InputWarning, match="no best known value for monday"):
        job = imported(folder, best_known=folder / "best.csv")
    assert values(job) == {"five": 1602, "depots": 2681.5, "monday": None}
    assert (job.errors, load_instance("depots").best_known) == ([], 2681.5)


@pytest.mark.parametrize(
    "text",
    [
        "a : 12\nb : 7\n",
        "a 12\nb 7",
        "Best known,Instance\n12,a\n7,b",
        "Results\nsize,name,BKS\n5,a,12\n6,b,7\n9,c,",
    ],
)
def test_spellings_of_the_table_read_alike(tmp_path, text):
    (tmp_path / "best").write_text(text)
    assert read_best_known(tmp_path / "best") == {"a": 12, "b": 7}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,1\nA,2", "line 2: A has another value"),
        ("a,1\nb,NaN", "line 2: column 2 is 'NaN'"),
        ("name,size,cost\na,5,12", "head one column best_known"),
    ],
)
def test_a_faulty_table_gets_its_line(tmp_path, text, message):
    (tmp_path / "best").write_text(text)
    with pytest.raises(InputError, match=message):
        read_best_known(tmp_path / "best")


def test_a_name_and_a_value_go_with_one_file(folder):
    assert values(imported(folder / "depots.csv", name="d", best_known=2681)) == {"d": 2681}
    with pytest.raises(InputError, match="needs a single file"):
        imported(folder, best_known=2681)


def test_a_value_that_could_not_be_read_back_is_not_stored(folder):
    assert "best_known" in imported(folder / "depots.csv", best_known=-1).errors[0]
    assert Library().listings() == []


def test_hiding_a_public_name_is_announced(folder):
    with pytest.warns(InputWarning, match="kroA100 differs from the built-in"):
        assert values(imported(folder / "depots.csv", name="kroA100")) == {"kroA100": None}


@pytest.mark.parametrize("kind", ["zip", "gztar"])
@pytest.mark.parametrize(("limit", "value"), [("MAX_ARCHIVE_BYTES", 200), ("MAX_MEMBERS", 4)])
def test_an_archive_past_a_limit_gives_nothing(folder, monkeypatch, kind, limit, value):
    monkeypatch.setattr(archives, limit, value)
    job = imported(packed(folder, kind))
    assert job.imported == []
    assert "than" in job.errors[0]


@pytest.mark.parametrize("kind", ["zip", "gztar", "xztar"])
def test_a_cut_off_archive_is_an_error(folder, kind):
    archive = packed(folder, kind)
    archive.write_bytes(archive.read_bytes()[:300])
    assert "cannot unpack" in imported(archive).errors[0]


def test_paths_and_links_in_an_archive_lead_nowhere(folder, tmp_path):
    with zipfile.ZipFile(folder / "up.zip", "w") as zipped:
        zipped.writestr("../up.tsp", TSPLIB)
    link = tarfile.TarInfo("link.csv")
    link.type, link.linkname = tarfile.SYMTYPE, str(folder / "depots.csv")
    with tarfile.open(folder / "link.tar", "w") as tar:
        tar.addfile(link)
    assert list(values(imported(folder / "up.zip", folder / "link.tar"))) == ["up"]
    assert not list(tmp_path.rglob("up.tsp"))
