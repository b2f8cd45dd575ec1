"""A MkDocs hook that gives a page to each file outside docs/ that the manual links to.

A link such as ../examples/demo.yaml then works on the site as it does in plain Markdown. A link
to a file that does not exist is left as it is, so a strict build fails on it.
"""

import posixpath
import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page

ROOT = Path(__file__).parents[2]
FOLDER = "repository"
RELATIVE_LINK = re.compile(r"(?<=\]\()[\w.][\w./-]*(?=[#)])")


def address(path: str) -> str:
    """Where a path of the repository stands on the site."""
    if path.startswith("docs/"):
        return path.removeprefix("docs/")
    return f"{FOLDER}/{path.lstrip('.')}.md"


def targets(path: str, markdown: str) -> dict[str, str]:
    """The path in the repository that each link leads to, if it exists."""
    folder = posixpath.dirname(path)
    found = {
        link: posixpath.normpath(posixpath.join(folder, link))
        for link in RELATIVE_LINK.findall(markdown)
    }
    return {link: target for link, target in found.items() if (ROOT / target).exists()}


def as_markdown(path: str) -> str:
    file = ROOT / path
    if file.is_dir():
        names = sorted(each.name for each in file.iterdir() if each.name[0] not in "._")
        return f"# `{path}`\n\n" + "".join(f"- `{name}`\n" for name in names)
    text = file.read_text(encoding="utf-8")
    if file.suffix == ".md":
        return text
    return f"# `{path}`\n\n````{file.suffix[1:]}\n{text}\n````\n"


def on_files(files: Files, config: MkDocsConfig) -> Files:
    unread = [f"docs/{page.src_uri}" for page in files.documentation_pages()]
    while unread:
        path = unread.pop()
        if not path.endswith(".md"):
            continue
        for target in targets(path, as_markdown(path)).values():
            if not target.startswith("docs/") and address(target) not in files.src_uris:
                text, unlisted = as_markdown(target), InclusionLevel.NOT_IN_NAV
                page = File.generated(config, address(target), content=text, inclusion=unlisted)
                page.repository_path = target
                files.append(page)
                unread.append(target)
    return files


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    path = getattr(page.file, "repository_path", f"docs/{page.file.src_uri}")
    if not path.endswith(".md"):
        return markdown
    here = posixpath.dirname(page.file.src_uri) or "."
    moved = {
        link: posixpath.relpath(address(target), here)
        for link, target in targets(path, markdown).items()
    }
    return RELATIVE_LINK.sub(lambda link: moved.get(link[0], link[0]), markdown)
