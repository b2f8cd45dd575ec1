"""What import-linter cannot say about the layout."""

import re
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

from lekbench.problems.registry import problem_names

ROOT = Path(__file__).parents[1]
PACKAGES = [f"lekbench{end}" for end in ("", "_store", "_worker", "_api", "_cli", "_migrations")]


def test_no_file_imports_itself_by_any_way():
    graph = grimp.build_graph(*PACKAGES, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) == len(imports)


def test_outside_its_folder_only_the_registry_and_the_paper_name_a_problem():
    names = "|".join(problem_names())
    mention = re.compile(rf"""["'](?:{names})["']|problems\.(?:{names})\b""")
    allowed = re.compile(rf"problems/(?:{names})/|problems/registry|/reproduc")
    sources = [
        path
        for folder in ("core", "store", "worker", "api", "cli")
        for pattern in ("*.py", "*.html")
        for path in (ROOT / folder).rglob(pattern)
    ]
    naming = [path for path in sources if mention.search(path.read_text("utf-8"))]
    assert naming
    assert [path for path in naming if not allowed.search(str(path))] == []
