"""An edit to any module that a kernel uses must recompile it."""

import shutil
import subprocess
import sys
from pathlib import Path

import grimp

import lekbench
from lekbench.jit.cache_key import kernel_sources

PACKAGE = Path(lekbench.__file__).parent

PROBE = """
from lekbench.jit.compiling import compiled, kernel
from lekbench.probe_constant import ANSWER

@kernel
def answer():
    return ANSWER

entry = compiled(answer)
print(entry(), "cached" if entry.stats.cache_hits else "compiled")
"""


def module_name(path):
    parts = path.relative_to(PACKAGE.parent).with_suffix("").parts
    return ".".join(parts).removesuffix(".__init__")


def test_the_key_covers_every_module_that_a_kernel_imports():
    graph = grimp.build_graph("lekbench", cache_dir=None)
    with_kernels = graph.find_downstream_modules("lekbench.jit.compiling") & {
        module_name(path)
        for path in PACKAGE.rglob("*.py")
        if "@kernel" in path.read_text() or "@inline" in path.read_text()
    }
    used = with_kernels.union(*map(graph.find_upstream_modules, with_kernels))
    assert len(with_kernels) > 20
    assert used <= set(map(module_name, kernel_sources()))


def test_equal_sources_share_a_kernel_and_an_edited_constant_recompiles(tmp_path):
    def run_in_a_new_copy(name, answer):
        copy = tmp_path / name / "lekbench"
        shutil.copytree(PACKAGE, copy, copy_function=shutil.copy, ignore=lambda *_: ["__pycache__"])
        (copy / "probe.py").write_text(PROBE)
        (copy / "probe_constant.py").write_text(f"ANSWER = {answer}\n")
        command = [sys.executable, "-c", "import lekbench.probe"]
        environment = {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        return subprocess.check_output(command, cwd=copy.parent, env=environment, text=True).split()

    assert run_in_a_new_copy("first", 7) == ["7", "compiled"]
    assert run_in_a_new_copy("second", 7) == ["7", "cached"]
    assert run_in_a_new_copy("edited", 42) == ["42", "compiled"]
