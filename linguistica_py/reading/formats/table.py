"""Every format that is read: its name for `--format`, its reader, and how it is known.

A reader is a module with `read(document)`, which gives passages, a `Flow` of text or the `Entries` of a
list; or with `parts(document)`, which gives the documents inside. One that knows morphs, lemmas or
glosses also has `annotations(document)`. Each is imported when a file needs it.
"""

from importlib import import_module
from types import ModuleType
from typing import NamedTuple


class FileFormat(NamedTuple):
    """A row of the table. A file is of the first format whose signs it all shows, or else of its suffix's."""

    name: str
    title: str
    module: str
    magic: bytes = b""  # a pattern for the first bytes
    member: str = ""  # a pattern for a file in the ZIP archive, or for the type that it declares
    start: str = ""  # a pattern for the first text, whose lines end in no blanks
    lines: str = ""  # a pattern for nearly all of the first lines, with or without their last blanks
    suffixes: tuple[str, ...] = ()

    @property
    def reader(self) -> ModuleType:
        return import_module(f"{__package__}.{self.module}")


_ZIP = rb"PK(\x03\x04|\x05\x06)"
_OPEN_DOCUMENT = r"application/vnd\.oasis\.opendocument\."
_PROLOG = r"(?s:\s*+(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*+(?:\[.*?\]\s*)?>))*+\s*+"
_UNMARKED = r"(?:[^\\\n].*\n|\n)"
_FIELD = r"\\[\w-]+(?:[ \t].*)?\n"
# It has none of Toolbox's markers; and a book's code, or verses, or a marker that closes.
_USFM = (
    r"(?=\\)(?!(?s:.*)\n\\(?:tx?|mb|lx|vt|ge|ref(?!.*\\ref\*))\s)"
    r"(?:\\id [0-9A-Z]{3}\b(?s:.*?)\\(?:i?(?:[pqms]|mt|li)|[hvk]|toc|ide|pi|periph|tr|io)\d?\s"
    r"|(?=(?s:.*?)\\[cp]\s)(?s:.*?)\\(?:v +\d|\w+\*))"
)
_TAG_LINE = r"<[^\n]*>"
_FEATURES = r"[A-Z][\w.+/|(),{}*:-]*(?:;[\w.+/|(),{}*:-]*)*"
_MORPHS = r"\S+(?: \+ \S+)*"

# fmt: off
FORMATS = {row.name: row for row in (
    FileFormat("docx", "a Word document", "office.paragraphs", _ZIP, r"word/document\d*\.xml"),
    FileFormat("xlsx", "an Excel workbook", "office.sheets", _ZIP, r"xl/workbook\.xml"),
    FileFormat("odt", "a Writer document", "office.paragraphs", _ZIP, _OPEN_DOCUMENT + "text.*"),
    FileFormat("ods", "a Calc spreadsheet", "office.sheets", _ZIP, _OPEN_DOCUMENT + "spreadsheet.*"),
    FileFormat("zip", "a ZIP archive", "office.zip_archive", _ZIP),
    FileFormat("parquet", "Parquet", "corpus.parquet", rb"PAR1[\x00-\x1f]"),
    FileFormat("usfm", "USFM", "field.scripture", start=_USFM, suffixes=(".usfm",)),
    FileFormat("toolbox", "Toolbox", "field.toolbox",
               start=rf"\\_sh |{_UNMARKED}{{0,5}}(?:{_FIELD}{_UNMARKED}{{0,30}}){{2}}"),
    FileFormat("usx", "USX", "field.scripture", start=_PROLOG + r"<usx[\s>]"),
    FileFormat("usfx", "USFX", "field.scripture", start=_PROLOG + r"<usfx[\s>]"),
    FileFormat("toolbox-xml", "Toolbox's XML", "field.toolbox",
               start=_PROLOG + r"<(?:(?:\w+:)?database\b(?s:.*?)<(?:[\w:]+[Gg]roup[\s>]|[tl]x>)|toolbox_data>"
                               r"|(?s:.*?)<(\w+)Group>\s*<\1>(?s:.*?)<[tl]x>)"),
    FileFormat("elan", "ELAN", "field.elan", start=_PROLOG + "<ANNOTATION_DOCUMENT"),
    FileFormat("flextext", "a FLEx text", "field.flextext",
               start=_PROLOG + rf"(?:<document[^>]*>{_PROLOG})?<interlinear-text"),
    FileFormat("lift", "a LIFT lexicon", "field.lift", start=_PROLOG + r"<lift[\s>]"),
    FileFormat("textgrid", "a Praat TextGrid", "field.textgrid",
               start=r'(?:File type *= *)?"ooTextFile[^"]*"\s+(?:Object class *= *)?"TextGrid"'),
    FileFormat("chat", "CHAT", "field.chat", start=r"(?:@.*\n\s*)*?@(?:UTF8|Begin|Participants:)\s",
               suffixes=(".cha",)),
    FileFormat("vtt", "WebVTT", "corpus.subtitles", start=r"WEBVTT\s"),
    FileFormat("srt", "SRT subtitles", "corpus.subtitles", start=r"(?:\d+\s+)?\d+:\d+:\d+[,.]\d+ *--> *\d"),
    FileFormat("ass", "SubStation subtitles", "corpus.substation",
               start=r"(?i:\[(?:Script Info|V4\+? Styles|Events)\]\n)", suffixes=(".ass", ".ssa")),
    FileFormat("po", "a gettext catalogue", "corpus.gettext", start=r'(?:#.*\n|\n)*+msg(?:id|ctxt)\s+"',
               suffixes=(".po", ".pot")),
    FileFormat("apertium", "an Apertium stream", "corpus.analysed",
               start=r"[^^]{0,1000}+(?:\^[^^$\n]*+\$[^^]*+){0,20}?\^"
                     r"(?:[^^$\n<]++(?:<[^\s<>]+>)++[^^$\n]*+|([^^$\n/]++)/\*\1)\$"),
    FileFormat("lookup", "a transducer's analyses", "corpus.analysed",
               start=r"(?:(?:[^\t\n]++\t\S*?(?:\+[A-Z?]|<[a-z]+>).*+\n){1,99}+\n){2}"),
    FileFormat("cg", "a Constraint Grammar stream", "corpus.analysed",
               start=r'(?:.*\n){0,9}?"<.*>".*\n;?\s+"'),
    FileFormat("conllu", "CoNLL-U", "corpus.conllu", start=r"(?:#.*\n)*?# *global\.columns *=",
               suffixes=(".conllu", ".conllup", ".cupt")),
    FileFormat("json", "JSON", "corpus.json_values",
               start=r'(?://.*\n)*(?:\[\s*)?\{\s*"(?:[^"\\\n]|\\.)*"\s*:|'
                     r'\[\s*"(?:[^"\\\n]|\\.)*"\s*(?:,\s*"|\]\s*\Z)',
               suffixes=(".jsonl", ".ndjson")),
    FileFormat("html", "HTML", "corpus.html_page",
               start=rf"(?i:(?:<\?xml[^>]*>\s*)?<!doctype +html"
                     rf"|{_PROLOG}<(?:html|head|body|meta|div|script|table|h1)[\s>])",
               suffixes=(".html", ".htm", ".xhtml")),
    FileFormat("vertical", "a token a line", "corpus.vertical",
               start=rf"(?:{_TAG_LINE}\n+)++(?:[^\s<][^\t\n]*\t.*\n+(?:{_TAG_LINE}\n+)*+){{2}}",
               lines=rf"{_TAG_LINE}|[^\t]{{1,40}}(?:\t\S*(?: \S+){{0,2}})+", suffixes=(".vrt", ".vert")),
    FileFormat("wiki", "documents in <doc> tags", "corpus.wiki", start=r"<doc(?: [^\n]*)?>\n(?!\s*<)"),
    FileFormat("xml", "XML", "corpus.xml_text",
               start=rf"<\?xml|<!DOCTYPE|{_PROLOG}<(?:TEI|teiCorpus|osis|XMLBIBLE|FoLiA|tmx|mediawiki|[^<>]*\sxmlns)\b"
                     r"|<(\w++)[^<>]*+>\n\s*+<(?s:.*)</\1>\s*\Z",
               suffixes=(".xml", ".tei", ".tmx")),
    FileFormat("markdown", "Markdown", "corpus.markdown",
               start=r"---\n[\w-]+:.*\n(?:.*\n){0,50}?---\n|#{1,3} \S(?s:.*?)(?:\]\([^()\s]+\)|\n```)",
               suffixes=(".md", ".markdown", ".mdx", ".rmd", ".qmd")),
    FileFormat("hunspell", "a Hunspell dictionary", "lists.hunspell",
               start=r"\d+(?:[ \t]+#.*|\t.*)?\n(?:.*\n){0,500}?[^\s/]+/\S",
               lines=r"\d+\s.*|[\s#/].*|[^\s/]+(?: [^\s/]+)?(?:/\S*)?(?:\t.*| +\w\w:.*)?"),
    FileFormat("unimorph", "UniMorph", "lists.unimorph", start=r"(?:.*\n){0,200}?.*\t[A-Z][^\s;]*;[A-Z\d]",
               lines=rf"[^\t]+\t(?:[^\t]*\t{_FEATURES}(?:\t[^\t]*)?|{_FEATURES}\t[^\t]+)\s*"),
    FileFormat("morfessor", "a Morfessor segmentation", "lists.morfessor",
               start=r"# Output from Morfessor|(?:.*\n){0,200}?\d+ \S+ \+ \S", lines=rf"#.*|\d+ {_MORPHS}"),
    # These are told apart by the shape of their rows.
    FileFormat("table", "a table", "corpus.delimited"),
    FileFormat("dx1", "a .dx1 dictionary", "lists.dx1"),
    FileFormat("count-word", "a `count word` list", "lists.word_lists"),
    FileFormat("word-count", "a `word count` list", "lists.word_lists"),
    FileFormat("words", "a list of words", "lists.word_lists"),
    FileFormat("text", "running text", "corpus.plain"),
)}
# fmt: on

# What `--format` may name. A format with magic bytes needs no naming.
NAMES = tuple(sorted(name for name, row in FORMATS.items() if not row.magic))
