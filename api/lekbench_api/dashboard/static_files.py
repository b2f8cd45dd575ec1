"""The stylesheet, the scripts and the icon."""

from functools import cache
from hashlib import sha256
from importlib.resources import files

from lekbench.analysis.html.markup import stylesheet

MEDIA_TYPES = {
    "style.css": "text/css",
    "live.js": "text/javascript",
    "controls.js": "text/javascript",
    "form.js": "text/javascript",
    "icon.svg": "image/svg+xml",
}
_SHEETS = ("frame.css", "parts.css", "forms.css")


@cache
def content(name: str) -> str:
    folder = files(__package__) / "static"
    if name == "style.css":
        return "\n".join([stylesheet(), *((folder / part).read_text("utf-8") for part in _SHEETS)])
    return (folder / name).read_text("utf-8")


@cache
def address(name: str) -> str:
    """It changes with the content, so browsers may keep the file for good."""
    return f"/static/{name}?v={sha256(content(name).encode()).hexdigest()[:12]}"
