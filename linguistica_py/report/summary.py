"""A morphology in a notebook's cell."""

from linguistica_py.model.contents import Contents
from linguistica_py.report.overview import overview, templates

_SIGNATURES, _AFFIXES, _STEMS = 10, 12, 6  # what fits a cell without scrolling


def summary_html(contents: Contents) -> str:
    """The main figures and the best signatures, as HTML that needs no script or style sheet."""
    return (
        templates()
        .get_template("summary.html")
        .render(
            model=overview(contents),
            signatures=contents.signatures[:_SIGNATURES],
            most_affixes=_AFFIXES,
            most_stems=_STEMS,
        )
    )
