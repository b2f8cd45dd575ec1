"""The comparison as users get it. The client parses it, so this module imports nothing heavy."""

from lekbench.analysis.models import Findings


class Comparison(Findings):
    __doc__ = Findings.__doc__

    def _repr_html_(self) -> str:
        from lekbench.analysis.html.markup import comparison_html

        return comparison_html(self)
