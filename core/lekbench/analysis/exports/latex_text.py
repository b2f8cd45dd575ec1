"""Text that LaTeX prints as it is."""

import re

_ESCAPES = {character: f"\\{character}" for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "×": r"$\times$",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    # These would join a neighbour into a dash, or become an argument of the \\ before them.
    "-": "{-}",
    "[": "{[}",
    "*": "{*}",
}
_LATIN = re.compile("[ -~×À-ÏÑ-Ýß-ïñ-ýÿ-ăĆ-ďĒ-ėĚ-ĥĨ-ĭİıĹ-ľŁ-ňŌ-ťŨ-űŴ-ž]")


def _character(character: str) -> str:
    if _LATIN.match(character):
        return _ESCAPES.get(character, character)
    # pdfLaTeX stops at a character that it lacks; XeLaTeX and LuaLaTeX take any.
    return rf"\ifdefined\Umathcode {character}\else(U+{ord(character):04X})\fi{{}}"


def escape(text: str) -> str:
    return "".join(map(_character, text))
