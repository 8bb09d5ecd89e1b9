"""A ZIP archive is read as a folder is."""

from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.inputs import is_hidden, without_companions, without_results
from linguistica_py.reading.opening import NotTextError

_OTHER_PROGRAMS = r"\[Content_Types\]\.xml|Index/Document\.iwa|application/vnd\.oasis\..*"


def parts(document: Document) -> Iterator[Document]:
    """Its files, in order of name."""
    archive = document.archive
    if archive.has(_OTHER_PROGRAMS):
        raise NotTextError(
            f"{document.name} is an office file of a kind that is not read. Save it as .docx or .xlsx."
        )
    folders: dict[str, list[str]] = {}
    for member in sorted(archive.members):
        if not any(is_hidden(part) for part in member.split("/") if part not in (".", "..")):
            folder, slash, name = member.rpartition("/")
            folders.setdefault(folder + slash, []).append(name)
    members = [
        f + name for f, names in folders.items() for name in without_results(f"{document.name}/{f}", names)
    ]
    for member in without_companions(document.name, members):
        part = Document(f"{document.name}/{member}", archive.read(member), document.reading)
        part.allowance, part.depth = archive.allowance, document.depth + 1
        yield part
