"""The sheet that every figure is drawn on, and how it becomes a file."""

import io
import threading
import warnings
from os import PathLike
from pathlib import Path
from typing import Any, Literal, NamedTuple

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lekbench.errors import InputError, unknown_name
from lekbench.support.lettering import FONT_POINTS

ThemeName = Literal["light", "dark"]

# In inches: the text width of a two-column paper. One of its columns is 3.4.
FULL_WIDTH = 7.0
# Dates and random ids are left out, so that the same figure is the same file.
_METADATA: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None},
    "png": {},
}
_rendering = threading.Lock()


class Theme(NamedTuple):
    paper: str
    ink: str
    muted: str
    rule: str
    stripe: str


THEMES = {
    "light": Theme("#ffffff", "#1a2027", "#5a6572", "#dde2e7", "#f3f5f7"),
    "dark": Theme("#181d23", "#e6eaee", "#9aa6b2", "#303943", "#20262e"),
}


def check_width(width: float) -> None:
    if not 2.5 <= width <= 30:
        raise InputError(f"the width is {width:g}; give it in inches, from 2.5 to 30")


class Sheet(Figure):
    """A figure that knows its theme, and shows itself in a notebook without pyplot."""

    def __init__(self, width: float, height: float, theme: ThemeName) -> None:
        if theme not in THEMES:
            raise unknown_name("theme", theme, THEMES)
        check_width(width)
        self.theme = THEMES[theme]
        super().__init__((width, height), facecolor=self.theme.paper, layout="constrained")

    def _repr_svg_(self) -> str:
        return render(self, "svg").decode()

    def dress(self, axes: Axes, grid: Literal["x", "y", "both"] | None = None) -> Axes:
        theme = self.theme
        axes.set_facecolor(theme.paper)
        axes.spines[["top", "right"]].set_visible(False)
        axes.spines[["left", "bottom"]].set(color=theme.muted, linewidth=0.6)
        axes.tick_params(colors=theme.muted, labelsize=FONT_POINTS - 1, length=2, width=0.6, pad=2)
        axes.set_axisbelow(True)
        if grid:
            axes.grid(axis=grid, color=theme.rule, linewidth=0.5)
        return axes

    @property
    def lettering(self) -> dict[str, Any]:
        return {"color": self.theme.ink, "fontsize": FONT_POINTS}


def figure_format(path: str | PathLike[str]) -> str:
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in _METADATA:
        raise InputError(f"cannot tell a format from {str(path)!r}; end it in .svg, .pdf or .png")
    return kind


def render(figure: Figure, kind: str) -> bytes:
    """The figure as `svg`, `pdf` or `png`."""
    if kind not in _METADATA:
        raise unknown_name("format", kind, _METADATA)
    # Journals refuse the Type 3 fonts that matplotlib embeds by default.
    settings: dict[Any, Any] = {"pdf.fonttype": 42, "svg.fonttype": "none", "svg.hashsalt": "lek"}
    file = io.BytesIO()
    # These settings are global, so threads take turns.
    with _rendering, rc_context(settings), warnings.catch_warnings():
        if kind == "svg":  # Its text is drawn by the viewer, from any font that has the letters.
            warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure.savefig(file, format=kind, dpi=220, metadata=_METADATA[kind])
    return file.getvalue()


def save_figure(figure: Figure, path: str | PathLike[str]) -> None:
    """Write a figure to a file.

    Args:
        figure: A figure from one of the plot functions.
        path: The file. Its suffix, .svg, .pdf or .png, decides the format.
    """
    picture = render(figure, figure_format(path))
    try:
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        Path(path).write_bytes(picture)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}; choose another place") from None
