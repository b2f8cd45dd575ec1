"""The templates, and the figures that pages embed."""

from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING

from jinja2 import BaseLoader, ChoiceLoader, Environment, PackageLoader, StrictUndefined

from lekbench import __version__
from lekbench.analysis import display, wording
from lekbench.analysis.models import Findings
from lekbench.analysis.palette import looks
from lekbench.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Cells beyond this are left to the exports: a browser would crawl.
MAX_TABLE_CELLS = 24_000


def stylesheet() -> str:
    return files(__package__).joinpath("templates/lekbench.css").read_text("utf-8")


def environment(*loaders: BaseLoader) -> Environment:
    """Finds the templates of `loaders`, and `analysis.html` with the shared macros."""
    jinja = Environment(
        loader=ChoiceLoader([*loaders, PackageLoader(__package__)]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    jinja.globals |= {
        "display": display,
        "wording": wording,
        "looks": looks,
        "version": __version__,
        "max_table_cells": MAX_TABLE_CELLS,
    }
    return jinja


@cache
def _templates() -> Environment:
    return environment()


def render_page(template: str, **values: object) -> str:
    return _templates().get_template(template).render(stylesheet=stylesheet(), **values)


def comparison_html(comparison: Findings) -> str:
    """The verdict and the standings, unstyled, for a notebook."""
    return _templates().get_template("notebook.html").render(comparison=comparison)


@dataclass(frozen=True)
class Plate:
    """A figure as SVG with its caption, or without SVG and with the reason as its caption."""

    title: str
    caption: str
    svg: bytes | None = None

    @classmethod
    def draw(cls, title: str, caption: str, plot: Callable[[], "Figure"]) -> "Plate":
        from lekbench.analysis.figures.canvas import render

        try:
            return cls(title, caption, render(plot(), "svg"))
        except InputError as error:
            return cls(title, f"Not drawn: {error}.")

    @property
    def source(self) -> str | None:
        return f"data:image/svg+xml;base64,{b64encode(self.svg).decode()}" if self.svg else None
