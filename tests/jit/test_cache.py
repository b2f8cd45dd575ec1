"""The kernel cache is only a cache: no state of its folder fails a run or changes a result."""

import errno
import fcntl
import os
import resource
import signal
import subprocess
import sys
import threading
import time
from collections import namedtuple

import numba
import pytest
from filelock import FileLock
from numba.core.registry import cpu_target

from lekbench.engine.clock import search_clock
from lekbench.jit import cache, cache_key, linking

HOLDER = """
import fcntl, sys, time
fcntl.flock(lock := open(sys.argv[1], "w"), fcntl.LOCK_EX)
print(flush=True)
time.sleep(60)
"""


def double(number):
    return 2 * number


def width_of(data):
    return data.width


def run(function=double, argument=21, expected=42):
    """What a new process would do, and whether it compiled or loaded the kernel."""
    dispatcher = linking.entry(function)
    cache.compile_through_cache(dispatcher, (numba.typeof(argument),))
    assert dispatcher(argument) == expected
    return "compiled" if dispatcher.stats.cache_misses else "loaded"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(cache, "LOCK_WAIT_SECONDS", 0.3)
    (tmp_path / "lekbench").mkdir()
    return tmp_path / "lekbench"


@pytest.fixture
def entry(folder):
    return folder / f"{cache_key.entry_name(double, (numba.int64,))}.kernel"


@pytest.fixture
def holder(entry):
    command = [sys.executable, "-c", HOLDER, entry.with_suffix(".lock")]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        yield process
        process.kill()


def warned_once(caplog, folder):
    return [str(folder) in message for message in caplog.messages] == [True]


def flip_a_bit(content):
    place = content.index(b"\x7fELF") + 70 if b"\x7fELF" in content else len(content) // 2
    return content[:place] + bytes([content[place] ^ 1]) + content[place + 1 :]


@pytest.mark.parametrize("damage", [lambda _: b"", lambda whole: whole[:-100], flip_a_bit])
def test_a_damaged_entry_never_runs_and_heals(damage, entry, folder, caplog):
    assert [run(), run(), caplog.messages] == ["compiled", "loaded", []]
    entry.write_bytes(damage(entry.read_bytes()))
    assert [run(), run()] == ["compiled", "loaded"]
    assert warned_once(caplog, folder)


def test_an_entry_under_another_name_never_runs(entry, folder):
    run(argument=1.5, expected=3.0)
    next(folder.glob("*.kernel")).rename(entry)
    assert run() == "compiled"


def test_a_full_disk_leaves_no_part_of_an_entry(folder, caplog):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
    try:
        outcomes = [run(), run()]
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert outcomes == ["compiled", "compiled"]
    assert {path.suffix for path in folder.iterdir()} <= {".lock"}
    assert warned_once(caplog, folder)


def fail_with(code):
    def fail(*_, **__):
        raise OSError(code, os.strerror(code))

    return fail


def test_a_read_only_folder_serves_what_it_has(folder, monkeypatch, caplog):
    run()
    # File modes do not stop root.
    for call in ("os.open", "os.utime", "pathlib.Path.write_bytes"):
        monkeypatch.setattr(call, fail_with(errno.EROFS))
    assert [run(), caplog.messages] == ["loaded", []]
    assert run(argument=1.5, expected=3.0) == "compiled"
    assert warned_once(caplog, folder)


def test_a_folder_that_cannot_be_made(folder, caplog):
    folder.rmdir()
    folder.write_text("a file")
    assert [run(), run()] == ["compiled", "compiled"]
    assert warned_once(caplog, folder)


@pytest.mark.parametrize("code", [errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP])
def test_a_file_system_without_locks_still_caches(code, entry, folder, monkeypatch, caplog):
    entry.with_suffix(".lock").write_text("1\nanother-host\n")
    monkeypatch.setattr(fcntl, "flock", fail_with(code))
    assert [run(), run()] == ["compiled", "loaded"]
    assert warned_once(caplog, folder)


def test_a_frozen_holder_is_waited_for_once_and_off_the_clock(holder, folder, caplog):
    holder.send_signal(signal.SIGSTOP)
    pauses = []
    with search_clock(lambda paused: pauses.append((paused, len(caplog.messages)))):
        assert run() == "compiled"
    # The warning ends the wait, and falls within one pause.
    assert pauses[pauses.index((False, 1)) - 1] == (True, 0)
    assert run() == "loaded"
    assert warned_once(caplog, folder)


def test_a_dead_holder_is_not_waited_for(holder, caplog):
    holder.kill()
    holder.wait()
    assert [run(), caplog.messages] == ["compiled", []]


def test_another_kernel_compiles_meanwhile(holder, caplog):
    assert [run(argument=1.5, expected=3.0), caplog.messages] == ["compiled", []]


def test_a_waiter_takes_what_the_holder_compiled(entry, monkeypatch, caplog):
    run()
    finished = entry.rename(entry.with_suffix(".draft"))
    monkeypatch.setattr(cache, "LOCK_WAIT_SECONDS", 60)
    with FileLock(entry.with_suffix(".lock")):
        threading.Timer(0.3, finished.rename, [entry]).start()
        assert [run(), caplog.messages] == ["loaded", []]


@pytest.mark.parametrize(
    ("owner", "name", "value"),
    [
        (cpu_target.target_context.codegen(), "_tm_features", "+sse2"),
        (numba, "__version__", "0.1"),
        (cache_key, "llvm_version_info", (1, 0, 0)),
        (sys.implementation, "cache_tag", "cpython-399"),
        (numba.config, "BOUNDSCHECK", 1),
    ],
)
def test_unlike_hosts_keep_their_own_entries(owner, name, value, monkeypatch):
    ours = cache_key.entry_name(double, (numba.int64,))
    with monkeypatch.context() as other_host:
        other_host.setattr(owner, name, value)
        theirs = cache_key.entry_name(double, (numba.int64,))
    assert theirs != ours


def test_a_plugins_class_is_known_by_its_name_and_fields():
    def data(name, fields="width height"):
        return namedtuple(name, fields)(width=42, height=1)

    assert run(width_of, data("Data_1")) == "compiled"
    assert run(width_of, data("Data_1")) == "loaded"
    assert run(width_of, data("Data_2")) == "compiled"
    assert run(width_of, data("Data_2", "height width")) == "compiled"


def test_nothing_is_kept_once_the_sources_changed_under_the_process(entry, monkeypatch):
    monkeypatch.setattr(cache_key, "kernel_sources", list)
    assert run() == "compiled"
    assert not entry.exists()


def test_entries_unused_for_a_month_are_removed(entry, folder):
    run()
    unused, foreign = folder / "old.kernel", folder / "notes.txt"
    long_ago = time.time() - 31 * 86_400
    for path in (entry, unused, foreign):
        path.touch()
        os.utime(path, (long_ago, long_ago))
    assert [run(), run(argument=1.5, expected=3.0)] == ["loaded", "compiled"]
    assert [entry.exists(), unused.exists(), foreign.exists()] == [True, False, True]
