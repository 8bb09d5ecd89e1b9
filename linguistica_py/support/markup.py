"""Words as XML and LaTeX can hold them."""

import re

_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPES = {sign: "\\" + sign for sign in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "[": "{[}",
    "→": r"\(\rightarrow\)",  # these two are in the examples of processes
    "√": r"\(\surd\)",
    "*": "{*}",
}
# The part of a LaTeX preamble that lets any engine load its fonts.
LATEX_FONTS = r"""% For letters that pdflatex lacks, use xelatex or lualatex, and name a font below.
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
\else
  \usepackage{fontspec}
  % \setmainfont{Charis SIL}
\fi"""
_LIGATURE = re.compile(r"([-,])(?=\1)")
_CONTROL = re.compile("[\0-\x1f\x7f-\x9f]")


def visible(text: str) -> str:
    """XML, and so SVG, cannot hold control characters. Unicode has a picture for each."""
    return _NOT_XML.sub(lambda found: chr(0x2400 + ord(found[0])) if found[0] < " " else "\ufffd", text)


def for_latex(text: str) -> str:
    r"""Text that prints as it stands.

    >>> print(for_latex(r"50%--\end"))
    50\%-{}-\textbackslash{}end
    """
    text = _CONTROL.sub(lambda found: f"<U+{ord(found[0]):04X}>", text)
    return _LIGATURE.sub(r"\1{}", "".join([_ESCAPES.get(sign, sign) for sign in text]))
