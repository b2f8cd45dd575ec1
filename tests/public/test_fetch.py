import hashlib
from itertools import islice

from tests.public.fetch import fetch_all, wanted


def test_the_listed_files_are_those_that_the_tests_read(public_data):
    for file, (_, sha256) in wanted().items():
        found = hashlib.sha256((public_data.parent / file).read_bytes()).hexdigest()
        assert sha256 in (None, found), file


def test_only_what_is_missing_is_fetched_and_a_wrong_file_is_not_kept(mirror, tmp_path):
    sha256 = hashlib.sha256(b"right").hexdigest()
    files = {"a/wrong": ("1", sha256), "a/absent": ("2", None), "a/right": ("3", sha256)}
    mirror.files.update({"1": b"wrong", "3": b"right"})
    wrong, absent = fetch_all(tmp_path, files)
    assert ("SHA-256" in wrong, "HTTP 404" in absent) == (True, True)
    assert [path.name for path in (tmp_path / "a").iterdir()] == ["right"]
    mirror.files.update({"1": b"right", "2": b"any"})
    assert fetch_all(tmp_path, files) == []
    assert mirror.asked == ["1", "2", "3", "1", "2"]
    assert (tmp_path / "a/absent").read_bytes() == b"any"


def test_a_host_that_does_not_answer_is_asked_once(tmp_path):
    assert len(fetch_all(tmp_path, dict(islice(wanted().items(), 3)))) == 1
