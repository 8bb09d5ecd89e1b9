"""The dialects of XML, one a row. Each pattern is for an element's whole name, in any case."""

from typing import NamedTuple


class Dialect(NamedTuple):
    """An element that is neither a block nor inline stands inside a word, unless it follows another such."""

    root: str
    asides: str  # not the text. A name may have its type after a dot, and its parent before a slash
    inline: str  # a word runs on through these
    unless: str = ""  # they are of these types
    blocks: str = ".*"  # and it ends at these
    words: str = ""  # all that is inside one of these belongs to one word
    texts: str = ""  # if text counts only inside these. An element's own stands for all that is below it


_STYLES = "hi|b|i|u|em|emph|strong|span"
_TEI_INLINE = (
    f"{_STYLES}|c|g|m|pc|ex|expan|add|del|subst|supplied|unclear|damage|choice|corr|sic|reg|orig|abbr|am|app|"
    "lem|pb|cb|anchor|milestone"
)
_TEI_ASIDES = "teiHeader|note|fw|del|rdg|desc|figDesc|bibl|speaker|choice/(sic|orig|abbr)|expan/am"

DIALECTS = (
    Dialect(
        root=r"TEI(\.2)?|teiCorpus",
        asides=rf"{_TEI_ASIDES}|surplus|gloss|standOff|facsimile|spanGrp|fs|def|gramGrp|etym|cit\.trans.*",
        inline=f"{_TEI_INLINE}|seg",
        blocks=r"p|s|u|l|lg|ab|div\d?|head|item|label|cell|row|sp|stage|entry|form|orth|text|body|gap|space|"
        "pause|vocal|kinesic|incident",
        unless=r"seg\.(word|token|phrase|clause|sentence|utterance|verse)",
        words="w",
    ),
    Dialect(
        root="osis|osisText",
        asides=r"header|note|rdg|figure|title\.(runningHead|chapter|parallel|scope)",
        inline="hi|seg|milestone|transChange|divineName",
        blocks="div|p|l|lg|verse|chapter|title|head|item|label|cell|row|speaker|salute|signed|closer",
    ),
    Dialect(
        root="XMLBIBLE",  # Zefania
        asides="INFORMATION|NOTE|XREF|REMARK|PROLOG|MEDIA|APPENDIX",
        inline="STYLE|DIV|SUP",
        blocks="BIBLEBOOK|CHAPTER|VERS|CAPTION|BR",
    ),
    Dialect(
        root="FoLiA",
        asides=r"metadata|morphology|phonology|original|suggestion|alt|altlayers|str|hiddenw|note|ref|desc|"
        r"comment|foreign-data|t\.(?!current$).*",
        inline="t|t-(?!hspace|whitespace).*|correction|new|current",
        blocks="(?!w$|part$|quote$).*",
        texts="t",
    ),
    Dialect(
        root="(?-i:TEXT|WORDLIST|S)",  # Pangloss
        asides="HEADER|TRANSL|NOTE",
        inline="FORM|FOREIGN",
        blocks="S",
        texts="FORM",
    ),
    Dialect(
        root=".*",
        asides=rf"{_TEI_ASIDES}|[\w-]*(header|notes?)|(meta|note|gloss|morph)[\w-]*|comments?|transl(ation)?s?|trans|lemma|"
        r"pos|id|url|link|guid|(pub)?date|author|prop|script|style|bpt|ept|ph|source|category|genre|"
        r"lang(uage)?|mb|g[el]s?|ft|english|spanish|french",
        inline=_TEI_INLINE,
        words="w",
    ),
)
